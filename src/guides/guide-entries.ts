import type { RootContent } from "mdast";
import { escapeMarkdown } from "../markdown/code-spans.ts";
import { parseMarkdown, textOf } from "../markdown/parse.ts";
import { splitSummary } from "../markdown/summary.ts";
import type { Item, Module } from "../model/api.ts";
import type { Guide } from "../model/project.ts";
import { allItems, idOf, isCallable, lastPart, type Placed } from "../model/walk.ts";

/** `name`, `owner.name(a, b)` or `ok, err = owner:name(a)`. */
const CALL = /^(?:function\s+|[\w, ]+=\s*)?(?:([\w.]*)[.:])?([A-Za-z_]\w*)\s*(\(.*)?$/;
/** A bare word is taken for a function's name only in a guide that has this many such headings. */
const FEWEST_BARE_WORDS = 3;
const MOST_NAMESAKES = 50;

interface Mention {
  heading: Guide["headings"][number];
  isBareWord: boolean;
  candidates: Placed<Item>[];
}

function mentionsIn({ headings }: Guide, byName: Map<string, Placed<Item>[]>): Mention[] {
  return headings.flatMap((heading) => {
    const [, qualifier, name = "", params] = CALL.exec(heading.text) ?? [];
    const namesakes = byName.get(name) ?? [];
    const owner = lastPart(qualifier ?? "").toLowerCase();
    const owned = namesakes.filter(({ owners }) => owners.some((each) => lastPart(idOf(each)).toLowerCase() === owner));
    // Before a colon stands any name for an object. Before a dot, an unknown name may be another library.
    const isForeign = owner !== "" && !heading.text.includes(`:${name}`);
    const candidates = owned.length > 0 || isForeign ? owned : namesakes;
    const isBareWord = qualifier === undefined && params === undefined;
    return candidates.length > 0 && candidates.length <= MOST_NAMESAKES ? { heading, isBareWord, candidates } : [];
  });
}

/** A name that several modules have means the one that the guide's other headings are about. */
function settle(mentions: Mention[]): Map<Item, Mention["heading"]> {
  const votes = Map.groupBy(mentions, ({ candidates: [only, other] }) => (other ? undefined : only?.module));
  const score = (placed: Placed | undefined) => (placed ? (votes.get(placed.module)?.length ?? 0) : -1);
  const settled = new Map<Item, Mention["heading"]>();
  for (const { heading, candidates, isBareWord } of mentions) {
    const [best, second] = candidates.toSorted((left, right) => score(right) - score(left));
    if (!best || score(best) === score(second) || (isBareWord && mentions.length < FEWEST_BARE_WORDS)) continue;
    if (!settled.has(best.subject)) settled.set(best.subject, heading);
  }
  return settled;
}

/** The first paragraph below each heading, by the heading's text, but for one that only gives the syntax. */
function leadsIn({ markdown }: Guide): Map<string, string> {
  const leads = new Map<string, string>();
  const isProse = (node: RootContent) =>
    node.type === "paragraph" &&
    node.children.some(({ type }) => type === "text") &&
    !/^(?:syntax|context|usage|signature)\b.{0,2}:/i.test(textOf(node));
  let open: string | undefined;
  for (const node of parseMarkdown(markdown).children) {
    if (node.type === "heading") open = textOf(node).trim();
    else if (open !== undefined && !leads.has(open) && isProse(node)) {
      const source = markdown.slice(node.position?.start.offset, node.position?.end.offset);
      // The definition of a reference link stays behind in the guide.
      leads.set(open, source.replace(/\[([^[\]]+)\]\[[^[\]]*\](?=[\s.,;:)]|$)/g, "$1"));
    }
  }
  return leads;
}

/** Many libraries describe their functions in the README alone. Such a function gets that text's start, and a link. */
export function describeFromGuides(modules: Module[], guides: Guide[]): void {
  const functions = allItems(modules).filter(({ subject }) => isCallable(subject));
  const lacksText = (item: Item) => !item.documented && item.description === "";
  if (!functions.some(({ subject }) => lacksText(subject))) return;
  const byName = Map.groupBy(functions, ({ subject }) => subject.name);
  for (const guide of guides) {
    const wanting = [...settle(mentionsIn(guide, byName))].filter(([item]) => lacksText(item));
    if (wanting.length === 0) continue;
    const leads = leadsIn(guide);
    const title = guide.url === "" ? "the README" : escapeMarkdown(guide.title);
    for (const [item, { text, anchor }] of wanting) {
      const lead = leads.get(text) ?? "";
      const { summary, description } = splitSummary(lead);
      const more = `More in [${title}](${guide.url || "./"}#${anchor}).`;
      item.summary = summary;
      item.description = description ? `${description}\n\n${more}` : more;
      item.links = guide.links.filter((link) => link.url !== item.url && lead.includes(`\`${link.text}\``));
    }
  }
}
