import { codeSpan } from "../markdown/code-spans.ts";
import { plainText } from "../markdown/parse.ts";
import type { Documented, Source } from "../model/api.ts";
import { type Absence, absenceOf, spells } from "./absence.ts";
import { type Pair, pairsOf } from "./pairs.ts";
import type { Member, Surface } from "./surface/surface.ts";
import { becameOpaque, compareTargets } from "./targets.ts";

export interface Change {
  id: string;
  kind: "added" | "removed" | "changed" | "deprecated";
  breaking: boolean;
  /** A sentence that starts with the id. Its code is in backticks. */
  message: string;
  /** These three are the old version's for what was removed, and else the new one's. */
  file: string;
  line: number;
  url: string;
  /** The id of the module or class that it came or went with. */
  within?: string;
}

/** A path that could not be compared. */
export interface Unsure {
  id: string;
  /** A sentence. Its code is in backticks. */
  reason: string;
  /** Not in JSON. */
  source?: Source;
}

export interface Comparison {
  changes: Change[];
  unsure: Unsure[];
  bump: "major" | "minor" | "patch";
}

const asSentence = (text: string) => (/[.!?]$/.test(text) ? text : `${text}.`);

/** The nearest subject of the reference, for a path that has none of its own. */
function placeOf(pair: Pair | undefined, side: "own" | "other"): Documented | undefined {
  return pair && (pair[side]?.listing ?? placeOf(pair.above, side));
}

class Findings {
  readonly changes: Change[] = [];
  readonly unsure: Unsure[] = [];
  readonly #told = new Set<string>();
  readonly #toldOf = new Map<Member["listing"], Set<string>>();

  /** What happens to an inherited member, or behind an alias, is told once, under the first path that shows it. */
  #isNew({ id, own: { listing }, isListedHere }: Pair, text: string): boolean {
    const texts = this.#toldOf.get(listing) ?? new Set();
    if (this.#told.has(`${id} ${text}`) || (listing && !isListedHere && texts.has(text))) return false;
    this.#told.add(`${id} ${text}`);
    this.#toldOf.set(listing, texts.add(text));
    return true;
  }

  change(pair: Pair, place: Documented | undefined, text: string, parts: Pick<Change, "kind" | "breaking" | "within">) {
    if (!place || !this.#isNew(pair, text)) return;
    const { kind, breaking, within } = parts;
    const [{ id }, { file, line }] = [pair, place.source];
    const message = asSentence(`${codeSpan(id)} ${text}`);
    this.changes.push({ id, kind, breaking, message, file, line, url: place.url, ...(within && { within }) });
  }

  doubt(pair: Pair, text: string): void {
    const source = (placeOf(pair, "other") ?? placeOf(pair, "own"))?.source;
    const reason = asSentence(text.replace(/^./, (first) => first.toUpperCase()));
    if (this.#isNew(pair, text)) this.unsure.push({ id: pair.id, reason, ...(source && { source }) });
  }
}

/** A path's own listing comes before the heirs and aliases that share it. */
function listedFirst(pairs: Pair[]): Pair[] {
  return pairs.toSorted((left, right) => Number(right.isListedHere) - Number(left.isListedHere));
}

/** The outermost path before this one that `holds` is true of. */
function outermost({ above }: Pair, holds: (pair: Pair) => boolean): Pair | undefined {
  return above && (outermost(above, holds) ?? (holds(above) ? above : undefined));
}

function noteAbsence(pair: Pair, absence: Absence, within: Pair | undefined, found: Findings): void {
  if (absence === "gone")
    found.change(pair, placeOf(pair, "own"), "was removed", {
      kind: "removed",
      breaking: true,
      ...(within && { within: within.id }),
    });
  else if (absence === "undeclared")
    found.change(pair, placeOf(pair.above, "other"), "is no longer declared", { kind: "changed", breaking: false });
  else found.doubt(pair, `it may have been removed: ${absence.doubt}`);
}

function noteDifferences(pair: Pair, old: Surface, now: Surface, found: Findings): void {
  const { own, other } = pair;
  // An object differs only in its members. A call of its class is another path's.
  if (!other || pair.step === "object") return;
  const place = placeOf(pair, "other") ?? placeOf(pair, "own");
  if (pair.step === "require" && old.code && now.code && !now.modules.members().has(pair.key))
    found.doubt(pair, "its file is still there, but `require` may now take another name for it");
  for (const { verdict, text } of compareTargets({ ...own, surface: old }, { ...other, surface: now })) {
    if (verdict === "unsure") found.doubt(pair, text);
    else found.change(pair, place, text, { kind: "changed", breaking: verdict === "breaking" });
  }
  const deprecated = other.listing?.deprecated ?? null;
  if (own.listing?.deprecated !== null || deprecated === null) return;
  const reason = plainText(deprecated).replace(/\s+/g, " ").trim();
  found.change(pair, place, `is deprecated${reason && `: ${reason}`}`, { kind: "deprecated", breaking: false });
}

function noteOldPaths(old: Surface, now: Surface, found: Findings): void {
  const pairs = listedFirst(pairsOf(old, now));
  const absences = new Map(pairs.map((pair) => [pair, absenceOf(pair, old, now)]));
  const isSettled = (pair: Pair) =>
    absences.get(pair) !== undefined || (pair.other !== undefined && becameOpaque(pair.own.target, pair.other.target));
  const present = pairs.filter((pair) => !absences.get(pair));
  for (const [pair, absence] of absences) {
    // What is said of a table is said of all that is in it.
    const within = absence && outermost(pair, isSettled);
    if (!absence || (within && absences.get(within) !== "gone")) continue;
    noteAbsence(pair, absence, within, found);
  }
  for (const pair of present) noteDifferences(pair, old, now, found);
}

/** The paths of the new version that the old one lacks. It does not count that a comment has come to tell of one. */
export function additions(old: Surface, now: Surface): Pair[] {
  const isNew = ({ step, key, own, other, isListedHere, holders }: Pair) => {
    if (other || !(old.code || isListedHere)) return false;
    const wasInCode = step === "key" && !own.isCoded && holders?.[1] && spells(old, key, own.listing);
    return !wasInCode;
  };
  return listedFirst(pairsOf(now, old)).filter(isNew);
}

/** What changed in the public API, and the version bump that follows. */
export function compare(old: Surface, now: Surface): Comparison {
  const found = new Findings();
  noteOldPaths(old, now, found);
  for (const pair of additions(old, now)) {
    const within = outermost(pair, ({ other }) => !other)?.id;
    found.change(pair, placeOf(pair, "own"), "was added", {
      kind: "added",
      breaking: false,
      ...(within && { within }),
    });
  }
  const { changes, unsure } = found;
  const bump = changes.some(({ breaking }) => breaking) ? "major" : changes.length > 0 ? "minor" : "patch";
  return { changes, unsure, bump };
}

/** A comparison as `--format json` and `changes.json` have it. */
export function asJson({ changes, unsure, bump }: Comparison): Comparison {
  return { changes, unsure: unsure.map(({ id, reason }) => ({ id, reason })), bump };
}
