import { type Diagnostic, type DiagnosticCode, defaultSeverities, type Finding, type Severity } from "./diagnostic.ts";
import { compareText } from "./walk.ts";

const LONGEST_EXCERPT = 240;

/** The first place of a word in a line where it is not part of a longer one. */
function findWord(line: string, word: string): number {
  for (let at = line.indexOf(word); at >= 0; at = line.indexOf(word, at + 1)) {
    const isCut = (inside: string | undefined, outside: string | undefined) => /^\w\w$/.test(`${inside}${outside}`);
    if (!isCut(word[0], line[at - 1]) && !isCut(word.at(-1), line[at + word.length])) return at;
  }
  return -1;
}

function position({ line, endLine = line, column = 1, word, code }: Finding, lines: string[]) {
  const matches: { line: number; column: number; length: number }[] = [];
  for (let at = line; word && at <= Math.min(endLine, lines.length); at++) {
    const index = findWord(lines[at - 1] ?? "", word);
    if (index >= 0) matches.push({ line: at, column: index + 1, length: word.length });
    if (matches.length > 20) break;
  }
  // A parameter's name or a type is meant where a tag has it, though the prose above may have it too.
  const onTag = /parameter|type/.test(code)
    ? matches.find((match) => /@|^\s*(?:local )?function/.test(lines[match.line - 1] ?? ""))
    : undefined;
  return onTag ?? matches[0] ?? { line, column, length: code === "syntax-error" ? 1 : 0 };
}

/** Gives findings their severity and exact place, without repeats, in the order of the files. */
export function toDiagnostics(
  findings: Finding[],
  checks: Partial<Record<DiagnosticCode, Severity | "off">>,
  textOf: (file: string) => string | null,
): Diagnostic[] {
  const diagnostics = new Map<string, Diagnostic>();
  for (const [file, own] of Map.groupBy(findings, (finding) => finding.file)) {
    const lines = textOf(file)?.split("\n") ?? [];
    for (const finding of own) {
      const { code, message, remedy } = finding;
      const severity = checks[code] ?? (finding.doubtful ? "info" : defaultSeverities[code]);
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
