import type { List, RootContent } from "mdast";
import { asAlert } from "../markdown/alerts.ts";
import { textOf } from "../markdown/parse.ts";
import type { Documentation, Value } from "../model/api.ts";
import { GuideText } from "./blocks.ts";
import { MARKERS } from "./openings.ts";
import { isProse, labelOf, type Prose, readProse } from "./prose.ts";
import { describedValue, valuesIn } from "./value-lists.ts";

/** The parts of an entry that have a place of their own in an item. */
interface Parts extends Pick<Documentation, "badges" | "deprecated"> {
  params: Value[];
  results: Value[];
}

/** What an entry says below its head. */
export type Body = Parts & Prose;

const PARAMETERS_LABEL = /^(?:param(?:eter)?s?|arg(?:ument)?s?|inputs?)\s*:?$/i;
const RESULTS_LABEL = /^(?:returns?(?: values?)?|results?|outputs?)\s*:?$/i;
const RESULTS_IN_LINE = /^\*\*Returns?:?\*\*(?=:| \(|(?<=:\*\*) )/i;
const DEPRECATION = /^\W*(?:warning\W+|note\W+)?(?:this \w+ (?:is|has been) (?:now )?)?deprecated\b/i;
const HOW_TO_LOAD = /^[^.]{0,40}\b(?:load|require|import|include)[^.]{0,60}$/i;
const REQUIRE_LINE = /^(?:(?:local )?\w+ ?= ?)?require\W{1,3}[\w./-]+\W{1,3}$/;
const QUOTATION_MARKS = /^> ?(?:\[!\w+\][+-]?\s*)?/gm;

/** A rule, or a link such as "Back to top", belongs to the guide's page. */
function isPageFurniture(block: RootContent): boolean {
  const [only, other] = block.type === "paragraph" ? block.children : [];
  const isLinkWithinPage = only?.type === "link" && !other && only.url.startsWith("#");
  return isLinkWithinPage || block.type === "thematicBreak" || block.type === "definition";
}

/** A list whose items are headed **Details**, **Example** and the like only lays the entry out. */
function isLayout(block: RootContent): block is List {
  const isLabel = (first: RootContent | undefined) =>
    first?.type === "paragraph" && first.children.length === 1 && /^[A-Z][a-z]+:?$/.test(textOf(first));
  return block.type === "list" && block.children.every(({ children }) => isLabel(children[0]) && children.length > 1);
}

function isDeprecation(block: RootContent): boolean {
  const alert = block.type === "blockquote" ? asAlert(block) : null;
  if (alert) return [alert.label, ...alert.children.slice(0, 1).map(textOf)].some((text) => DEPRECATION.test(text));
  return (block.type === "paragraph" || block.type === "blockquote") && DEPRECATION.test(textOf(block));
}

/** An entry that says only what its function returns has that for its summary. */
function withResultAsSummary(body: Body): Body {
  const [only, other] = body.results;
  if (body.summary !== "" || !only?.description || other || only.description.includes("\n\n")) return body;
  const phrase = only.description.replace(/^(?:An?|The)\b/, (article) => article.toLowerCase()).replace(/\s+/g, " ");
  const results = only.name || only.type ? [{ ...only, description: "" }] : [];
  return { ...body, summary: /^returns\b/i.test(phrase) ? phrase : `Returns ${phrase}`, results };
}

/** Each `#take` method looks at the blocks from an index on, and gives the number of them that it has used. */
class BodyReader {
  readonly #parts: Parts = { badges: [], deprecated: null, params: [], results: [] };
  readonly #text: GuideText;
  readonly #blocks: RootContent[];
  readonly #parameters: Set<string | null> | null;

  constructor(markdown: string, parameters: Set<string | null> | null) {
    this.#text = new GuideText(markdown);
    this.#parameters = parameters;
    this.#blocks = this.#text.tree.children
      .flatMap((block): RootContent[] => (isLayout(block) ? block.children.flatMap((item) => item.children) : [block]))
      .filter((block) => !isPageFurniture(block));
  }

  read(): Body {
    const left: RootContent[] = [];
    for (let at = 0; at < this.#blocks.length; ) {
      const taken =
        this.#takeLoading(at) ||
        this.#takeBadges(at) ||
        this.#takeDeprecation(at) ||
        this.#takeParameters(at) ||
        this.#takeResults(at);
      if (taken === 0) left.push(this.#blocks[at] as RootContent);
      at += taken || 1;
    }
    return withResultAsSummary({ ...this.#parts, ...readProse(left, this.#text) });
  }

  #markdownAt(at: number): string {
    return this.#text.of(this.#blocks.slice(at, at + 1));
  }

  /** "To load it, write:" and its line. A module's page has that line already. */
  #takeLoading(at: number): number {
    const next = this.#blocks[at + 1];
    const isRequireLine = this.#parameters === null && next?.type === "code" && REQUIRE_LINE.test(next.value.trim());
    return isRequireLine && HOW_TO_LOAD.test(labelOf(this.#blocks[at])) ? 2 : 0;
  }

  #takeBadges(at: number): number {
    const line = labelOf(this.#blocks[at]);
    if (!MARKERS.test(line)) return 0;
    this.#parts.badges.push(...(line.match(/[^{}]+(?=\})/g) ?? []));
    return 1;
  }

  /** Where the notice is all that the entry says, it stays the summary. */
  #takeDeprecation(at: number): number {
    const block = this.#blocks[at] as RootContent;
    if (this.#parts.deprecated !== null || !isDeprecation(block)) return 0;
    const isOnlyText = block.type === "paragraph" && !this.#blocks.some((other) => other !== block && isProse(other));
    this.#parts.deprecated = isOnlyText ? "" : this.#markdownAt(at).replace(QUOTATION_MARKS, "");
    return isOnlyText ? 0 : 1;
  }

  /** A list is taken only if all of it is about the function's own parameters, so that nothing is lost. */
  #takeParameters(at: number): number {
    const before = this.#blocks[at - 1];
    const isLabelled = PARAMETERS_LABEL.test(labelOf(this.#blocks[at]));
    const belongsToText = !isLabelled && (labelOf(before).endsWith(":") || before?.type === "heading");
    if (belongsToText || this.#parts.params.length > 0) return 0;
    const taken = isLabelled ? 2 : 1;
    const values = valuesIn(this.#blocks[at + taken - 1], this.#text) ?? [];
    const own = new Set(values.map(({ name }) => name).filter((name) => name !== null && this.#parameters?.has(name)));
    if (values.length === 0 || own.size < values.length) return 0;
    this.#parts.params = values;
    return taken + this.#takeFields(at + taken);
  }

  /** "The options table has these fields:" and its list belong to that parameter. */
  #takeFields(at: number): number {
    const lead = labelOf(this.#blocks[at]);
    const words = new Set(lead.match(/\w+/g));
    const [owner, other] = this.#parts.params.filter(({ name }) => words.has(name ?? ""));
    const fields = lead.endsWith(":") ? valuesIn(this.#blocks[at + 1], this.#text) : undefined;
    if (!owner || other || !fields?.every(({ name }) => name !== null)) return 0;
    owner.description = `${owner.description} ${this.#markdownAt(at)}`.trim();
    owner.fields = fields;
    return 2;
  }

  #takeResults(at: number): number {
    const [label, next] = [labelOf(this.#blocks[at]), this.#blocks[at + 1]];
    if (!this.#parameters || this.#parts.results.length > 0 || label === "") return 0;
    if (RESULTS_LABEL.test(label)) {
      const isOneLine = next?.type === "paragraph" && !labelOf(next).endsWith(":");
      const listed = () => valuesIn(next, this.#text, this.#parameters ?? undefined) ?? [];
      this.#parts.results = isOneLine ? [describedValue(null, this.#markdownAt(at + 1))] : listed();
      return this.#parts.results.length > 0 ? 2 : 0;
    }
    const markdown = this.#markdownAt(at);
    const opening = RESULTS_IN_LINE.exec(markdown)?.[0];
    if (!opening || markdown.endsWith(":")) return 0;
    this.#parts.results = [describedValue(null, markdown.slice(opening.length))];
    return 1;
  }
}

/** `parameters` has the names that the function's parameters go by, and is null for what is no function. */
export function readBody(markdown: string, parameters: Set<string | null> | null): Body {
  return new BodyReader(markdown, parameters).read();
}
