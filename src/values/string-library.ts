import { limits } from "../model/limits.ts";
import type { Machine } from "./machine.ts";
import { boundedText, textOf } from "./operators.ts";
import { translatePattern } from "./patterns.ts";
import { type Native, Table, UNKNOWN, type Value } from "./value.ts";

/** Null where the result cannot be told. */
type StringFunction = (subject: string, args: Value[]) => Value[] | null;

const NOT_ASCII = /[^\0-\x7f]/;

/** A function that gives these lists of values in turn, as the iterator of a loop. */
export function iteratorOver(machine: Machine, turns: Value[][]): Table {
  let at = 0;
  return Object.assign(machine.unknown(), { native: () => turns[at++] ?? [] });
}

function format(template: string, args: Value[]): Value[] | null {
  let isKnown = true;
  const text = template.replace(/%[^a-zA-Z%]*./g, (directive) => {
    const value = directive === "%%" ? "%" : /^%[sd]$/.test(directive) ? textOf(args.shift()) : null;
    isKnown &&= value !== null;
    return value ?? "";
  });
  return isKnown ? [boundedText(text)] : null;
}

function offsetOf(position: number, length: number): number {
  return position < 0 ? Math.max(0, length + position) : Math.max(0, position - 1);
}

function capturesOf(match: RegExpExecArray): string[] {
  return match.length > 1 ? match.slice(1) : [match[0]];
}

/** The string functions with which code makes up names. */
export function stringLibrary(machine: Machine): Record<string, Native> {
  const matchesOf = (subject: string, pattern: Value, from: Value = 1) => {
    const translated = typeof pattern === "string" && from === 1 ? translatePattern(pattern, subject) : null;
    return translated && machine.spend(translated.steps) ? [...subject.matchAll(translated.expression)] : null;
  };
  const replacementFor = (match: RegExpExecArray, replacement: Value): string | null => {
    const captures = capturesOf(match);
    if (typeof replacement === "string")
      return replacement.replace(/%(.)/g, (_, char) => (char === "0" ? match[0] : (captures[char - 1] ?? char)));
    const isLookup = replacement instanceof Table && !replacement.isUnknown;
    const [value] = isLookup ? [machine.get(replacement, captures[0])] : machine.call(replacement, captures);
    return value === undefined || value === false ? match[0] : textOf(value);
  };

  const functions: Record<string, StringFunction> = {
    format,
    lower: (subject) => [subject.toLowerCase()],
    upper: (subject) => [subject.toUpperCase()],
    len: (subject) => [subject.length],
    sub: (subject, [from, to = -1]) =>
      typeof from === "number" && typeof to === "number"
        ? [subject.slice(offsetOf(from, subject.length), to < 0 ? Math.max(0, subject.length + to + 1) : to)]
        : null,
    match(subject, [pattern, from]) {
      const matches = matchesOf(subject, pattern, from);
      return matches && (matches[0] ? capturesOf(matches[0]) : [undefined]);
    },
    find(subject, [pattern, from, isPlain]) {
      const escaped = isPlain === true && typeof pattern === "string" ? pattern.replace(/\W/g, "%$&") : pattern;
      const matches = matchesOf(subject, escaped, from);
      const first = matches?.[0];
      return matches && (first ? [first.index + 1, first.index + first[0].length, ...first.slice(1)] : [undefined]);
    },
    gmatch(subject, [pattern]) {
      const matches = matchesOf(subject, pattern);
      return matches && [iteratorOver(machine, matches.map(capturesOf))];
    },
    gsub(subject, [pattern, replacement, most]) {
      const matches = matchesOf(subject, pattern)?.slice(0, typeof most === "number" ? most : undefined);
      let [text, copied] = ["", 0];
      for (const match of matches ?? []) {
        const part = machine.spend() ? replacementFor(match, replacement) : null;
        if (part === null || text.length > limits.evaluatedText) return null;
        text += subject.slice(copied, match.index) + part;
        copied = match.index + match[0].length;
      }
      return matches ? [boundedText(text + subject.slice(copied)), matches.length] : null;
    },
  };
  // Lua counts bytes, and JavaScript does not.
  const isPlainText = (value: Value): value is string =>
    typeof value === "string" && value.length <= limits.evaluatedText && !NOT_ASCII.test(value);
  const asNative = (run: StringFunction): Native => {
    return ([subject, ...args]) => (isPlainText(subject) ? run(subject, args) : null) ?? [UNKNOWN];
  };
  return Object.fromEntries(Object.entries(functions).map(([name, run]) => [`string.${name}`, asNative(run)]));
}
