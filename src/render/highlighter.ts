import { createRequire } from "node:module";
import { createHighlighterCoreSync, type HighlighterCore, type LanguageRegistration } from "shiki/core";
import { createJavaScriptRegexEngine } from "shiki/engine/javascript";

export interface CodeToken {
  text: string;
  /** A class of the stylesheet, or empty for plain text. */
  style: string;
}

/** The stylesheet colours these classes, so one pass of Shiki serves both light and dark. */
const SCOPES: Record<string, string[]> = {
  c: [
    "comment",
    "punctuation.definition.comment",
    "comment keyword",
    "comment storage",
    "comment support",
    "comment entity",
    "comment string",
    "comment variable",
    "comment constant",
  ],
  k: [
    "keyword",
    "storage",
    "keyword.operator.logical",
    "keyword.operator.wordlike",
    "markup.heading",
    "markup.deleted",
  ],
  s: ["string", "punctuation.definition.string", "markup.inserted", "markup.inline.raw"],
  n: ["constant", "variable.language", "support.constant"],
  f: ["entity.name.function", "support.function", "entity.other.attribute-name"],
  t: ["entity.name.type", "entity.name.class", "support.type", "entity.name.tag", "entity.name.section"],
  "": ["keyword.operator", "string.unquoted"],
};
const styles = Object.keys(SCOPES);
const colourOf = (index: number) => `#00000${index}`;
const styleByColour = new Map(styles.map((style, index) => [colourOf(index), style]));

/** Longer lines are generated data, on which a TextMate grammar can take very long. */
const LONGEST_LINE = 1000;
const LONGEST_TEXT = 1 << 20;

const require = createRequire(import.meta.url);
let highlighter: HighlighterCore | undefined;
const grammars = new Map<string, string | null>();

function createHighlighter(): HighlighterCore {
  const settings = Object.values(SCOPES).map((scope, index) => ({ scope, settings: { foreground: colourOf(index) } }));
  const theme = { name: "classes", fg: colourOf(styles.length - 1), bg: "#ffffff", settings };
  return createHighlighterCoreSync({
    themes: [theme],
    langs: [],
    engine: createJavaScriptRegexEngine({ forgiving: true }),
  });
}

/** Loads a grammar when a page first needs it. Null for a language that Shiki lacks. */
function grammarFor(language: string, shiki: HighlighterCore): string | null {
  if (!grammars.has(language)) {
    const { bundledLanguagesInfo } = require("shiki/langs") as typeof import("shiki/langs");
    const id =
      bundledLanguagesInfo.find((info) => info.id === language || info.aliases?.includes(language))?.id ?? null;
    const registrations: LanguageRegistration[] = id ? require(`shiki/langs/${id}.mjs`).default : [];
    shiki.loadLanguageSync(registrations);
    grammars.set(language, id);
  }
  return grammars.get(language) ?? null;
}

function tokenizeAfresh(code: string, language: string): CodeToken[][] {
  const isPlain = language === "text" || code.length > LONGEST_TEXT;
  if (!isPlain) highlighter ??= createHighlighter();
  const lang = highlighter && !isPlain ? grammarFor(language, highlighter) : null;
  if (!highlighter || !lang) return code.split("\n").map((text) => [{ text, style: "" }]);
  const lines = highlighter.codeToTokensBase(code, {
    lang,
    theme: "classes",
    tokenizeMaxLineLength: LONGEST_LINE,
    tokenizeTimeLimit: 0,
  });
  return lines.map((line) => {
    const tokens: CodeToken[] = [];
    for (const { content, color = "" } of line) {
      const [style, last] = [styleByColour.get(color) ?? "", tokens.at(-1)];
      if (last && (last.style === style || content.trim() === "")) last.text += content;
      else tokens.push({ text: content, style });
    }
    return tokens;
  });
}

/** How many characters of code are remembered. The releases of a project share most of theirs. */
const REMEMBERED_TEXT = 2 << 20;
const remembered = new Map<string, CodeToken[][]>();
let room = REMEMBERED_TEXT;

/** Code as lines of tokens, which callers must not change. Neighbours of one style are one token. */
export function tokenizeCode(code: string, language: string): CodeToken[][] {
  const key = `${language} ${code}`;
  const known = remembered.get(key);
  if (known) return known;
  const lines = tokenizeAfresh(code, language);
  room -= code.length;
  if (room > 0) remembered.set(key, lines);
  return lines;
}
