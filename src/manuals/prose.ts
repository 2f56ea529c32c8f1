import type { RootContent } from "mdast";
import { languageOf } from "../markdown/code-language.ts";
import { textOf } from "../markdown/parse.ts";
import { splitSummary } from "../markdown/summary.ts";
import type { Documentation } from "../model/api.ts";
import type { GuideText } from "./blocks.ts";

export interface Prose extends Pick<Documentation, "summary" | "description" | "examples"> {
  /** Every example, those that stay in the description too. */
  code: Documentation["examples"];
}

const EXAMPLES_LABEL = /^(?:(?:for |usage |code )?examples?(?: usage)?|usage)\s*:?$/i;
const VALUES_LABEL = /^(?:parameters|arguments|returns):?$/i;
const DESCRIPTION_LABEL = /^(?:description|summary|details)\s*:?$/i;
/** A line such as `context: init` or `**Alias**: burn` is about the function, but does not say what it does. */
const PLAIN_LABEL = /^(?:context|since|default|type|added in|availability|alias(?:es)?|note|warning)\s*:|^\w+:$/i;
const STRESSED_LABEL = /^(?!descr|summ|returns)\w+(?: \w+)?:(?:\s|$)/i;
/** "Here is an example:" says nothing without its code. */
const ANNOUNCES_EXAMPLE = /^(?:an?|here|for|see|the following)\b[^.]{0,30}\bexamples?\b[^.]{0,60}:$/i;
/** A block that only declares the thing, as in `function f(a, b)`, `f(a: number): string` or `Kiln.heat [number]`. */
const DECLARATION =
  /^(?:function\b(?![\s\S]*\bend\b)|type |[\w.:]+(?:<.*>)?\([^()]*\) *(?::|->|--> \[) ?[\w([{]|[\w.]+ +\[)/;

/** The text of a block that may be a label. */
export function labelOf(block: RootContent | undefined): string {
  return block?.type === "paragraph" || block?.type === "heading" ? textOf(block).trim() : "";
}

export function isProse(block: RootContent): boolean {
  if (block.type !== "paragraph") return false;
  const hasWords = block.children.some((node) => node.type === "text" && /\p{L}/u.test(node.value));
  const label = block.children[0]?.type === "text" ? PLAIN_LABEL : STRESSED_LABEL;
  return hasWords && !label.test(textOf(block)) && !ANNOUNCES_EXAMPLE.test(textOf(block));
}

function exampleIn(block: RootContent | undefined): Prose["examples"] {
  if (block?.type !== "code" || DECLARATION.test(block.value)) return [];
  const language = languageOf(block.lang, block.value);
  return /^(?:luau?|teal)$/.test(language) ? [{ code: block.value, language }] : [];
}

/** Runs of examples, with their label, that the text can do without. Those that it leads up to or goes on from stay. */
function separateExamples(blocks: RootContent[]): Set<RootContent> {
  const isExample = (at: number) => exampleIn(blocks[at]).length > 0;
  const isLabel = (at: number) => EXAMPLES_LABEL.test(labelOf(blocks[at])) && isExample(at + 1);
  const separate = new Set<RootContent>();
  for (let start = 0, end = 0; start < blocks.length; start = Math.max(end, start + 1)) {
    for (end = start; isExample(end) || isLabel(end); ) end++;
    const [before, after] = [blocks[start - 1], blocks[end]];
    const isLedUpTo = !isLabel(start) && (labelOf(before).endsWith(":") || before?.type === "heading");
    const isFollowedUp = before && after && (!isLabel(start) || after.type === "paragraph" || after.type === "code");
    if (!isLedUpTo && !isFollowedUp) for (const block of blocks.slice(start, end)) separate.add(block);
  }
  return separate;
}

/** The summary comes from the first paragraph of prose, unless that is within a part of the entry. */
function summarised(blocks: RootContent[], text: GuideText): Pick<Prose, "summary" | "description"> {
  const written = blocks.map((block) => text.of([block]));
  const isTitle = (block: RootContent | undefined) => DESCRIPTION_LABEL.test(labelOf(block));
  const opensPart = ({ type }: RootContent, at: number) =>
    type === "heading" || (type === "list" && !VALUES_LABEL.test(labelOf(blocks[at - 1])));
  const first = blocks.findIndex((each, at) => isProse(each) || isTitle(each) || opensPart(each, at));
  const lead = first + Number(isTitle(blocks[first]));
  const paragraph = blocks[lead]?.type === "paragraph" ? (written[lead] ?? "") : "";
  // Lines of a paragraph in Markdown run on, where those of a comment may not.
  const runOn = paragraph.replace(/(?<! {2}|\\)\n/g, " ");
  const { summary, description } = splitSummary(runOn.replace(/(?<=[.!?]) ?<br>\s*/, "\n\n"));
  const [before, after] = [written.slice(0, first), [description, ...written.slice(lead + 1)]];
  // Nothing may come between a colon and what it announces.
  const others = summary.endsWith(":") ? [...after, ...before] : [...before, ...after];
  return { summary, description: (summary ? others : written).filter(Boolean).join("\n\n") };
}

/** Divides what is left of an entry into its summary, its description and its examples. */
export function readProse(blocks: RootContent[], text: GuideText): Prose {
  const separate = separateExamples(blocks);
  const rest = blocks.filter((block) => !separate.has(block));
  return { ...summarised(rest, text), examples: [...separate].flatMap(exampleIn), code: blocks.flatMap(exampleIn) };
}
