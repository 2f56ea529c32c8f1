import type { Heading, List, Nodes, PhrasingContent, RootContent, Table } from "mdast";
import { escapeMarkdown } from "../markdown/code-spans.ts";
import { descendants, textOf } from "../markdown/parse.ts";
import type { Value } from "../model/api.ts";
import type { Guide } from "../model/project.ts";
import { type GuideText, lineOf, linesOf } from "./blocks.ts";
import { type Head, listsParameters, readHead, readHeads } from "./head.ts";
import { headsOfBlock, isDeclaration, isSyntaxLine, MARKERS, readTerm } from "./openings.ts";

/** How a block is set, from the surest sign of an entry to the weakest. */
export const forms = ["directive", "heading", "syntax", "paragraph", "code", "term", "item", "row"] as const;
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
  /** The directive's name, and the module or class that it stands in. */
  directive?: string | undefined;
  owner?: string | undefined;
}

/** The converters mark the heading that they make of a directive. */
const DIRECTIVE = /\bdata-entry="(\w+)"/;
const OWNER = /\bdata-owner="([^"]+)"/;
/** What `export markdown` wrote came from the items, and must not go back to them. */
const EXPORTED_REGION = /<!--\s*moonbook:(start|end)(?![\s\S]*<!--\s*moonbook:)/;
/** A heading that links to the reference, or to a section of another page, has its entry there. */
const ENTRY_ELSEWHERE = /^lua:\/\/|.#(?!L\d)/;
/** The few words in a heading such as `fire(heat) - heats the kiln`. */
const GIST = /^[-–—:] (\S+ .+)/;
/** "Returns the size" describes a function, and "This is how" or "Now call" goes on with a tutorial. */
const OPENS_WITH_VERB = /^(?!This|Thus|Unless|Always|Sometimes|Perhaps|Yes|Its|As|Is)[A-Z][a-z]+s\b/;

type Found = Pick<Candidate, "form" | "heads"> & Partial<Candidate>;

const isCallOrPath = ({ isCall, prefix }: Head) => isCall || prefix !== "";
const isBlank = (node: Nodes) => textOf(node).trim() === "" && node.type !== "thematicBreak";

export const isHeading = ({ form }: Candidate): boolean => form === "heading" || form === "directive";

/** The section that a candidate stands in, which for a heading is the one around its own. */
export function enclosingSection(candidate: Candidate): Section | undefined {
  return isHeading(candidate) ? candidate.section?.parent : candidate.section;
}

function inHeading(heading: Heading): Found | undefined {
  if (heading.children.some((node) => node.type === "link" && ENTRY_ELSEWHERE.test(node.url))) return undefined;
  const lines = linesOf(heading.children);
  const eachLine = lines.map(readHeads);
  const isOneToALine = eachLine.every((heads) => heads.length > 0);
  const heads = isOneToALine ? eachLine.flat() : readHeads(lines.join(" "));
  const marks = heading.children.map((node) => (node.type === "html" ? node.value : "")).join("");
  const directive = DIRECTIVE.exec(marks)?.[1];
  const unread = heads.some(({ isCall, signature }) => isCall && !signature) ? [lines.join("\n")] : [];
  const gist = GIST.exec(heads.at(-1)?.rest ?? "")?.[1];
  const opening = gist ? `${escapeMarkdown(gist)}\n\n` : "";
  return heads.length > 0
    ? { form: directive ? "directive" : "heading", heads, directive, owner: OWNER.exec(marks)?.[1], unread, opening }
    : undefined;
}

function inList(list: List, text: GuideText): Found[] {
  return list.children.flatMap(({ children: [first, ...more] }): Found | [] => {
    const term = first?.type === "paragraph" ? readTerm(first, text, more.length > 0) : undefined;
    if (!first || !term) return [];
    const opening = [term.text, ...more.map((block) => text.of([block]))].join("\n\n");
    return { form: "item", heads: term.heads, opening, line: lineOf(first) };
  });
}

/** The longest cell of a row describes it, and the others are labelled by their columns. */
function inTable({ children: [header, ...rows] }: Table, text: GuideText): Found[] {
  const written = (nodes: PhrasingContent[] = []) => text.of(nodes).replaceAll("\\|", "|");
  return rows.flatMap(({ children: [first, ...cells] }): Found | [] => {
    const heads = first ? readHeads(textOf(first)) : [];
    const parts = cells.map((cell, index) => ({ label: header?.children[index + 1], text: written(cell.children) }));
    const [main] = parts.toSorted((left, right) => right.text.length - left.text.length);
    if (!first || heads.length === 0 || !main?.text.includes(" ")) return [];
    const others = parts.filter((part) => part !== main && part.text !== "");
    const labelled = others.map(({ label, text }) => `${label && textOf(label) ? `${textOf(label)}: ` : ""}${text}`);
    return { form: "row", heads, opening: [main.text, ...labelled].join("\n\n"), line: lineOf(first) };
  });
}

/** Below a head that is a whole call, a code block is an example, unless it only adds the names of the results. */
function completes({ hasValues, signature }: Head, heads: Head[]): boolean {
  const namesOf = (params: Value[] = []) => params.map(({ name }) => name).join();
  const lists = heads.filter(listsParameters).map((head) => namesOf(head.signature?.params));
  const addsResults = lists.includes(namesOf(signature?.params)) && Boolean(signature?.returns.length);
  return !hasValues && (lists.length === 0 || addsResults);
}

