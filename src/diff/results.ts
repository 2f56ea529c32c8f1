import { codeSpan } from "../markdown/code-spans.ts";
import type { Value } from "../model/api.ts";
import { isItem } from "../model/walk.ts";
import { type Difference, difference, typeDifference } from "./difference.ts";
import type { Call } from "./surface/surface.ts";
import { StatedType } from "./types.ts";

const isStated = ({ type, description, name }: Value) => (type ? !type.inferred : Boolean(description || name));

/** The results that a comment or an annotation promises, by alternative. */
function statedResults({ returns }: Call): Value[][] {
  return returns.map((results) => results.filter(isStated)).filter((results) => results.length > 0);
}

const longest = (alternatives: Value[][]) => Math.max(0, ...alternatives.map(({ length }) => length));

/** Undefined for a stub, and where the code is not known. */
function returnsValue({ subject, code }: Call): boolean | undefined {
  if (code) return code.isEmpty ? undefined : code.results.most > 0 || code.results.isOpen;
  return (subject && isItem(subject) ? subject.definition?.returnsValue : undefined) ?? undefined;
}

/** A result is gone if the code has lost it. A comment that only stops mentioning one proves nothing. */
function lostResults(old: Call, now: Call): Difference[] {
  const [was, is] = [longest(statedResults(old)), longest(statedResults(now))];
  const [before, after] = [old.code?.results, now.code?.results];
  if (returnsValue(old) && returnsValue(now) === false) {
    // `return f()` may have been a way to stop, with nothing to give.
    const gaveOne = was > 0 || (before?.most ?? 0) > 0;
    return gaveOne ? difference(true, "no longer returns a value") : [];
  }
  if (is >= was) return [];
  const codeTells = before && after && (before.most > 0 || before.isOpen);
  const isLost = codeTells
    ? !after.isOpen && after.most < was && (before.isOpen || before.most > after.most)
    : is > 0 && typesAt(old, is) !== undefined;
  return isLost ? difference(true, is > 0 ? `returns ${is} of its ${was} results` : "returns fewer results") : [];
}

/** The types that the result at one position can have; nothing if any of them is unknown. */
function typesAt(call: Call, index: number): { types: StatedType[]; allowsNil: boolean; text: string } | undefined {
  const values = statedResults(call).map((results) => results[index]);
  const present = values.filter((value) => value !== undefined);
  const types = present.flatMap(({ type }) => StatedType.of(type, call.surface.reference) ?? []);
  if (types.length === 0 || types.length < present.length) return undefined;
  const allowsNil = values.some((value) => !value || value.optional) || types.some((type) => type.allowsNil);
  const text = [...new Set(types.map((type) => type.text))].join("|");
  return { types, allowsNil, text: allowsNil && !types.some((type) => type.allowsNil) ? `${text}?` : text };
}

export function compareResults(old: Call, now: Call): Difference[] {
  const [was, is] = [longest(statedResults(old)), longest(statedResults(now))];
  const changed = Array.from({ length: Math.min(was, is) }, (_, index) => {
    const [before, after] = [typesAt(old, index), typesAt(now, index)];
    if (!before || !after) return [];
    const isWider = (wide: typeof before, narrow: typeof before) =>
      (wide.allowsNil && !narrow.allowsNil) ||
      wide.types.some((type) => narrow.types.every((each) => type.exceeds(each)));
    if (!isWider(after, before) && !isWider(before, after)) return [];
    const which = was > 1 ? `, as result ${index + 1}` : "";
    const change =
      before.text === after.text
        ? `another ${codeSpan(after.text)}`
        : `${codeSpan(after.text)}, not ${codeSpan(before.text)}`;
    return typeDifference(old, now, isWider(after, before), `returns ${change}${which}`);
  });
  return [...lostResults(old, now), ...changed.flat()];
}
