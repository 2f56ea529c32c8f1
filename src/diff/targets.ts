// Compares what one path gives in two versions.
import { codeSpan } from "../markdown/code-spans.ts";
import { idOf, isItem } from "../model/walk.ts";
import { type Difference, difference, doubt } from "./difference.ts";
import { compareResults } from "./results.ts";
import { compareParameters } from "./signatures.ts";
import type { Member, Surface, Target } from "./surface/surface.ts";
import { ancestorsOf, StatedType } from "./types.ts";

export interface Side extends Member {
  surface: Surface;
}

const IS_CONSTANT = /^(?:string|number|boolean)$/;

const countOf = (differences: Difference[], wanted: Difference["verdict"]) =>
  differences.filter(({ verdict }) => verdict === wanted).length;
const kindText = ({ kind }: Target) => (kind === "nothing" ? kind : `a ${kind}`);

/** Whether the new value is one that cannot be looked into, where the old one could. */
export function becameOpaque(old: Target, now: Target): boolean {
  const wasKnown = old.kind === "function" || old.kind === "table";
  return now.kind === "unknown" && now.isCoded && (wasKnown || (old.origin !== undefined && old.origin !== now.origin));
}

function compareKinds(old: Target, now: Target): Difference[] {
  const isKnown = ({ kind }: Target) => kind !== "unknown" && kind !== "type";
  if (old.kind === now.kind || old.kind === "nothing" || !isKnown(old) || !isKnown(now)) return [];
  // The reference may show a function as a table of its options, or a table as the function that calls it.
  if (!(old.isCoded && now.isCoded) && ![old, now].some(({ kind }) => IS_CONSTANT.test(kind))) return [];
  const isStillCalled = old.calls().length > 0 && now.calls().length > 0;
  const mayBeCalled = old.kind === "function" && now.isOpen;
  const text = `is now ${kindText(now)}, not ${kindText(old)}`;
  return mayBeCalled && !isStillCalled
    ? doubt(`it ${text}, and may or may not take calls`)
    : difference(!isStillCalled, text);
}

function compareCalls(old: Target, now: Target): Difference[] {
  const [before, after] = [old.calls(), now.calls()];
  if (before.length === 0) return [];
  if (after.length === 0) {
    const hasLostCall = old.kind === "table" && now.kind === "table" && before[0]?.code !== undefined && now.isCoded;
    if (!hasLostCall) return [];
    return now.outsideParents.length > 0 || now.origin
      ? doubt("its `__call` is gone")
      : difference(true, "can no longer be called");
  }
  const bestOf = (tries: Difference[][]) =>
    tries.sort(
      (left, right) => countOf(left, "breaking") - countOf(right, "breaking") || left.length - right.length,
    )[0];
  // Each old overload is held against the new one that serves its callers best.
  const differences = before.flatMap(
    (call) => bestOf(after.map((other) => [...compareParameters(call, other), ...compareResults(call, other)])) ?? [],
  );
  const hasNewOverload = after.length > before.length && old.isCoded === now.isCoded;
  return [...differences, ...(hasNewOverload ? difference(false, "has a new overload") : [])];
}

/** What a parent in the project gave is compared member by member. Of the others, only the name is known. */
function compareParents(old: Side, now: Side): Difference[] {
  const lost = (name: string) => `no longer inherits from ${codeSpan(name)}`;
  const [was, is] = [old.target.outsideParents, now.target.outsideParents];
  const [outside] = now.target.isCoded ? was.filter((name) => !is.includes(name)) : [];
  if (outside) return doubt(`it ${lost(outside)}, which is outside the project`);

  const [before, after] = [old.target.subject, now.target.subject];
  if (!before || !after?.documented || before.dialect !== after.dialect) return [];
  const ancestors = ancestorsOf(after, now.surface.reference);
  return before.parents.flatMap(({ tree, text, inferred }) => {
    const parent = tree.kind === "name" ? old.surface.reference.at(tree.url) : undefined;
    const isKept = tree.kind !== "name" || ancestors.has(tree.name) || (parent && ancestors.has(idOf(parent)));
    const keys = parent ? [...old.surface.memberFor(parent).target.members().keys()] : undefined;
    const hasAllMembers = keys?.every((key) => now.target.members().has(key)) ?? is.length > 0;
    return inferred || isKept || hasAllMembers ? [] : difference(true, lost(text));
  });
}

/** Callers may read a field or set it, so only a type that is neither wider nor narrower surely breaks them. */
function compareValueTypes(old: Side, now: Side): Difference[] {
  const [was, is] = [old, now].map(({ surface, listing }) =>
    StatedType.of(listing && isItem(listing) ? listing.type : null, surface.reference),
  );
  if (!was || !is || was.text === is.text || !(was.exceeds(is) || is.exceeds(was))) return [];
  return difference(was.exceeds(is) && is.exceeds(was), `has the type ${codeSpan(is.text)}, not ${codeSpan(was.text)}`);
}

export function compareTargets(old: Side, now: Side): Difference[] {
  if (becameOpaque(old.target, now.target)) {
    const { origin } = now.target;
    if (origin) return doubt(`it now comes from ${codeSpan(origin)}, which is outside the project`);
    return old.target.isCoded ? doubt("the code no longer shows what it is") : [];
  }
  const ofKind = compareKinds(old.target, now.target);
  if (ofKind.some(({ verdict }) => verdict !== "safe")) return ofKind;
  return [
    ...ofKind,
    ...compareCalls(old.target, now.target),
    ...compareParents(old, now),
    ...compareValueTypes(old, now),
  ];
}
