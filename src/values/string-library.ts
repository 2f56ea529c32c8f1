import { format } from "./format.ts";
import type { Machine } from "./machine.ts";
import { boundedText, isAscii, isInteger, textOf } from "./operators.ts";
import { capturesOf, type Match, Matcher, parsePattern } from "./patterns.ts";
import { isKnownTable, type Native, type Table, UNKNOWN, type Value } from "./value.ts";

/** Null where the result cannot be told. */
type StringFunction = (subject: string, args: Value[]) => Value[] | null;

const MATCHER_STEPS_PER_STEP = 100;

/** A function that gives these lists of values in turn, as the iterator of a loop. */
export function iteratorOver(machine: Machine, turns: Value[][]): Table {
  let at = 0;
  return Object.assign(machine.unknown(), { native: () => turns[at++] ?? [] });
}

function offsetOf(position: number, length: number): number {
  return position < 0 ? Math.max(0, length + position) : Math.max(0, position - 1);
}

/** The first `most` matches from an offset on. */
function matchesOf(machine: Machine, subject: string, written: Value, from: number, most: number): Match[] | null {
  const pattern = typeof written === "string" && isAscii(written) ? parsePattern(written) : null;
  // Versions of Lua differ in what they do with a start beyond the end.
  if (!pattern || from > subject.length) return null;
  const matcher = new Matcher(pattern, subject);
  const matches: Match[] = [];
  for (let at = from; at <= subject.length && matches.length < (pattern.isAnchored ? Math.min(most, 1) : most); ) {
    const match = matcher.find(at);
    if (!match) break;
    // They differ too in whether an empty match counts where the last match has ended.
    if (match.end === matches.at(-1)?.end) return null;
    matches.push(match);
    at = match.text === "" ? match.end + 1 : match.end;
  }
  if (matcher.hasGivenUp) machine.noteCut();
  return machine.spend(Math.ceil(matcher.steps / MATCHER_STEPS_PER_STEP)) && !matcher.hasGivenUp ? matches : null;
}

function replacementFor(machine: Machine, match: Match, replacement: Value): string | null {
  const captures = capturesOf(match);
  const template = textOf(replacement);
  if (template !== null) {
    const meaningOf = (char: string) => (char === "%" ? char : char === "0" ? match.text : captures[Number(char) - 1]);
    const parts = template.split(/%(.?)/s).map((part, index) => (index % 2 === 0 ? part : meaningOf(part)));
    const length = parts.reduce<number>((sum, part) => sum + String(part).length, 0);
    return parts.includes(undefined) || length > machine.longestText ? null : parts.join("");
  }
  const [value] = isKnownTable(replacement)
    ? [machine.get(replacement, captures[0])]
    : machine.call(replacement, captures);
  return value === undefined || value === false ? match.text : textOf(value);
}

/** The string functions with which code makes up names. */
export function stringLibrary(machine: Machine): Record<string, Native> {
  const firstMatch = (subject: string, pattern: Value, from: Value = 1) =>
    isInteger(from) ? matchesOf(machine, subject, pattern, offsetOf(from, subject.length), 1) : null;

  const byBytes: Record<string, StringFunction> = {
    lower: (subject) => [subject.toLowerCase()],
    upper: (subject) => [subject.toUpperCase()],
    len: (subject) => [subject.length],
    sub: (subject, [from, to = -1]) =>
      isInteger(from) && isInteger(to)
        ? [subject.slice(offsetOf(from, subject.length), to < 0 ? Math.max(0, subject.length + to + 1) : to)]
        : null,
    match(subject, [pattern, from]) {
      const matches = firstMatch(subject, pattern, from);
      return matches && (matches[0] ? capturesOf(matches[0]) : [undefined]);
    },
    find(subject, [pattern, from, isPlain = false]) {
      if (typeof pattern !== "string" || typeof isPlain !== "boolean") return null;
      // Lua searches for a text without special characters as it is, even if it has a lone `)`.
      const isLiteral = isPlain || !/[\^$*+?.([%-]/.test(pattern);
      const matches = firstMatch(subject, isLiteral ? pattern.replace(/\W/g, "%$&") : pattern, from);
      const first = matches?.[0];
      return matches && (first ? [first.start + 1, first.end, ...first.captures] : [undefined]);
    },
    gmatch(subject, [pattern, from]) {
      if (from !== undefined || (typeof pattern === "string" && pattern.startsWith("^"))) return null;
      const matches = matchesOf(machine, subject, pattern, 0, Number.POSITIVE_INFINITY);
      return matches && [iteratorOver(machine, matches.map(capturesOf))];
    },
    gsub(subject, [pattern, replacement, most = subject.length + 1]) {
      const matches = isInteger(most) ? matchesOf(machine, subject, pattern, 0, most) : null;
      let [text, copied] = ["", 0];
      for (const match of matches ?? []) {
        const part = machine.spend() ? replacementFor(machine, match, replacement) : null;
        if (part === null || text.length > machine.longestText) return null;
        text += subject.slice(copied, match.start) + part;
        copied = match.end;
      }
      return matches && [boundedText(machine, text + subject.slice(copied)), matches.length];
    },
  };
  // Lua counts bytes, and JavaScript does not.
  const asNative =
    (run: StringFunction): Native =>
    ([subject, ...args]) => {
      const isPlainText = typeof subject === "string" && subject.length <= machine.longestText && isAscii(subject);
      return (isPlainText ? run(subject, args) : null) ?? [UNKNOWN];
    };
  return {
    ...Object.fromEntries(Object.entries(byBytes).map(([name, run]) => [`string.${name}`, asNative(run)])),
    "string.format"([template, ...args]) {
      const text = typeof template === "string" ? format(template, args, machine.longestText) : null;
      return [text === null ? UNKNOWN : boundedText(machine, text)];
    },
  };
}
