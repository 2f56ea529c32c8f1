import type { List, RootContent } from "mdast";
import { asAlert } from "../markdown/alerts.ts";
import { languageOf } from "../markdown/code-language.ts";
import { textOf } from "../markdown/parse.ts";
import { splitSummary } from "../markdown/summary.ts";
import type { Documentation, Value } from "../model/api.ts";
import { GuideText, isLua } from "./blocks.ts";
import { MARKERS } from "./candidates.ts";
import { describedValue, valuesIn } from "./value-lists.ts";

/** What an entry says below its head. */
export interface Body extends Pick<Documentation, "summary" | "description" | "examples" | "badges" | "deprecated"> {
  params: Value[];
  results: Value[];
  /** Its Lua blocks, those that stay in the description too. */
  code: Documentation["examples"];
}

const PARAMETERS_LABEL = /^(?:param(?:eter)?s?|arg(?:ument)?s?|inputs?)\s*:?$/i;
const RESULTS_LABEL = /^(?:returns?(?: values?)?|results?|outputs?)\s*:?$/i;
const RESULTS_IN_LINE = /^\*\*Returns?:?\*\*(?=:| \(|(?<=:\*\*) )/i;
const EXAMPLES_LABEL = /^(?:(?:for |usage |code )?examples?(?: usage)?|usage)\s*:?$/i;
const DEPRECATION = /^\W*(?:warning\W+|note\W+)?(?:this \w+ (?:is|has been) (?:now )?)?deprecated\b/i;
/** A line such as `context: init` or `**Alias**: burn` is about the function, but does not say what it does. */
const PLAIN_LABEL = /^(?:context|since|default|type|added in|availability|alias(?:es)?|note|warning)\s*:|^\w+:$/i;
const STRESSED_LABEL = /^(?!descr|summ|returns)\w+(?: \w+)?:(?:\s|$)/i;
/** A block that only declares the function, as in `function f(a, b)` or `f(a: number): string`. */
const DECLARATION =
  /^(?:function\b(?![\s\S]*\bend\b)|type |[\w.:]+(?:<.*>)?\([^()]*\) *(?::|-{1,2}>) (?:\[|\w+$)|[\w.]+ +\[)/;

const labelOf = (block: RootContent | undefined) =>
  block?.type === "paragraph" || block?.type === "heading" ? textOf(block).trim() : "";
const isExample = (block: RootContent | undefined) => block && isLua(block) && !DECLARATION.test(block.value);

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

function isProse(block: RootContent): boolean {
  if (block.type !== "paragraph") return false;
  const hasWords = block.children.some((node) => node.type === "text" && /\p{L}/u.test(node.value));
  const label = block.children[0]?.type === "text" ? PLAIN_LABEL : STRESSED_LABEL;
  return hasWords && !label.test(textOf(block));
}

/** An entry that says only what its function returns has that for its summary. */
function withResultAsSummary(body: Body): Body {
  const [only, other] = body.results;
  if (body.summary !== "" || !only?.description || other || only.description.includes("\n\n")) return body;
  const phrase = only.description.replace(/^(?:An?|The)\b/, (article) => article.toLowerCase()).replace(/\s+/g, " ");
  const results = only.name || only.type ? [{ ...only, description: "" }] : [];
  return { ...body, summary: /^returns\b/i.test(phrase) ? phrase : `Returns ${phrase}`, results };
}

class BodyReader {
  readonly body: Body = {
    summary: "",
    description: "",
    examples: [],
    badges: [],
    deprecated: null,
    params: [],
    results: [],
    code: [],
  };
  readonly #text: GuideText;
  readonly #blocks: RootContent[];
  readonly #parameters: Set<string | null> | null;
  readonly #kept: RootContent[] = [];

  constructor(markdown: string, parameters: Set<string | null> | null) {
    this.#text = new GuideText(markdown);
    this.#parameters = parameters;
    this.#blocks = this.#text.tree.children
      .flatMap((block): RootContent[] => (isLayout(block) ? block.children.flatMap((item) => item.children) : [block]))
      .filter((block) => !isPageFurniture(block));
  }

  read(): Body {
    const blocks = this.#blocks;
    for (let at = 0; at < blocks.length; ) {
      const taken = this.#takeMarks(at) || this.#takeParameters(at) || this.#takeResults(at);
      if (taken === 0) this.#kept.push(blocks[at] as RootContent);
      at += taken || 1;
    }
    const asExamples = (list: RootContent[]) =>
      list.flatMap((each) =>
        isExample(each) && isLua(each) ? { code: each.value, language: languageOf(each.lang, each.value) } : [],
      );
    this.body.code = asExamples(this.#kept);
    const [start, end] = this.#proseBetweenExamples();
    this.body.examples = asExamples([...this.#kept.slice(0, start), ...this.#kept.slice(end)]);
    return withResultAsSummary({ ...this.body, ...this.#summarised(this.#kept.slice(start, end)) });
  }

  /** Each of these gives the number of blocks that it has used. */
  #takeMarks(at: number): number {
    const block = this.#blocks[at] as RootContent;
    if (block.type === "paragraph" && MARKERS.test(labelOf(block))) {
      this.body.badges.push(...(labelOf(block).match(/[^{}]+(?=\})/g) ?? []));
      return 1;
    }
    const alert = block.type === "blockquote" ? asAlert(block) : null;
    const opening = alert && !DEPRECATION.test(alert.label) ? alert.children.map(textOf).join("") : alert?.label;
    const isNotice = block.type === "paragraph" || block.type === "blockquote";
    if (!isNotice || this.body.deprecated !== null || !DEPRECATION.test(opening ?? textOf(block))) return 0;
    if (isProse(block) && !this.#blocks.some((other) => other !== block && isProse(other))) {
      this.body.deprecated = "";
      return 0;
    }
    this.body.deprecated = this.#text.of([block]).replace(/^> ?(?:\[!\w+\][+-]?\s*)?/gm, "");
    return 1;
  }

  /** A list is taken only if all of it is about the function's own parameters, so that nothing is lost. */
  #takeParameters(at: number): number {
    const isLabelled = PARAMETERS_LABEL.test(labelOf(this.#blocks[at]));
    const isAnnounced = labelOf(this.#blocks[at - 1]).endsWith(":") || this.#blocks[at - 1]?.type === "heading";
    const values = isLabelled || !isAnnounced ? valuesIn(this.#blocks[at + Number(isLabelled)], this.#text) : undefined;
    const names = new Set(values?.map(({ name }) => name));
    const areOwn = !names.has(null) && [...names].every((name) => this.#parameters?.has(name));
    if (!values || !areOwn || names.size < values.length || this.body.params.length > 0) return 0;
    this.body.params = values;
    const taken = 1 + Number(isLabelled);
    return taken + this.#takeFields(at + taken);
  }

  /** "The options table has these fields:" and its list belong to that parameter. */
  #takeFields(at: number): number {
    const lead = labelOf(this.#blocks[at]);
    const words = new Set(lead.match(/\w+/g));
    const [owner, other] = this.body.params.filter(({ name }) => words.has(name ?? ""));
    const fields = lead.endsWith(":") ? valuesIn(this.#blocks[at + 1], this.#text) : undefined;
    if (!owner || other || !fields?.every(({ name }) => name !== null)) return 0;
    owner.description = `${owner.description} ${this.#text.of(this.#blocks.slice(at, at + 1))}`.trim();
    owner.fields = fields;
    return 2;
  }

  #takeResults(at: number): number {
    const [block, next] = this.#blocks.slice(at, at + 2) as [RootContent, RootContent?];
    if (!this.#parameters || this.body.results.length > 0 || labelOf(block) === "") return 0;
    if (RESULTS_LABEL.test(labelOf(block))) {
      const isOneLine = next?.type === "paragraph" && !labelOf(next).endsWith(":");
      this.body.results = isOneLine
        ? [describedValue(null, this.#text.of([next]))]
        : (valuesIn(next, this.#text, this.#parameters) ?? []);
      return this.body.results.length > 0 ? 2 : 0;
    }
    const markdown = this.#text.of([block]);
    const label = RESULTS_IN_LINE.exec(markdown)?.[0];
    if (!label || markdown.endsWith(":")) return 0;
    this.body.results = [describedValue(null, markdown.slice(label.length))];
    return 1;
  }

  /** Code before or after all the prose is an example. Code that the prose leads up to stays in its place. */
  #proseBetweenExamples(): [start: number, end: number] {
    const kept = this.#kept;
    const isPart = (at: number) =>
      isExample(kept[at]) || (EXAMPLES_LABEL.test(labelOf(kept[at])) && isExample(kept[at + 1]));
    let [start, end] = [0, kept.length];
    while (start < end && isPart(start)) start++;
    while (start < end && isPart(end - 1)) end--;
    const last = kept[end - 1];
    const leadsOn = isExample(kept[end]) && (labelOf(last).endsWith(":") || last?.type === "heading");
    return [start, leadsOn && start < end ? kept.length : end];
  }

  /** The summary comes from the first paragraph of prose, unless that is within a part of the entry. */
  #summarised(blocks: RootContent[]): Pick<Body, "summary" | "description"> {
    const written = blocks.map((block) => this.#text.of([block]));
    const first = blocks.findIndex((block) => isProse(block) || block.type === "heading" || block.type === "list");
    const isTitled = /^(?:description|summary|details)\s*:?$/i.test(labelOf(blocks[first]));
    const lead = first + Number(isTitled);
    const paragraph = blocks[lead]?.type === "paragraph" ? (written[lead] ?? "") : "";
    // Lines of a paragraph in Markdown run on, where those of a comment may not.
    const { summary, description } = splitSummary(paragraph.replace(/(?<! {2}|\\)\n/g, " "));
    const [before, after] = [written.slice(0, first), [description, ...written.slice(lead + 1)]];
    // Nothing may come between a colon and what it announces.
    const others = summary.endsWith(":") ? [...after, ...before] : [...before, ...after];
    const parts = summary ? others : written;
    return { summary, description: parts.filter(Boolean).join("\n\n") };
  }
}

/** `parameters` has the names that the function's parameters go by, and is null for what is no function. */
export function readBody(markdown: string, parameters: Set<string | null> | null): Body {
  return new BodyReader(markdown, parameters).read();
}
