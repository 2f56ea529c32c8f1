import { helpAnchor } from "../../markdown/help-tags.ts";
import { inlineMarkdown } from "./inline.ts";
import { layOut } from "./layout.ts";
import type { HelpLine } from "./verbatim.ts";

/** An annotation with the lines up to the next. The text before the first has the name "". */
export interface Part {
  name: string;
  value: string;
  head: HelpLine;
  body: HelpLine[];
}

/** The name of a `@tag` that is only an anchor. No annotation can be spelt so. */
export const TAG_IN_PLACE = "tag in place";
const ANNOTATION = /^\s*@(\w+)\s*(.*)$/;
/** The start of these holds names and types, in which bars, braces and brackets are no markup. */
const TYPED_START = /^\s*(?:@(?:param|field|alias)(?:\s+\S+){0,2}|@(?:return|type|class|enum|vararg)\s+\S+|\|\s*\S+)/;
const HOLDS_NO_PROSE = /^(?:usage|example|generic|overload|operator|cast|diagnostic|module|meta)$/;
/** These steer the tools that write help files, and say nothing to a reader. */
const DIRECTIVE = /^(?:tag|toc|toc_entry|inlinedoc|divider|export|config|signature)$/;
const IS_SENTENCE = /^[A-Z][a-z-]+ [a-z|]/;
const CALL_LABELS = new Map([
  ["param", "Parameters:"],
  ["return", "Returns:"],
  ["usage", "Usage:"],
]);

export function partsOf(lines: HelpLine[]): Part[] {
  const parts: Part[] = [{ name: "", value: "", head: { text: "", line: lines[0]?.line ?? 0 }, body: [] }];
  for (const line of lines) {
    const [, name, value = ""] = ANNOTATION.exec(line.text) ?? [];
    if (name) parts.push({ name, value, head: line, body: [] });
    else parts.at(-1)?.body.push(line);
  }
  return parts;
}

export function headingLine(title: string, tags: string[], line: number): HelpLine {
  return { line, text: `## ${inlineMarkdown(title, "comment")}${tags.map(helpAnchor).join("")}` };
}

function asTyped(lines: HelpLine[]): HelpLine[] {
  return lines.flatMap(({ text, line, fenced = [] }) =>
    [...(text.trim() === "" && fenced.length > 0 ? [] : [text]), ...fenced].map((each) => ({ line, text: each })),
  );
}

function withRemarkConverted(line: HelpLine): HelpLine {
  const [start = ""] = TYPED_START.exec(line.text) ?? /^\s*@\S+/.exec(line.text) ?? [];
  return { ...line, text: start + inlineMarkdown(line.text.slice(start.length), "comment") };
}

/** A type that goes on over several lines, or lists its choices, has no layout to convert. */
function typedPart({ head, body }: Part, level: number): HelpLine[] {
  const typeGoesOn = /[{(]$/.test(head.text) || body.some(({ text }) => /^\s*\|(?![^\s|]+\|(?:\W|$))/.test(text));
  if (typeGoesOn)
    return asTyped([head, ...body].map((line) => (/^\s*[@|]/.test(line.text) ? withRemarkConverted(line) : line)));
  const code = head.fenced ? [{ ...head, text: "" }] : [];
  const { text } = withRemarkConverted(head);
  return [{ line: head.line, text }, ...layOut([...code, ...body], { origin: "comment", level, hangs: true })];
}

/** A chapter has no signature, so what it says of a call becomes part of its text. */
export function asText(part: Part, previous: Part | undefined): Part {
  const { name, value, head, body } = part;
  const label = CALL_LABELS.get(name);
  if (!label) return part;
  const entry =
    name === "usage"
      ? value
      : `- ${value.replace(name === "param" ? /^(\S+) (\S+)/ : /^()(\S+)/, "`$1` `($2)`").replace("`` ", "")}`;
  return {
    name: "text",
    value: previous?.name === name ? "" : label,
    head: { text: "", line: head.line },
    body: [{ ...head, text: entry }, ...body],
  };
}

/** A part in Markdown, with the annotations of help tools spelt as common ones. */
export function commonPart(part: Part, level: number): HelpLine[] {
  const { name, value, head, body } = part;
  const plain = (text: string) => ({ line: head.line, text });
  const prose = (lines: HelpLine[]) => layOut(lines, { origin: "comment", level });
  const opening = (text: string) => ({ ...head, text });
  const described = (...first: HelpLine[]) => [plain("@description"), ...prose([...first, ...body])];

  if (name === "") return prose(body);
  if (name === TAG_IN_PLACE)
    return [plain(`@description ${value.split(/\s+/).map(helpAnchor).join("")}`), ...prose(body)];
  if (name === "eval") return head.fenced ? [plain("@description"), ...asTyped([opening("")])] : [];
  if (DIRECTIVE.test(name)) return body.some(({ text, fenced }) => fenced || text.trim()) ? described() : [];
  if (/^(?:text|brief|description)$/.test(name)) return described(opening(value.replace(/^(?:\[\[|\]\])\s*/, "")));
  if (name === "seealso")
    return value.startsWith("- ")
      ? described(plain("See also:"), opening(value))
      : described(opening(`See also ${value}`));
  if (name === "usage" && value === "]]") return described();
  if (name === "usage" && IS_SENTENCE.test(value)) return described(opening(value));
  if (name === "usage" && value === "[[") return [plain("@usage"), ...asTyped(body)];
  if (name === "usage" && head.fenced) return [plain("@usage"), ...prose([opening(value), ...body])];
  return HOLDS_NO_PROSE.test(name) ? asTyped([head, ...body]) : typedPart(part, level);
}
