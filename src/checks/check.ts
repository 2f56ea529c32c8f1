import { worthTelling } from "../links/worth-telling.ts";
import type { Loaded } from "../load-project.ts";
import type { Diagnostic, Finding } from "../model/diagnostic.ts";
import { sortDiagnostics, toDiagnostics } from "../model/place-findings.ts";
import { allSubjects, idOf, isItem, originalIdOf } from "../model/walk.ts";
import { checkParameters } from "./parameters.ts";
import { checkResults } from "./results.ts";
import { firstUses, typeChecker } from "./types.ts";

/** How far below a function's first line its parameters may stand. */
const SIGNATURE_LINES = 20;

/** The problems met while reading, and those where the documentation has drifted from the code. */
export function checkProject(loaded: Loaded): Diagnostic[] {
  const { project, config, files } = loaded;
  const checkTypes = typeChecker(loaded);
  const subjects = allSubjects(project.modules);
  const ids = new Set(subjects.map(({ subject }) => idOf(subject)));
  const seen = new Set<string>();
  let current = { file: "", lines: [""] };
  const linesOf = (file: string) => {
    if (current.file !== file) current = { file, lines: (files.peek(file) ?? "").split("\n") };
    return current.lines;
  };
  const findings = subjects.flatMap((placed): Finding[] => {
    const { subject } = placed;
    const { file, line, comment } = subject.source;
    const isAlias = ids.has(originalIdOf(subject) ?? "");
    // One comment may document a function under two names.
    const place = `${file}:${comment?.[0]}:${isItem(subject) && subject.definition ? "" : subject.url}`;
    if (!comment || isAlias || seen.has(place)) return [];
    seen.add(place);
    const commentText = () =>
      linesOf(file)
        .slice(comment[0] - 1, comment[1])
        .join("\n");
    const drift = isItem(subject) ? [...checkParameters(subject), ...checkResults(subject, commentText)] : [];
    return [...drift, ...checkTypes(placed)].map((finding) => {
      const isInCode = finding.code === "undocumented-parameter";
      return {
        ...finding,
        file,
        line: isInCode ? line : comment[0],
        endLine: isInCode ? line + SIGNATURE_LINES : Math.max(line, comment[1]),
      };
    });
  });
  const told = firstUses(worthTelling(findings, project.modules, files));
  return sortDiagnostics([...project.diagnostics, ...toDiagnostics(told, config.checks, (file) => files.peek(file))]);
}
