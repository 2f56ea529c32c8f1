// Compares the parameters of two calls, by position.
import { codeSpan } from "../markdown/code-spans.ts";
import type { Value } from "../model/api.ts";
import { type Difference, difference, doubt, hasSameCode } from "./difference.ts";
import { compareInputs, newInput } from "./inputs.ts";
import { type Input, isStatedOptional, needOf, nilUseOf } from "./needs.ts";
import type { Call } from "./surface/surface.ts";

/** Names that say nothing of what a parameter is for. C's reader numbers those that have none. */
const PLACEHOLDER = /^(?:_|\.\.\.|arg\d+)$/;

const inputsOf = (call: Call, params: Value[]) => params.map((value) => ({ call, value, name: value.name ?? "_" }));
const namesOf = (inputs: Input[]) => inputs.map(({ name }) => name);
const varargPlace = (inputs: Input[]) => (namesOf(inputs).includes("...") ? namesOf(inputs).indexOf("...") : Infinity);
const listText = (inputs: Input[]) => codeSpan(`(${namesOf(inputs).join(", ")})`);

/** Whether `self` has come or gone, so that the other arguments arrive one place off. `T.f(t, a)` is `T:f(a)`. */
function shiftsForSelf(before: Input[], after: Input[]): boolean {
  const [wasMethod, isMethod] = [before, after].map(([first]) => first?.name === "self");
  if (wasMethod === isMethod) return false;
  const [plain, method] = wasMethod ? [after, before] : [before, after];
  if (plain.length === 0) return isMethod === true && method[0] !== undefined && nilUseOf(method[0]) !== "unused";
  const keepsPlace = plain.some(({ name }, at) => name === method[at]?.name);
  const losesPlace = plain.some(({ name }, at) => !PLACEHOLDER.test(name) && name === method[at + 1]?.name);
  return plain[0]?.name !== "..." && !keepsPlace && (losesPlace || plain.length < method.length);
}

function compareOrder(before: Input[], after: Input[], now: Call): Difference[] {
  if (shiftsForSelf(before, after))
    return difference(
      true,
      after[0]?.name === "self" ? "is now called with `:`, not `.`" : "is now called with `.`, not `:`",
    );
  const names = namesOf(after);
  const hasMoved = ({ name }: Input, at: number) =>
    !PLACEHOLDER.test(name) && names.includes(name) && names[at] !== name;
  if (!before.some(hasMoved)) return [];
  const text = `has parameters that changed places: ${listText(after)}, not ${listText(before)}`;
  return now.code?.shiftsArguments ? doubt(`it ${text}, but may still take the old order`) : difference(true, text);
}

/** The ways in which old calls leave parameters out: the new ones, alone or with one that was optional. */
function oldSituations(before: Input[], after: Input[]): string[][] {
  const added = namesOf(after.slice(before.length));
  const wasOptional = (input: Input) => isStatedOptional(input) || nilUseOf(input) === "tested";
  const optional = before.flatMap((input, at) => (wasOptional(input) && after[at]?.name) || []);
  return [added, ...optional.map((name) => [...added, name])];
}

export function compareParameters(old: Call, now: Call): Difference[] {
  if (!old.params || !now.params) return [];
  const [before, after] = [inputsOf(old, old.params), inputsOf(now, now.params)];
  const isListedOtherwise = namesOf(before).join() !== namesOf(after).join();
  const takesMore = [old, now].some(({ code }) => code?.takes("..."));
  if (isListedOtherwise && takesMore && hasSameCode(old, now)) return [];
  const ofOrder = compareOrder(before, after, now);
  if (ofOrder.length > 0) return ofOrder;
  // What `...` took, or takes now, cannot be lined up with named parameters.
  const end = Math.min(...[before, after].map(varargPlace));
  return Array.from({ length: Math.max(before.length, after.length) }, (_, at) => {
    const [was, is] = [before[at], after[at]];
    if (at > end || (at === end && was && is && was.name !== is.name)) return [];
    if (was && is) return compareInputs(was, is);
    if (is) return newInput("parameter", is, needOf(is, oldSituations(before, after)));
    return was && was.name !== "self" ? difference(false, `no longer takes ${codeSpan(was.name)}`) : [];
  }).flat();
}
