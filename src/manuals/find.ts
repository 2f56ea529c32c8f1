import type { RootContent } from "mdast";
import { joinText } from "../dialects/text.ts";
import { requiresIn } from "../lua/requires.ts";
import { descendants } from "../markdown/parse.ts";
import type { Documented } from "../model/api.ts";
import type { Guide } from "../model/project.ts";
import { isCallable, isItem } from "../model/walk.ts";
import { GuideText } from "./blocks.ts";
import { type Candidate, enclosingSection, forms, isHeading, titlesAround } from "./candidates.ts";
import { type Meaning, Meanings } from "./meanings.ts";
import type { Names } from "./names.ts";
import { candidatesIn } from "./scan.ts";

/** A stretch of a guide that describes something. */
export interface FoundEntry extends Pick<Candidate, "form" | "line" | "unread" | "directive"> {
  guide: Guide;
  /** The anchor of its own heading, or of the one that it stands under. */
  anchor: string;
  meanings: Meaning[];
  /** All of it but its heads. */
  markdown: string;
  isDeprecated: boolean;
}

/** This many candidates of one form must name something. */
const SEVERAL = 2;
/** Plain words are so common that one in this many must name something, too. */
const RAREST_WORDS = 3;
const END_OF_ENTRY = "<!-- end of entry -->";
const DEPRECATED = /\b(?:deprecated|obsolete)\b/i;
/** What stands under such a title tells of other releases. */
const HISTORY =
  /^\W*(?:(?:breaking |api )?changes|change ?log|(?:version|release) (?:history|notes|\d)|history$|what's new|migrating|migration (?:guide|from)|upgrading|removed|road ?map|to-?do$|v?\d+\.\d+\.\d+\W*(?:$|\d))/i;

const hasCall = ({ heads }: Candidate) => heads.some(({ isCall }) => isCall);
const isContainer = (subject: Documented) => !isItem(subject) || (!isCallable(subject) && subject.items.length > 0);
const isBareFunction = (subject: Documented) => isItem(subject) && isCallable(subject) && subject.summary === "";
const formOf = (each: Candidate) => (each.form === "heading" ? `heading ${each.section?.depth}` : each.form);
const isPlainWord = ({ heads }: Candidate) => heads.every(({ isCall, separator }) => !isCall && separator === "");

/** An option, such as `start`, often has the name of a method. */
function listsOptions(candidate: Candidate): boolean {
  return !isHeading(candidate) && /\b(?:options|parameters|settings)$/i.test(candidate.section?.title ?? "");
}

/** A heading that is a call, a `syntax:` line and a directive are entries even where they are alone. */
function speaksForItself(candidate: Candidate): boolean {
  return candidate.form === "directive" || (/^(?:heading|syntax)$/.test(candidate.form) && !isPlainWord(candidate));
}

/** The candidates whose form is this guide's way of writing entries. */
function inEntryForms(candidates: Candidate[], meanings: Meanings): Candidate[] {
  const subjectsOf = (candidate: Candidate) => meanings.of(candidate).flatMap(({ subject }) => subject ?? []);
  const isKnown = (candidate: Candidate) => subjectsOf(candidate).length > 0;
  const isPlaced = (candidate: Candidate) => meanings.of(candidate).some(({ subject, table }) => subject ?? table);
  const areOftenKnown = (group: Candidate[], least: number) =>
    group.filter(isKnown).length >= Math.max(least, group.length / RAREST_WORDS);
  const accepted = [...Map.groupBy(candidates, formOf).values()].flatMap((sameForm) => {
    const isEntryForm = sameForm.filter((each) => (isPlainWord(each) ? isKnown : isPlaced)(each)).length >= SEVERAL;
    const headingsAreNames = sameForm.some(isHeading) && areOftenKnown(sameForm, SEVERAL);
    const byNeighbours = Map.groupBy(sameForm, (each) => (isHeading(each) ? each.section?.parent : each.start));
    return [...byNeighbours.values()].flatMap((neighbours) => {
      const neighboursAreNames = areOftenKnown(neighbours, SEVERAL + 1);
      return neighbours.filter((each) => {
        if (each.form === "sentence") return subjectsOf(each).some(isBareFunction);
        if (!isPlainWord(each)) return isEntryForm || (speaksForItself(each) && (isKnown(each) || hasCall(each)));
        if (listsOptions(each) && subjectsOf(each).some(({ kind }) => kind === "method")) return false;
        // "Events" or "Options" is more often a chapter's title than the name of a type.
        const isTitleLike = subjectsOf(each).some(isContainer);
        return speaksForItself(each) || (isKnown(each) && (neighboursAreNames || (headingsAreNames && !isTitleLike)));
      });
    });
  });
  // A heading that names a table is its entry if those of its members stand below.
  const below = Map.groupBy(accepted, enclosingSection);
  const headsMembers = (heading: Candidate) => {
    const members = new Set<Documented>(subjectsOf(heading).flatMap(({ items }) => items));
    return below.get(heading.section)?.some((each) => subjectsOf(each).some((subject) => members.has(subject)));
  };
  const kept = new Set(accepted);
  return candidates.filter((each) => kept.has(each) || (isHeading(each) && headsMembers(each)));
}

/** An entry runs to the next of its form, or to a heading that is no part of it. */
function endOf(candidate: Candidate, blocks: RootContent[], stops: Map<number, Candidate>, isOpening: boolean): number {
  const { form, bodyStart, start, section } = candidate;
  if (form === "item" || form === "row" || form === "sentence") return bodyStart;
  const hasParts = !isOpening && (isHeading(candidate) || blocks[start - 1]?.type === "heading");
  for (let at = bodyStart; at < blocks.length; at++) {
    const [block, next] = [blocks[at] as RootContent, stops.get(at)];
    if (block.type === "html" && (block.value.startsWith(END_OF_ENTRY) || block.value.includes("moonbook:"))) return at;
    if (block.type === "thematicBreak" && !isHeading(candidate)) return at;
    if (next && (isOpening || isHeading(next) || forms.indexOf(next.form) <= forms.indexOf(form))) return at;
    const following = stops.get(at + 1);
    const headsAnother = following && (isHeading(following) || following.form === form);
    if (block.type === "heading" && (!hasParts || block.depth <= (section?.depth ?? 0) || headsAnother)) return at;
  }
  return blocks.length;
}

/** The one paragraph between a heading and a signature describes that function, if no prose follows the signature. */
function leadIn(candidate: Candidate, blocks: RootContent[], stops: Map<number, Candidate>): RootContent[] {
  const { start, bodyStart, opening } = candidate;
  const [heading, paragraph] = start >= 2 ? blocks.slice(start - 2, start) : [];
  const hasProse = isHeading(candidate) || opening.trim() !== "" || blocks[bodyStart]?.type === "paragraph";
  const isFree = !stops.has(start - 1) && !stops.has(start - 2);
  return !hasProse && isFree && heading?.type === "heading" && paragraph?.type === "paragraph" ? [paragraph] : [];
}

function entriesIn(text: GuideText, guide: Guide, names: Names, variables: Map<string, string>): FoundEntry[] {
  const blocks = text.tree.children;
  const isHistory = (candidate: Candidate) => titlesAround(candidate).some((title) => HISTORY.test(title));
  // The README's title stands over the whole project, and the home page shows that already.
  const isProjectTitle = (each: Candidate) =>
    guide.url === "" && each.section?.depth === 1 && each.section.anchor === guide.headings[0]?.anchor;
  const candidates = candidatesIn(text, guide).filter(
    (each) => !isHistory(each) && !(isHeading(each) && !hasCall(each) && isProjectTitle(each)),
  );
  const meanings = new Meanings(candidates, names, variables, guide.title);
  const entries = inEntryForms(candidates, meanings);
  const stops = new Map(entries.filter(({ form }) => form !== "sentence").map((each) => [each.start, each]));
  let covered = 0;
  return entries.flatMap((candidate): FoundEntry | [] => {
    // A call within a function's entry is a part of that.
    if (candidate.start < covered) return [];
    const { form, line, unread, directive, heads, section, opening, bodyStart } = candidate;
    const own = meanings.of(candidate).filter(({ subject, table }) => subject ?? table);
    if (own.length === 0) return [];
    const isOpening = own.some(({ subject }) => subject && isContainer(subject));
    const end = endOf(candidate, blocks, stops, isOpening);
    if (end > bodyStart && !isOpening) covered = end;
    const labels = [...titlesAround(candidate), ...heads.map(({ rest }) => rest)];
    return {
      guide,
      form,
      line,
      unread,
      directive,
      anchor: section?.anchor ?? "",
      meanings: own,
      markdown: joinText(
        text.of(leadIn(candidate, blocks, stops)),
        opening.trim(),
        text.of(blocks.slice(bodyStart, end)),
      ),
      isDeprecated: labels.some((label) => DEPRECATED.test(label)),
    };
  });
}

/** The entries of a guide, given the names that exist, and the modules that its code loads. */
export function findEntries(guide: Guide, names: Names): { entries: FoundEntry[]; required: string[] } {
  const text = new GuideText(guide.markdown);
  const requires = descendants(text.tree)
    .flatMap((node) =>
      node.type === "code" || node.type === "inlineCode" ? requiresIn(node.value, { inStrings: true }) : [],
    )
    .filter(({ form }) => form === "name");
  const loads = requires.flatMap(({ variable, module, field }) =>
    variable ? [[variable, [names.moduleLoadedBy(module), field].filter(Boolean).join(".")] as const] : [],
  );
  // Where examples set one variable in several ways, the line that gives one of the project's tables counts.
  const variables = new Map([...loads, ...loads.filter(([, name]) => names.tablesCalled(name).length > 0)]);
  return {
    entries: entriesIn(text, guide, names, variables),
    required: requires.map(({ module }) => names.moduleLoadedBy(module)),
  };
}
