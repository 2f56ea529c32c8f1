import type { Heading, Nodes, RootContent } from "mdast";
import { descendants, textOf } from "../markdown/parse.ts";
import type { Value } from "../model/api.ts";
import type { Guide } from "../model/project.ts";
import { type GuideText, lineOf } from "./blocks.ts";
import { type Candidate, type Found, inHeading, inList, inSentence, inTable, type Section } from "./candidates.ts";
import { type Head, hasUnreadCall, listsParameters, readHead } from "./head.ts";
import { headsOfBlock, isDeclaration, isSyntaxLine, MARKERS, readTerm } from "./openings.ts";

/** What `export markdown` wrote came from the items, and must not go back to them. */
const EXPORTED_REGION = /<!--\s*moonbook:(start|end)(?![\s\S]*<!--\s*moonbook:)/;
/** "Returns the size" describes a function, and "This is how" or "Now call" goes on with a tutorial. */
const OPENS_WITH_VERB = /^(?!This|Thus|Unless|Always|Sometimes|Perhaps|Yes|Its|As|Is)[A-Z][a-z]+s\b/;
const ANNOUNCES_FUNCTIONS = /\b(?:following|these) (?:\w+ )?(?:methods|functions):$/i;
/** The forms whose head can go on in the next block. */
const OPEN_FORMS = new Set(["directive", "heading", "syntax", "paragraph"]);

const isCallOrPath = ({ isCall, prefix }: Head) => isCall || prefix !== "";

/** Below a head that is a whole call, a code block is an example, unless it only adds the names of the results. */
function completes({ hasValues, signature }: Head, heads: Head[]): boolean {
  const namesOf = (params: Value[] = []) => params.map(({ name }) => name).join();
  const lists = heads.filter(listsParameters).map((head) => namesOf(head.signature?.params));
  const addsResults = lists.includes(namesOf(signature?.params)) && Boolean(signature?.returns.length);
  return !hasValues && (lists.length === 0 || addsResults);
}

/** Whether a block is a list that starts with one of a call's parameters. */
function explainsParameters(block: RootContent, heads: Head[]): boolean {
  const word = block.type === "list" && /^\w+/.exec(textOf(block))?.[0];
  return heads.some(({ signature }) => signature?.params.some(({ name }) => name === word));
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

  /** Adds a block to the head before it, if it is a further signature, a line of marks or only an anchor. */
  #continuesHead(block: RootContent, index: number): boolean {
    const last = this.found.at(-1);
    if (last?.bodyStart !== index || !OPEN_FORMS.has(last.form)) return false;
    const line = block.type === "paragraph" ? textOf(block).trim() : undefined;
    const heads = this.#furtherHeads(block, last);
    const isMarkers = MARKERS.test(line ?? "");
    if (heads.length === 0 && !isMarkers && (line !== "" || this.#text.of([block]) !== "")) return false;
    // A code block may say more than its call does, and then stays in the text.
    const saysMore = block.type === "code" && (/--(?!>)/.test(block.value) || heads.some(({ rest }) => rest !== ""));
    if (isMarkers || saysMore) last.opening += `${this.#text.of([block])}\n\n`;
    else if (hasUnreadCall(heads)) last.unread.push(textOf(block));
    last.heads.push(...heads);
    last.bodyStart++;
    return true;
  }

  /** Further signatures repeat the name. Those of one directive, and `syntax:` lines below a call, need not. */
  #furtherHeads(block: RootContent, last: Candidate): Head[] {
    const repeatsName = ({ name }: Head) => last.heads.some((head) => head.name === name);
    if (block.type === "heading") {
      const next = inHeading(block);
      const isTwin = next?.form === last.form && block.depth === last.section?.depth;
      return isTwin && (last.form === "directive" || next.heads.every(repeatsName)) ? next.heads : [];
    }
    const heads = headsOfBlock(block);
    if (block.type === "code" && !heads.every((head) => completes(head, last.heads))) return [];
    return heads.every(repeatsName) || (isSyntaxLine(block) && last.heads.some(isCallOrPath)) ? heads : [];
  }

  #foundIn(block: RootContent, index: number): Found[] {
    if (block.type === "heading") return [inHeading(block) ?? []].flat();
    if (block.type === "list") return inList(block, this.#text);
    if (block.type === "table") return inTable(block, this.#text);
    const heads = headsOfBlock(block);
    if (heads.length > 0 && heads.every(isCallOrPath)) {
      const unread = hasUnreadCall(heads) ? [textOf(block)] : [];
      if (isSyntaxLine(block) || isDeclaration(block)) return [{ form: "syntax", heads, unread }];
      if (!this.#headsWhatFollows(block, heads, index)) return [];
      return [{ form: block.type === "code" ? "code" : "paragraph", heads, unread }];
    }
    const term = block.type === "paragraph" ? readTerm(block, this.#text, true) : undefined;
    if (term?.heads.every(isCallOrPath)) return [{ form: "term", heads: term.heads, opening: term.text }];
    return inSentence(this.#blocks.slice(index, index + 2), this.#text);
  }

  /** A call on its own is as often an example of the text above it. */
  #headsWhatFollows(block: RootContent, heads: Head[], index: number): boolean {
    const [before, after] = [this.#blocks[index - 1], this.#blocks[index + 1]];
    if (!after || after.type === "heading") return false;
    if (block.type === "code" && heads.some(({ hasValues, isCall }) => hasValues || !isCall)) return false;
    if (!before || before.type === "heading" || before.type === "thematicBreak") return true;
    if (block.type === "code" && explainsParameters(after, heads)) return true;
    const leadIn = textOf(before).trimEnd();
    if (leadIn.endsWith(":")) return ANNOUNCES_FUNCTIONS.test(leadIn) && after.type === "paragraph";
    if (block.type !== "code") return true;
    // Within a section, only a run of such blocks that began with a description shows which way the text belongs.
    const last = this.found.findLast(({ form, section }) => form === "code" || section !== this.#section);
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