class Scanner {
  readonly found: Candidate[] = [];
  readonly #text: GuideText;
  readonly #blocks: RootContent[];
  readonly #headings: Map<Nodes, Guide["headings"][number] | undefined>;
  #section: Section | undefined;

  constructor(text: GuideText, { headings }: Guide) {
    this.#text = text;
    this.#blocks = text.tree.children;
    const nodes = descendants(text.tree).filter(({ type }) => type === "heading");
    this.#headings = new Map(nodes.map((node, index) => [node, headings[index]]));
  }

  scan(): void {
    let isExported = false;
    for (const [index, block] of this.#blocks.entries()) {
      const edge = block.type === "html" ? EXPORTED_REGION.exec(block.value)?.[1] : undefined;
      if (edge) isExported = edge === "start";
      if (block.type === "heading") this.#enter(block);
      if (!isExported && !this.#continuesHead(block, index)) this.#add(this.#foundIn(block, index), index);
    }
  }

  #enter(heading: Heading): void {
    let parent = this.#section;
    while (parent && parent.depth >= heading.depth) parent = parent.parent;
    const { text: title = "", anchor = "" } = this.#headings.get(heading) ?? {};
    this.#section = { depth: heading.depth, title, anchor, parent };
  }

  #add(found: Found[], start: number): void {
    const line = lineOf(this.#blocks[start] as Nodes);
    const place = { section: this.#section, start, bodyStart: start + 1, line };
    for (const each of found) this.found.push({ ...place, opening: "", unread: [], ...each });
  }

  /** Signatures that follow a head at once belong to the same entry. So do calls that stand as headings in a row. */
  #continuesHead(block: RootContent, index: number): boolean {
    const last = this.found.at(-1);
    if (last?.bodyStart !== index || !["directive", "heading", "syntax", "paragraph"].includes(last.form)) return false;
    const isMarker = block.type === "paragraph" && MARKERS.test(textOf(block));
    const next = block.type === "heading" ? inHeading(block) : undefined;
    const isTwin = next?.form === last.form && this.#section?.depth === last.section?.depth;
    const heads = isTwin ? next.heads : headsOfBlock(block);
    const isSameName = heads.length > 0 && heads.every(({ name }) => last.heads.some((head) => head.name === name));
    const isSignature = block.type === "code" ? heads.every((head) => completes(head, last.heads)) : heads.length > 0;
    const belongs = isTwin
      ? isSameName || last.form === "directive"
      : isSignature && (isSameName || (isSyntaxLine(block) && last.heads.some(isCallOrPath)));
    if (!isMarker && !belongs && !(isBlank(block) && block.type === "paragraph")) return false;
    // A code block may say more than its call does, and then stays in the text.
    const saysMore = block.type === "code" && (/--(?!>)/.test(block.value) || heads.some(({ rest }) => rest !== ""));
    if (isMarker || saysMore) last.opening += `${this.#text.of([block])}\n\n`;
    else if (heads.some(({ isCall, signature }) => isCall && !signature)) last.unread.push(textOf(block));
    last.heads.push(...heads);
    last.bodyStart++;
    return true;
  }

  #foundIn(block: RootContent, index: number): Found[] {
    if (block.type === "heading") return [inHeading(block) ?? []].flat();
    if (block.type === "list") return inList(block, this.#text);
    if (block.type === "table") return inTable(block, this.#text);
    const heads = headsOfBlock(block);
    if (heads.length > 0 && heads.every(isCallOrPath)) {
      if (isSyntaxLine(block) || isDeclaration(block)) return [{ form: "syntax", heads }];
      if (!this.#headsWhatFollows(block, heads, index)) return [];
      return [{ form: block.type === "code" ? "code" : "paragraph", heads }];
    }
    const term = block.type === "paragraph" ? readTerm(block, this.#text, true) : undefined;
    return term?.heads.every(isCallOrPath) ? [{ form: "term", heads: term.heads, opening: term.text }] : [];
  }

  /** A call on its own is as often an example of the text above it. */
  #headsWhatFollows(block: RootContent, heads: Head[], index: number): boolean {
    const [before, after] = [this.#blocks[index - 1], this.#blocks[index + 1]];
    if (!after || after.type === "heading") return false;
    if (block.type === "code" && heads.some(({ hasValues, isCall }) => hasValues || !isCall)) return false;
    if (!before || before.type === "heading" || before.type === "thematicBreak") return true;
    if (textOf(before).trimEnd().endsWith(":")) return false;
    if (block.type !== "code") return true;
    // Within a section, only a run of such blocks that began with a description shows which way the text belongs.
    const last = this.found.findLast(({ form }, at, all) => form === "code" || all[at]?.section !== this.#section);
    const continuesRun = last?.form === "code" && last.section === this.#section;
    const isAboutIt = heads.some(({ name }) => readHead(textOf(after))?.name === name);
    return after.type === "paragraph" && (isAboutIt || OPENS_WITH_VERB.test(textOf(after)) || continuesRun);
  }
}

/** The blocks of a guide that open with a name or a call, in order. */
export function candidatesIn(text: GuideText, guide: Guide): Candidate[] {
  const scanner = new Scanner(text, guide);
  scanner.scan();
  return scanner.found;
}
