import { codeSpan } from "../markdown/code-spans.ts";
import { plainText } from "../markdown/parse.ts";
import type { Documented } from "../model/api.ts";
import { idOf, isItem, type Placed } from "../model/walk.ts";
import { type Api, isPublic } from "./api.ts";
import { compareResults } from "./results.ts";
import { type Call, compareParameters, type Difference, difference } from "./signatures.ts";
import { ancestorsOf, StatedType } from "./types.ts";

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

export interface Comparison {
  changes: Change[];
  bump: "major" | "minor" | "patch";
}

interface Side {
  api: Api;
  subject: Documented;
}

const breaks = (differences: Difference[]) => differences.filter(({ breaking }) => breaking).length;

function compareCalls(old: Side, now: Side): Difference[] {
  const calls = (side: Side): Call[] => side.subject.signatures.map((signature) => ({ ...side, signature }));
  const [before, after] = [calls(old), calls(now)];
  if (before.length === 0) return [];
  if (after.length === 0) {
    const isPlainValue = isItem(now.subject) && now.subject.value !== null;
    return isPlainValue ? difference(true, "is no longer a function") : [];
  }
  // Each old overload is held against the new one that serves its callers best.
  const differences = before.flatMap((call) => {
    const tries = after.map((other) => [...compareParameters(call, other), ...compareResults(call, other)]);
    return tries.sort((left, right) => breaks(left) - breaks(right) || left.length - right.length)[0] ?? [];
  });
  return [...differences, ...(after.length > before.length ? difference(false, "has a new overload") : [])];
}

function compareParents(old: Side, now: Side): Difference[] {
  if (old.subject.parents.length === 0) return [];
  const ancestors = ancestorsOf(now.subject, now.api);
  return old.subject.parents.flatMap(({ tree, text }) => {
    const parent = tree.kind === "name" ? old.api.at(tree.url) : undefined;
    const isKept = tree.kind !== "name" || ancestors.has(tree.name) || (parent && ancestors.has(idOf(parent)));
    return isKept ? [] : difference(true, `no longer inherits from ${codeSpan(text)}`);
  });
}

/** Callers may read a field or set it, so only a type that is neither wider nor narrower surely breaks them. */
function compareValueTypes(old: Side, now: Side): Difference[] {
  const [was, is] = [old, now].map(({ api, subject }) => StatedType.of(isItem(subject) ? subject.type : null, api));
  if (!was || !is || was.text === is.text || !(was.exceeds(is) || is.exceeds(was))) return [];
  return difference(was.exceeds(is) && is.exceeds(was), `has the type ${codeSpan(is.text)}, not ${codeSpan(was.text)}`);
}

function changeOf(subject: Documented, kind: Change["kind"], { breaking, text }: Difference): Change {
  const { file, line } = subject.source;
  const id = idOf(subject);
  const message = `${codeSpan(id)} ${text}${/[.!?]$/.test(text) ? "" : "."}`;
  return { id, kind, breaking, message, file, line, url: subject.url };
}

/** A name that only comments use is no part of a running program. Luau and Teal check theirs. */
function isOnlyInComments({ kind, source }: Documented): boolean {
  return (kind === "alias" || kind === "interface") && !/\.(?:luau|tl)$/i.test(source.file);
}

/** The public subjects of one version that the other lacks. */
function missingFrom(other: Api, api: Api, kind: "added" | "removed"): Change[] {
  const missing = api.subjects.filter((placed) => isPublic(placed) && !other.has(placed));
  const subjects = new Set(missing.map(({ subject }) => subject));
  return missing.map(({ subject, owners }) => {
    const breaking = kind === "removed" && ![subject, ...owners].some(isOnlyInComments);
    const owner = owners.findLast((each) => subjects.has(each));
    return { ...changeOf(subject, kind, { breaking, text: `was ${kind}` }), ...(owner && { within: idOf(owner) }) };
  });
}

function changesOf(placed: Placed, before: Api, after: Api): Change[] {
  const match = isPublic(placed) ? after.counterpart(placed) : undefined;
  if (!match || !isPublic(match)) return [];
  const [old, now] = [
    { api: before, subject: placed.subject },
    { api: after, subject: match.subject },
  ];
  const differences = [...compareCalls(old, now), ...compareParents(old, now), ...compareValueTypes(old, now)];
  const distinct = new Map(differences.map((each) => [each.text, each]));
  const changes = [...distinct.values()].map((each) => changeOf(now.subject, "changed", each));
  if (old.subject.deprecated !== null || now.subject.deprecated === null) return changes;
  const reason = plainText(now.subject.deprecated).replace(/\s+/g, " ").trim();
  const text = `is deprecated${reason && `: ${reason}`}`;
  return [...changes, changeOf(now.subject, "deprecated", { breaking: false, text })];
}

/** What changed in the public API, and the version bump that follows. */
export function compare(before: Api, after: Api): Comparison {
  const found = [
    ...missingFrom(after, before, "removed"),
    ...before.subjects.flatMap((placed) => changesOf(placed, before, after)),
    ...missingFrom(before, after, "added"),
  ];
  // A change to an inherited member is met once for each heir that had it.
  const changes = [...new Map(found.map((change) => [change.message, change])).values()];
  return { changes, bump: changes.some(({ breaking }) => breaking) ? "major" : changes.length > 0 ? "minor" : "patch" };
}
