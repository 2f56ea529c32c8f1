import type { Heading, List, Nodes, PhrasingContent, Table } from "mdast";
import { escapeMarkdown } from "../markdown/code-spans.ts";
import { helpTagsIn } from "../markdown/help-tags.ts";
import { textOf } from "../markdown/parse.ts";
import { type GuideText, lineOf, linesOf } from "./blocks.ts";
import { type Head, hasUnreadCall, readHead, readHeads } from "./head.ts";
import { readLesson, readSubject, readTerm } from "./openings.ts";

/** How a block is set, from the surest sign of an entry to the weakest. */
export const forms = [
  "directive",
  "heading",
  "syntax",
  "paragraph",
  "code",
  "term",
  "item",
  "row",
  "sentence",
] as const;
export type Form = (typeof forms)[number];

/** The stretch of a guide below one heading. */
export interface Section {
  depth: number;
  title: string;
  anchor: string;
  parent: Section | undefined;
}

/** A block that opens with a name or a call, and so may be an entry. */
export interface Candidate {
  form: Form;
  heads: Head[];
  line: number;
  /** A heading's own section, or the one that another block stands in. */
  section: Section | undefined;
  /** The place of its first block among the guide's top blocks, and that of the first block after its heads. */
  start: number;
  bodyStart: number;
  /** The text that follows the head within the same block. */
  opening: string;
  /** Heads that no signature can show, such as a call with a table, as they were written. */
  unread: string[];
  /** The name of the directive that it was written as. */
  directive?: string | undefined;
  /** The module or class that its directive or its help tag puts it in. */
  owner?: string | undefined;
}

/** The converters mark the heading that they make of a directive. */
const DIRECTIVE = /\bdata-entry="(\w+)"/;
const OWNER = /\bdata-owner="([^"]+)"/;
/** A heading that links to the reference, or to a section of another page, has its entry there. */
const ENTRY_ELSEWHERE = /^lua:\/\/|.#(?!L\d)/;
/** The few words in a heading such as `fire(heat) - heats the kiln`. */
const GIST = /^[-–—:] (\S+ .+)/;

const BOLD_LABEL = /^\*\*[^*]+(?:\*\*:|:\*\*) /;

/** A candidate before it has its place in the guide. */
export type Found = Pick<Candidate, "form" | "heads"> & Partial<Candidate>;

export const isHeading = ({ form }: Candidate): boolean => form === "heading" || form === "directive";

/** The section that a candidate stands in, which for a heading is the one around its own. */
export function enclosingSection(candidate: Candidate): Section | undefined {
  return isHeading(candidate) ? candidate.section?.parent : candidate.section;
}

/** The titles of the sections that a candidate stands in. */
export function titlesAround(candidate: Candidate): string[] {
  const titles: string[] = [];
  for (let section = enclosingSection(candidate); section; section = section.parent) titles.push(section.title);
  return titles;
}

/** In Vim's help, the tag beside a call has its full name. */
function ownerInTags(marks: string, [head]: Head[]): string | undefined {
  return helpTagsIn(marks)
    .map(readHead)
    .find((tag) => tag?.prefix && tag.name === head?.name)?.prefix;
}

export function inHeading(heading: Heading): Found | undefined {
  if (heading.children.some((node) => node.type === "link" && ENTRY_ELSEWHERE.test(node.url))) return undefined;
  const lines = linesOf(heading.children);
  const eachLine = lines.map(readHeads);
  const isOneToALine = eachLine.every((heads) => heads.length > 0);
  const heads = isOneToALine ? eachLine.flat() : readHeads(lines.join(" "));
  const marks = heading.children.map((node) => (node.type === "html" ? node.value : "")).join("");
  const directive = DIRECTIVE.exec(marks)?.[1];
  const unread = hasUnreadCall(heads) ? [lines.join("\n")] : [];
  const owner = OWNER.exec(marks)?.[1] ?? ownerInTags(marks, heads);
  const gist = GIST.exec(heads.at(-1)?.rest ?? "")?.[1];
  const opening = gist ? `${escapeMarkdown(gist)}\n\n` : "";
  return heads.length > 0
    ? { form: directive ? "directive" : "heading", heads, directive, owner, unread, opening }
    : undefined;
}

/** A paragraph with a sentence about a function, and the block that it announces. */
export function inSentence([first, next]: Nodes[], text: GuideText): Found[] {
  if (first?.type !== "paragraph") return [];
  const subject = readSubject(first);
  const said = subject
    ? { head: subject, text: text.of([first]).replace(BOLD_LABEL, "") }
    : readLesson(first, next, text);
  if (!said) return [];
  const announces = next !== undefined && next.type !== "heading" && textOf(first).trimEnd().endsWith(":");
  const opening = announces ? `${said.text}\n\n${text.of([next])}` : said.text;
  return [{ form: "sentence", heads: [said.head], opening, line: lineOf(first) }];
}

export function inList(list: List, text: GuideText): Found[] {
  return list.children.flatMap(({ children: [first, ...more] }): Found | Found[] => {
    const term = first?.type === "paragraph" ? readTerm(first, text, more.length > 0) : undefined;
    const sentence = first ? inSentence([first, ...more], text) : [];
    // In "**Firing**: `kiln.fire()` heats it", the term is only a label.
    const isOnlyLabel = sentence.length > 0 && !term?.heads.some(({ isCall, prefix }) => isCall || prefix !== "");
    if (isOnlyLabel || (!term && sentence.length > 0)) return sentence;
    // An item that only heads a list, such as "Timers:", may have entries below it.
    if (!first || !term) return more.flatMap((block) => (block.type === "list" ? inList(block, text) : []));
    const opening = [term.text, ...more.map((block) => text.of([block]))].join("\n\n");
    return { form: "item", heads: term.heads, opening, line: lineOf(first) };
  });
}

/** The longest cell of a row describes it, and the others are labelled by their columns. */
export function inTable({ children: [header, ...rows] }: Table, text: GuideText): Found[] {
  const written = (nodes: PhrasingContent[] = []) => text.of(nodes).replaceAll("\\|", "|");
  return rows.flatMap(({ children: [first, ...cells] }): Found | [] => {
    const heads = first ? readHeads(textOf(first)) : [];
    const parts = cells.map((cell, index) => ({ label: header?.children[index + 1], text: written(cell.children) }));
    const isOfTypes = ({ label }: (typeof parts)[number]) =>
      label !== undefined && /^(?:type|default)/i.test(textOf(label));
    const [main] = parts
      .filter((part) => !isOfTypes(part))
      .toSorted((left, right) => right.text.length - left.text.length);
    if (!first || heads.length === 0 || !main?.text.includes(" ")) return [];
    const others = parts.filter((part) => part !== main && part.text !== "");
    const labelled = others.map(({ label, text }) => `${label && textOf(label) ? `${textOf(label)}: ` : ""}${text}`);
    return { form: "row", heads, opening: [main.text, ...labelled].join("\n\n"), line: lineOf(first) };
  });
}
