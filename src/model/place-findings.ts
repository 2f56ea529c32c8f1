import { type Diagnostic, type DiagnosticCode, defaultSeverities, type Finding, type Severity } from "./diagnostic.ts";
import { compareText } from "./walk.ts";

const LONGEST_EXCERPT = 240;
/** From this many findings of one habit on, it is a convention. */
const CONVENTION = 4;
/** A member that a comment lists may know only the comment's first line. */
const LINES_BEYOND = 50;
const MOST_MATCHES = 40;
const OPENS_LINK = /(?:[{[(<"'|]|\]:\s*|@(?:see|link)\s+(?:[\w.:]+,\s*)*`?)$/;

/** The places of a word in a line where it is not part of a longer one. */
function placesOf(word: string, line: string): number[] {
  const places: number[] = [];
  const isCut = (inside: string | undefined, outside: string | undefined) => /^\w\w$/.test(`${inside}${outside}`);
  for (let at = line.indexOf(word); at >= 0 && places.length < MOST_MATCHES; at = line.indexOf(word, at + 1)) {
    if (!isCut(word[0], line[at - 1]) && !isCut(word.at(-1), line[at + word.length])) places.push(at);
  }
  return places;
}

/**
 * How far a word stands from the markup that gives it its meaning; the prose around may have the same word.
 * A name or a type is meant where it follows its tag most closely, and a reference where something opens it.
 */
function distanceFromMarkup(code: DiagnosticCode, before: string): number {
  if (code.startsWith("broken-")) return OPENS_LINK.test(before) ? 0 : Infinity;
  if (code === "undocumented-parameter" || !/parameter|type|result/.test(code)) return Infinity;
  const tag = before.lastIndexOf("@");
  return tag < 0 ? Infinity : before.slice(tag).split(/\s+/).length;
}

function position({ line, endLine = line, column = 1, word, code }: Finding, lines: string[]) {
  const matches: { line: number; column: number; distance: number }[] = [];
  for (let at = line; word && at <= lines.length && matches.length < MOST_MATCHES; at++) {
    if (at > endLine && (matches.length > 0 || at > endLine + LINES_BEYOND)) break;
    const text = lines[at - 1] ?? "";
    for (const index of placesOf(word, text)) {
      const distance = distanceFromMarkup(code, text.slice(Math.max(0, index - LONGEST_EXCERPT), index));
      if (at <= endLine || distance < Infinity) matches.push({ line: at, column: index + 1, distance });
    }
  }
  const least = Math.min(...matches.map(({ distance }) => distance));
  const best = matches.find(({ distance }) => distance === least);
  if (best && word) return { line: best.line, column: best.column, length: word.length };
  return { line, column, length: code === "syntax-error" ? 1 : 0 };
}

/** Gives findings their severity and exact place, without repeats, in the order of the files. */
export function toDiagnostics(
  findings: Finding[],
  checks: Partial<Record<DiagnosticCode, Severity | "off">>,
  textOf: (file: string) => string | null,
): Diagnostic[] {
  const diagnostics = new Map<string, Diagnostic>();
  const habits = Map.groupBy(findings, ({ habit }) => habit);
  const isDoubtful = ({ doubtful, habit }: Finding) =>
    doubtful || (habit !== undefined && (habits.get(habit)?.length ?? 0) >= CONVENTION);
  for (const [file, own] of Map.groupBy(findings, (finding) => finding.file)) {
    const lines = textOf(file)?.split("\n") ?? [];
    for (const finding of own) {
      const { code, message, remedy } = finding;
      const severity = checks[code] ?? (isDoubtful(finding) ? "info" : defaultSeverities[code]);
      if (severity === "off") continue;
      const place = position(finding, lines);
      const excerpt = lines[place.line - 1]?.slice(0, LONGEST_EXCERPT) ?? "";
      diagnostics.set(`${file}\0${place.line}\0${message}`, {
        code,
        severity,
        message,
        remedy,
        file,
        ...place,
        excerpt,
      });
    }
  }
  return sortDiagnostics([...diagnostics.values()]);
}

export function sortDiagnostics(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.sort(
    (left, right) => compareText(left.file, right.file) || left.line - right.line || left.column - right.column,
  );
}
