import type { Loaded } from "../load-project.ts";
import type { Diagnostic, Finding } from "../model/diagnostic.ts";
import { sortDiagnostics, toDiagnostics } from "../model/place-findings.ts";
import { allSubjects, isItem } from "../model/walk.ts";
import { checkParameters, checkResults } from "./parameters.ts";
import { typeChecker } from "./types.ts";

/** The problems met while reading, and those where the documentation has drifted from the code. */
export function checkProject(loaded: Loaded): Diagnostic[] {
  const { project, config, files } = loaded;
  const checkTypes = typeChecker(loaded);
  const seen = new Set<string>();
  const findings = allSubjects(project.modules).flatMap((placed): Finding[] => {
    const { subject } = placed;
    const { file, line, comment } = subject.source;
    // A function that is exported under two names has one comment.
    const place = `${file}:${comment?.[0]}:${isItem(subject) && subject.definition ? "" : subject.url}`;
    if (!comment || seen.has(place)) return [];
    seen.add(place);
    const drift = isItem(subject) ? [...checkParameters(subject), ...checkResults(subject)] : [];
    return [...drift, ...checkTypes(placed)].map((finding) => {
      const isInCode = finding.code === "undocumented-parameter";
      return {
        ...finding,
        file,
        line: isInCode ? line : comment[0],
        endLine: isInCode ? line + 20 : Math.max(line, comment[1]),
      };
    });
  });
  return sortDiagnostics([
    ...project.diagnostics,
    ...toDiagnostics(findings, config.checks, (file) => files.peek(file)),
  ]);
}
