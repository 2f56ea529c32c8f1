import { codeTracker } from "./code-spans.ts";

/** The kinds of Docusaurus, VitePress and Material for MkDocs, by the alert that looks most like them. */
const KINDS = {
  NOTE: "note info abstract summary tldr todo question help faq quote cite details",
  TIP: "tip hint success check done",
  IMPORTANT: "important example",
  WARNING: "warning caution attention",
  CAUTION: "danger error failure fail missing bug",
  TAB: "tab",
  /** These only group what is in them. */
  "": "code-group tabs raw v-pre",
};
const ALERT_FOR = new Map(
  Object.entries(KINDS).flatMap(([alert, kinds]) => kinds.split(" ").map((kind) => [kind, alert] as const)),
);
/** Kinds whose name adds nothing to their alert's. */
const SYNONYMS = new Set(["info", "caution", "danger"]);
const DEEPEST = 12;
const LONGEST_OPENING = 500;

/** `:::tip Title` or `:::tip[Title]`, up to a line of colons. */
const FENCED = /^:{3,} ?([A-Za-z-]+)(?:\[(.*)\](?:\{.*\})?|\{.*\}| (.*))?$/;
/** `!!! tip "Title"`, `??? tip` and `=== "Title"`, with what is indented below them. */
const INDENTED =
  /^(?:(?:!!!|\?\?\?(\+?)) ?([\w-]+)(?: (?:[\w -]*"(.*)"|inline(?: end)?|(\w.*)))?|===[!+]{0,2} +"(.*)")$/;

interface Block {
  /** What stands before its opening line. */
  margin: string;
  /** Replaces the margin and the indent on each line of its body. */
  prefix: string;
  isIndented: boolean;
  isCode: (line: string) => boolean;
}

export const isAdmonitionKind = (name: string): boolean => ALERT_FOR.has(name);

function opening(kind: string, written: string | undefined, fold: string): string {
  const alert = ALERT_FOR.get(kind) ?? "NOTE";
  const isOwnName = kind === alert.toLowerCase() || SYNONYMS.has(kind);
  const title = written?.trim() || (isOwnName ? "" : kind.charAt(0).toUpperCase() + kind.slice(1));
  return alert && `> [!${alert}]${fold}${title && ` **${title.replaceAll("**", "").replace(/\*/g, "\\*")}**`}`;
}

function openingOf(text: string): { line: string; isIndented: boolean } | undefined {
  const [, name = "", bracketed, rest] = FENCED.exec(text) ?? [];
  const kind = name.toLowerCase();
  if (ALERT_FOR.has(kind))
    return { line: opening(kind, bracketed ?? rest, kind === "details" ? "-" : ""), isIndented: false };
  const [whole, plus, type = "tab", quoted, bare, tab] = INDENTED.exec(text) ?? [];
  // An exclamation, such as `!!! do not call this`, is no admonition.
  if (!whole || (bare !== undefined && !ALERT_FOR.has(type.toLowerCase()))) return undefined;
  const fold = plus === undefined ? "" : plus || "-";
  return { line: opening(type.toLowerCase(), tab ?? quoted ?? bare, fold), isIndented: true };
}

const widthOf = (blanks: string) => blanks.replaceAll("\t", "    ").length;
const marginOf = (line: string) => line.slice(0, line.length - line.trimStart().length);

/** Takes up to `width` columns of blanks off a line's start. */
export function outdent(line: string, width: number): string {
  let [at, column] = [0, 0];
  while (column < width && (line[at] === " " || line[at] === "\t")) column += line[at++] === "\t" ? 4 : 1;
  return " ".repeat(Math.max(0, column - width)) + line.slice(at);
}

/** The part of a line that is a block's own, or null if the block has ended before it. */
function within({ margin, isIndented }: Block, line: string): string | null {
  const width = widthOf(margin);
  if (!isIndented) return outdent(line, width);
  return line.trim() === "" || widthOf(marginOf(line)) >= width + 2 ? outdent(line, width + 4) : null;
}

/**
 * Rewrites other generators' admonitions and tabs as quotations that open like GitHub's alerts: `> [!TIP] **Title**`.
 * Lines keep their numbers, but for a blank that is added where text follows an indented block at once.
 */
export function admonitionsToAlerts(markdown: string): string {
  if (!/:::|!!!|\?\?\?|===[!+]* +"/.test(markdown)) return markdown;
  const isCode = codeTracker();
  const open: Block[] = [];
  const lines: string[] = [];
  const prefix = () => open.map((block) => block.prefix).join("");
  /** Blank lines wait, since the next line decides which blocks they belong to. */
  let blanks = 0;
  for (const line of markdown.split("\n")) {
    let text = line;
    for (const [depth, block] of open.entries()) {
      const inner = within(block, text);
      if (inner === null) {
        open.length = depth;
        blanks ||= 1;
      } else text = inner;
    }
    const isProse = !(open.at(-1)?.isCode ?? isCode)(text);
    const trimmed = text.trim();
    if (trimmed === "") {
      blanks++;
      continue;
    }
    const closed = isProse && /^:{3,}$/.test(trimmed) ? open.findLastIndex((block) => !block.isIndented) : -1;
    if (closed >= 0) {
      open.length = closed;
      blanks++;
      continue;
    }
    for (; blanks > 0; blanks--) lines.push(prefix().trimEnd());
    const start = isProse && open.length < DEEPEST && trimmed.length < LONGEST_OPENING ? openingOf(trimmed) : undefined;
    const margin = marginOf(text);
    lines.push(prefix() + (start ? margin + start.line : text));
    if (start)
      open.push({ margin, prefix: margin + (start.line && "> "), isIndented: start.isIndented, isCode: codeTracker() });
  }
  return lines.join("\n") + (markdown.endsWith("\n") ? "\n".repeat(blanks) : "");
}
