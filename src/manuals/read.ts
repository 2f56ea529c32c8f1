import type { Presentation } from "../api/publicity/own-use.ts";
import type { Documented, Item } from "../model/api.ts";
import { createItem } from "../model/create.ts";
import type { Report } from "../model/diagnostic.ts";
import type { Guide } from "../model/project.ts";
import { idOf, isCallable, isItem, type Placed } from "../model/walk.ts";
import { forms } from "./candidates.ts";
import type { Code } from "./code.ts";
import { nameDrift, parameterDrift } from "./drift.ts";
import type { Entry } from "./entry.ts";
import { type FoundEntry, findEntries } from "./find.ts";
import { type Head, isConstantName } from "./head.ts";
import { Names } from "./names.ts";

export interface Manuals extends Presentation {
  entries: Entry[];
}

const EXPORTED_FILE = "<!-- Written by moonbook";
const HISTORY_FILE =
  /(?:^|\/)(?:change_?log|changes|history|news|releases?|migrating|migration[-_]guide|upgrad|blog\/)[^/]*$/i;
/** A manual with fewer entries for functions only gives examples. */
const FEWEST_ENTRIES = 3;

function namesWrittenIn(markdown: string): string[] {
  const text = markdown.replaceAll("\\_", "_");
  const members = text.match(/(?<=[\w)][.:])\w+/g) ?? [];
  const pairs = [...text.matchAll(/\b(\w+)[.:](?=(\w+))/g)].map(([, owner, name]) => `${owner}.${name}`);
  return [...(text.match(/\w+/g) ?? []), ...members.map((name) => `.${name}`), ...pairs];
}

function newItem(table: Documented, head: Head, { guide, line, directive }: FoundEntry): Item {
  const isMethod = head.separator === ":" || directive === "method";
  const kind = isMethod ? "method" : head.isCall || directive === "function" ? "function" : "field";
  const item = createItem(`${idOf(table)}${isMethod ? ":" : "."}${head.name}`, head.name, kind, {
    file: guide.file,
    line,
  });
  table.items.push(item);
  return item;
}

/** Of several entries for one thing, the one that has text, in the surest form, its own, and then the longest. */
function bestFirst({ found: left }: Entry, { found: right }: Entry): number {
  const rank = ({ markdown, form }: FoundEntry) => (markdown === "" ? forms.length : forms.indexOf(form));
  const isCall = ({ meanings }: FoundEntry) => Number(meanings.some(({ head }) => head.isCall));
  const isShared = ({ meanings }: FoundEntry) =>
    Number(new Set(meanings.map(({ head }) => head)).size < meanings.length);
  return (
    rank(left) - rank(right) ||
    isCall(right) - isCall(left) ||
    isShared(left) - isShared(right) ||
    right.markdown.length - left.markdown.length
  );
}

/** Pairs entries with their subjects. One that names nothing makes an item in an open table, and is drift in a closed one. */
function join(foundEntries: FoundEntry[], names: Names, code: Code, report: Report): Entry[] {
  const made = new Map<string, Placed>();
  const placeMissing = (table: Documented, head: Head, found: FoundEntry): Placed | undefined => {
    const isDeclared = head.isCall || found.form === "directive";
    // What is deprecated may well be gone.
    if (found.isDeprecated || (!isDeclared && head.prefix === "")) return undefined;
    if (code.lacks(table, head.name)) report(nameDrift(found, head, table));
    const owner = names.placed(table);
    if (!owner || !code.mayHide(table, head.name)) return undefined;
    const inOtherCase = names.memberInAnyCase(table, head.name);
    if (inOtherCase) return names.placed(inOtherCase);
    // A dotted name that is no call may be a module or a setting.
    if (found.markdown === "" || !(isDeclared || isConstantName(head.name))) return undefined;
    const key = `${idOf(table)}.${head.name}`;
    if (!made.has(key))
      made.set(key, { subject: newItem(table, head, found), module: owner.module, owners: [table, ...owner.owners] });
    return made.get(key);
  };
  return foundEntries.flatMap((found) => {
    const named = found.meanings.map(({ head, subject, table }) => ({
      head,
      placed: subject ? names.placed(subject) : table && placeMissing(table, head, found),
    }));
    return [...Map.groupBy(named, ({ placed }) => placed)].flatMap(([placed, own]) => {
      if (!placed) return [];
      const [original, isCommented] = [code.originalOf(placed.subject), code.isCommented(placed.subject)];
      return { ...placed, original, found, heads: own.map(({ head }) => head), isCommented };
    });
  });
}

/**
 * Finds the guides' entries, and sets `manual` on what they describe. Their text waits for `applyEntries`, since its
 * links can be resolved only later.
 */
export function readManuals(allGuides: Guide[], code: Code, report: Report): Manuals {
  const guides = allGuides.filter(
    ({ markdown, file }) => !markdown.includes(EXPORTED_FILE) && !HISTORY_FILE.test(file),
  );
  const names = new Names(guides.length > 0 ? code : { ...code, modules: [], nicknames: [] });
  const read = guides.map((guide) => findEntries(guide, names));
  const found = read.flatMap(({ entries }) => entries);
  const bySubject = Map.groupBy(join(found, names, code, report), ({ subject }) => subject);
  const entries = [...bySubject.values()].flatMap((all) => all.sort(bestFirst).slice(0, 1));
  for (const entry of entries) {
    const { guide, line, anchor } = entry.found;
    entry.subject.manual = { file: guide.file, line, url: (guide.url || "./") + (anchor && `#${anchor}`) };
    const drift = parameterDrift(entry, names);
    if (drift) report(drift);
  }
  let words: Set<string> | undefined;
  return {
    entries,
    mentions(name) {
      words ??= new Set(guides.flatMap(({ markdown }) => namesWrittenIn(markdown)));
      return words.has(name);
    },
    required: new Set(read.flatMap(({ required }) => required)),
    describesApi:
      entries.filter(({ subject, found }) => isItem(subject) && isCallable(subject) && found.form !== "sentence")
        .length >= FEWEST_ENTRIES,
  };
}
