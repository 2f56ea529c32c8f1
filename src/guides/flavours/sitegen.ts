import { codeBlock, codeSpan, fenceTracker } from "../../markdown/code-spans.ts";
import { blanked } from "./source.ts";

const CALL = /^(?:> ?)?\$(?:dual_code|\w+_table) ?\{/gm;
const TOKEN =
  /(?:(?<key>\w+) *[=:] *(?:\$\w+ ?\{)?)?(?:\[(?<level>=*)\[(?<long>[\s\S]*?)(?:\]\k<level>\]|$)|(?<quote>["'])(?<short>(?:\\.|(?!\k<quote>).)*)\k<quote>)|\w+|[\s\S]/y;
const LANGUAGES: Record<string, string> = { lua: 'lua title="Lua"', moon: 'moon title="MoonScript"' };

function dedented(text: string): string {
  const margin = /^[ \t]*(?=\S)/m.exec(text)?.[0] ?? "";
  return text.replace(new RegExp(`^${margin}`, "gm"), "").replace(/[ \t]+$/, "");
}

/** A string among a call's arguments. A long one is code, in MoonScript if nothing says otherwise. */
function asMarkdown(key: string | undefined, text: string, isLong: boolean): string {
  if (key === "name") return `**${codeSpan(text)}**`;
  if (key === "default") return `(default: ${text.trim()})`;
  if (key === "description" || !isLong) return dedented(text);
  return codeBlock(dedented(text).replace(/^\n|\n$/g, ""), LANGUAGES[key ?? ""] ?? LANGUAGES.moon ?? "");
}

/** The text of the call that starts at `start`, and where it ends. */
function readCall(markdown: string, start: number): [text: string, end: number] {
  let [text, depth] = ["", 0];
  TOKEN.lastIndex = markdown.indexOf("{", start);
  for (let token = TOKEN.exec(markdown); token; token = TOKEN.exec(markdown)) {
    const { key, long, short } = token.groups ?? {};
    const string = long ?? short?.replace(/\\(["'\\])/g, "$1");
    const piece = string === undefined ? blanked(token[0]) : asMarkdown(key, string, long !== undefined);
    text += piece.startsWith("```") && /[^\n]/.test(text.slice(-1)) ? `\n${piece}` : piece;
    if (token[0] === "{" || /^\w+ *[=:] *\$/.test(token[0])) depth++;
    if (token[0] === "}" && --depth === 0) return [text, TOKEN.lastIndex];
  }
  return [markdown.slice(start), markdown.length];
}

/** Sitegen's template calls hold a guide's examples and tables of options. Their strings are shown; nothing is run. */
export function fromSitegen(markdown: string): string {
  if (markdown.search(CALL) < 0 && !markdown.includes("]($root/")) return markdown;
  const isFenced = fenceTracker();
  let [result, copied, seen] = ["", 0, 0];
  for (const { index } of markdown.matchAll(CALL)) {
    if (index < copied) continue;
    const isCode = markdown.slice(seen, index).split("\n").map(isFenced).at(-1);
    seen = index;
    if (isCode) continue;
    const [text, end] = readCall(markdown, index);
    const isQuoted = markdown[index] === ">";
    result += markdown.slice(copied, index) + (isQuoted ? text.replace(/^(?!>)/gm, "> ") : text);
    seen = copied = end;
  }
  return (result + markdown.slice(copied))
    .replace(/\$self_ref\{"(\w*)"\}/g, "`self.$1`")
    .replace(/\]\(\$root\/(?:[\w-]+\/)*/g, "](");
}
