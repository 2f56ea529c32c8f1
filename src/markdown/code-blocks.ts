import { languageOf } from "./code-language.ts";
import { descendants, parseMarkdown } from "./parse.ts";

const MAY_HOLD_CODE_BLOCK = /```|~~~|^(?: {4}|\t)/m;
const LUA_LANGUAGES = new Set(["lua", "luau", "teal"]);

export function codeBlocksIn(markdown: string): { code: string; language: string }[] {
  if (!MAY_HOLD_CODE_BLOCK.test(markdown)) return [];
  return descendants(parseMarkdown(markdown)).flatMap((node) =>
    node.type === "code" ? { code: node.value, language: languageOf(node.lang, node.value) } : [],
  );
}

/** Lua, or one of its typed dialects. */
export function isLuaBlock({ language }: { language: string }): boolean {
  return LUA_LANGUAGES.has(language);
}
