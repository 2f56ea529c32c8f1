import type { Nodes, Paragraph, PhrasingContent } from "mdast";
import { textOf } from "../markdown/parse.ts";
import { type GuideText, linesOf } from "./blocks.ts";
import { type Head, readHead, readHeads } from "./head.ts";

/** A line such as `{chainable}`, which may stand between a heading and its signature. */
export const MARKERS = /^(?:\{[\w -]+\}\s*)+$/;
const SYNTAX_LABEL = /^(?:syntax|signature|synopsis|prototype)\s*:\s*/i;
const MOST_SIGNATURE_LINES = 30;
/** What sets a term apart from its description. */
const SEPARATOR = /^(?:[ \t]*:(?=\s|$)|\s*(?:-{1,2}|[–—]|&[mn]dash;)\s|[ \t]*(?:\\?\n|<br ?\/?>))\s*/;
const PLAIN_CALL = /^[\w.:\\]+ ?\([^()\n]*\)/;

/** What may stand before the name that a sentence is about: "The", "Use", or a label with a colon. */
const BEFORE_SUBJECT = /^(?:[\w ]{1,30}: )?(?:(?:The|Use|Call) (?:(?:function|method) )?)?$/;
/** A verb that says what it does. "`kiln.fire` is slow" is only a remark on it. */
const AFTER_SUBJECT =
  /^ (?:(?:function|method) )?(?!(?:is(?! used)|was|has|as|does|needs|requires)\b)(?:[a-z]+s|can be used|will|should be called|to)\b/;

export function isSyntaxLine(block: Nodes): boolean {
  return block.type === "paragraph" && SYNTAX_LABEL.test(textOf(block));
}

/** `function f(a)` with no `end` cannot be an example. */
export function isDeclaration(block: Nodes): boolean {
  return block.type === "code" && /^\s*function\b/.test(block.value) && !/\bend\b/.test(block.value);
}

function isSetOff(node: PhrasingContent): boolean {
  return node.type !== "text" || node.value.trim() === "";
}

/** Each line as a head, or else all of them as one head. */
function headsOfLines(lines: string[], fits: (head: Head) => boolean): Head[] {
  if (lines.length > MOST_SIGNATURE_LINES) return [];
  const readings = [lines, [lines.join(" ")]].map((texts) => texts.map(readHead));
  return readings.find((heads): heads is Head[] => heads.every((head) => head !== null && fits(head))) ?? [];
}

/** The heads of a block that holds nothing else: a `syntax:` line, a paragraph in code or bold, or a short code block. */
export function headsOfBlock(block: Nodes): Head[] {
  if (block.type === "code") {
    const lines = block.value.split("\n").map((line) => line.replace(/(?:^\W*|\s)--(?!>).*/, "").trim());
    // A field's line may go on with its type, as in `Kiln.heat [number]`.
    const fits = ({ isCall, prefix, rest }: Head) =>
      isCall ? /^$|^-+>/.test(rest) : prefix !== "" && /^$|^[:[]/.test(rest);
    const heads = headsOfLines(lines.filter(Boolean), fits);
    return heads.every(({ name }) => name === heads[0]?.name) ? heads : [];
  }
  if (block.type !== "paragraph" || !(isSyntaxLine(block) || block.children.every(isSetOff))) return [];
  if (block.children.some(({ type }) => type === "link")) return [];
  const lines = linesOf(block.children).map((line) => line.replace(SYNTAX_LABEL, ""));
  return headsOfLines(lines.filter(Boolean), ({ rest }) => rest === "");
}

/** The term that a paragraph opens with, and its text after that. `mayBeAlone` lets the text be in later blocks. */
export function readTerm(
  paragraph: Paragraph,
  guide: GuideText,
  mayBeAlone: boolean,
): { heads: Head[]; text: string } | undefined {
  const [first] = paragraph.children;
  if (!first) return undefined;
  const isMarked = first.type === "inlineCode" || first.type === "strong" || first.type === "link";
  const plainCall = first.type === "text" ? PLAIN_CALL.exec(first.value)?.[0] : undefined;
  const term = isMarked ? textOf(first) : (plainCall ?? "");
  const heads = readHeads(term.replace(/:$/, ""));
  if (heads.length === 0 || heads.some(({ rest }) => rest !== "")) return undefined;
  const whole = guide.of([paragraph]);
  const after = whole.slice(isMarked ? guide.of([first]).length : whole.indexOf(")") + 1);
  const separator = SEPARATOR.exec(after)?.[0] ?? (term.endsWith(":") || /^ +[A-Z]|^$/.test(after) ? "" : undefined);
  const text = after.slice(separator?.length).trim();
  // A line may simply have been wrapped after the name that its sentence opens with.
  const goesOn = separator?.trim() === "" && !term.endsWith(":") && /^[a-z]/.test(text);
  return separator === undefined || goesOn || (text === "" && !mayBeAlone) ? undefined : { heads, text };
}

/** The function that a paragraph is about, as in "`kiln.fire()` heats the kiln". Its call there is no signature. */
export function readSubject({ children }: Paragraph): Head | undefined {
  const at = children.findIndex(({ type }) => type === "inlineCode");
  const [code, after] = at < 0 ? [] : children.slice(at);
  const before = children.slice(0, at).map(textOf).join("");
  if (!code || !after || !BEFORE_SUBJECT.test(before) || !AFTER_SUBJECT.test(textOf(after))) return undefined;
  const head = readHead(textOf(code));
  const isName = head?.rest === "" && !head.hasValues && (head.prefix !== "" || head.isCall);
  return isName ? { ...head, signature: null } : undefined;
}

/**
 * The function that a tutorial's paragraph names and then shows, as in "Heat it with `fire`:" above `kiln.fire(900)`.
 * Its text starts at the sentence that names it.
 */
export function readLesson(
  paragraph: Paragraph,
  next: Nodes | undefined,
  guide: GuideText,
): { head: Head; text: string } | undefined {
  const [call = "", more] = next?.type === "code" ? next.value.trim().split("\n") : [];
  const head = more === undefined && textOf(paragraph).endsWith(":") ? readHead(call.replace(/\s--.*/, "")) : null;
  if (!head?.isCall || head.prefix === "" || head.rest !== "") return undefined;
  const at = paragraph.children.findIndex(
    (node) => node.type === "inlineCode" && readHead(node.value)?.name === head.name,
  );
  if (at < 0) return undefined;
  const earlier = /^[\s\S]*[.!?]\s+(?=\p{Lu})/u.exec(guide.of(paragraph.children.slice(0, at)))?.[0] ?? "";
  return { head: { ...head, signature: null }, text: guide.of([paragraph]).slice(earlier.length) };
}
