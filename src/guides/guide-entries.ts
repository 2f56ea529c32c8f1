import type { RootContent } from "mdast";
import { languageOf } from "../markdown/code-language.ts";
import { escapeMarkdown } from "../markdown/code-spans.ts";
import { descendants, parseMarkdown, textOf } from "../markdown/parse.ts";
import { splitSummary, withoutReferenceLinks } from "../markdown/summary.ts";
import type { Item, Module, Signature } from "../model/api.ts";
import type { Guide } from "../model/project.ts";
import { allItems, idOf, isCallable, lastPart, type Placed } from "../model/walk.ts";

/** `name`, `owner.name(a, b)` or `ok, err = owner:name(a)`. */
const CALL = /^(?:function\s+|[\w, ]+=\s*)?(?:([\w.]*)[.:])?([A-Za-z_]\w*)\s*(\(.*)?$/;
/** A bare word that the guide never calls is taken for a function only among this many headings that name one. */
const FEWEST_BARE_WORDS = 3;
const MOST_NAMESAKES = 50;
/** What `export markdown` wrote came from the items, and must not go back to them. */
const REGION_EDGE = /<!--\s*moonbook:(start|end)(?![\s\S]*<!--\s*moonbook:)/;
const EXPORTED_FILE = "<!-- Written by moonbook";

interface Mention {
  heading: Guide["headings"][number];
  isBareWord: boolean;
  candidates: Placed<Item>[];
}

/** Whether a function has room for the arguments that a heading requires. A namesake of a hidden one often has not. */
function takes({ kind, signatures }: Item, written = ""): boolean {
  const count = written.replace(/\{[^{}]*\}|[[)].*/g, "").split(",").length;
  const fits = ({ params }: Signature) =>
    params.length + Number(kind === "method") >= count || params.at(-1)?.name === "...";
  return count === 1 || signatures.length === 0 || signatures.some(fits);
}

function mentionsIn({ headings, embeds, markdown }: Guide, byName: Map<string, Placed<Item>[]>): Mention[] {
  const embedded = new Set(embeds.map(({ anchor }) => anchor));
  let called: Set<string | undefined> | undefined;
  const isCalled = (name: string) => {
    called ??= new Set(markdown.matchAll(/[.:](\w+)\(/g).map(([, each]) => each));
    return called.has(name);
  };
  return headings.flatMap((heading) => {
    if (embedded.has(heading.anchor)) return [];
    const [, qualifier, name = "", params] = CALL.exec(heading.text) ?? [];
    // A class is meant only where the heading calls it.
    const namesakes = (byName.get(name) ?? []).filter(({ subject }) => params || isCallable(subject));
    const owner = lastPart(qualifier ?? "").toLowerCase();
    const isOwner = (each: Placed["owners"][number] | undefined) =>
      each && lastPart(idOf(each)).toLowerCase() === owner;
    const members = namesakes.filter(({ owners }) => isOwner(owners[0]));
    const owned = members.length > 0 ? members : namesakes.filter(({ owners }) => owners.some(isOwner));
    // Before a colon stands any name for an object. Before a dot, an unknown name may be another library.
    const isForeign = owner !== "" && !heading.text.includes(`:${name}`);
    const candidates =
      owned.length > 0 || isForeign ? owned : namesakes.filter(({ subject }) => takes(subject, params));
    if (candidates.length === 0 || candidates.length > MOST_NAMESAKES) return [];
    return { heading, isBareWord: qualifier === undefined && params === undefined && !isCalled(name), candidates };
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

interface Section {
  /** Its first paragraph, but for one that only gives the syntax. */
  lead: string;
  examples: Item["examples"];
  /** Whether it holds anything beside those. */
  hasMore: boolean;
}

const isLead = (node: RootContent) =>
  node.type === "paragraph" &&
  node.children.some(({ type }) => type === "text") &&
  !/^(?:syntax|context|usage|signature)\b.{0,2}:/i.test(textOf(node));

/** A block that only repeats how the function is called, as in `function f(a, b)` or `f(a: number): string`. */
const isSignature = (code: string) => /^function\b(?![\s\S]*\bend\b)|^[\w.:]+(?:<.*>)?\([^()]*\) *(?::|->) /.test(code);

/** What stands below each of some headings, up to the next that is not a mere part of it. */
function sectionsIn({ markdown, headings, file }: Guide, mentions: Mention[]): Map<Mention["heading"], Section> {
  const tree = parseMarkdown(markdown);
  const nodes = descendants(tree).filter(({ type }) => type === "heading");
  const headingAt = new Map(nodes.map((node, index) => [node, headings[index]]));
  const mentioned = new Set(mentions.map(({ heading }) => heading));
  const sections = new Map<Mention["heading"], Section>();
  let open: { section: Section; depth: number; isInPart: boolean } | undefined;
  let isExported = false;
  for (const node of tree.children) {
    const heading = headingAt.get(node);
    if (node.type === "html") isExported = (REGION_EDGE.exec(node.value)?.[1] ?? (isExported && "start")) === "start";
    if (isExported) open = undefined;
    else if (heading && mentioned.has(heading)) {
      open = { section: { lead: "", examples: [], hasMore: false }, depth: heading.depth, isInPart: false };
      sections.set(heading, open.section);
    } else if (heading) {
      open =
        open && heading.depth > open.depth && !CALL.exec(heading.text)?.[3] ? { ...open, isInPart: true } : undefined;
    } else if (
      node.type === "code" &&
      languageOf(node.lang, node.value).startsWith("lua") &&
      !isSignature(node.value)
    ) {
      open?.section.examples.push({ code: node.value, language: languageOf(node.lang, node.value), guide: file });
    } else if (open && !open.isInPart && open.section.lead === "" && isLead(node)) {
      const source = markdown.slice(node.position?.start.offset, node.position?.end.offset);
      open.section.lead = withoutReferenceLinks(source);
    } else if (open && node.type !== "thematicBreak") open.section.hasMore = true;
  }
  return sections;
}

const lacksText = (item: Item) => item.summary + item.description === "";
const lacksExamples = (item: Item) => item.examples.length === 0 && !item.description.includes("```");

/**
 * Many libraries describe their functions in the README alone. Such a function gets that text's start, its examples and
 * a link to any more. One that has text of its own gets only the examples, if it has none.
 */
export function describeFromGuides(modules: Module[], guides: Guide[]): void {
  if (guides.length === 0) return;
  const callable = allItems(modules).filter(({ subject }) => isCallable(subject) || subject.kind === "class");
  const byName = Map.groupBy(callable, ({ subject }) => subject.name);
  for (const guide of guides.filter(({ markdown }) => !markdown.includes(EXPORTED_FILE))) {
    const mentions = mentionsIn(guide, byName);
    const wanting = [...settle(mentions)].filter(([item]) => lacksText(item) || lacksExamples(item));
    if (wanting.length === 0) continue;
    const sections = sectionsIn(guide, mentions);
    const title = guide.url === "" ? "the README" : escapeMarkdown(guide.title);
    for (const [item, heading] of wanting) {
      const section = sections.get(heading);
      if (!section) continue;
      const { lead, examples, hasMore } = section;
      if (lacksExamples(item)) item.examples = examples;
      if (!lacksText(item)) continue;
      const { summary, description } = splitSummary(lead);
      const more = `More in [${title}](${guide.url || "./"}#${heading.anchor}).`;
      item.summary = summary;
      item.description = hasMore ? `${description}\n\n${more}`.trimStart() : description;
      item.links = guide.links.filter((link) => link.url !== item.url && lead.includes(`\`${link.text}\``));
    }
  }
}
