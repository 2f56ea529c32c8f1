import type { ProjectFiles } from "../files/project-files.ts";
import type { Documented, Module } from "../model/api.ts";
import type { Finding } from "../model/diagnostic.ts";
import { allSubjects, idOf, originalIdOf } from "../model/walk.ts";
import { isGenerated } from "../sources/generated.ts";

/** These say that something could not be read or shown, which is worth knowing of any file. */
const TELLS_OF_LOSS = /^(?:syntax|file|encoding|reader|config|language|missing|module|unattached|content)-/;

/** Tells which lines of a file only its maintainers read. A line that is nobody's goes with the file as a whole. */
function internalLines(subjects: Documented[], isShown: (subject: Documented) => boolean): (line: number) => boolean {
  const lines = new Map<number, boolean>();
  for (const subject of subjects) {
    const { line, comment: [first, last] = [line, line] } = subject.source;
    for (let at = first; at <= last; at++) lines.set(at, (lines.get(at) ?? true) && !isShown(subject));
    lines.set(line, (lines.get(line) ?? true) && !isShown(subject));
  }
  const isAllInternal = !subjects.some(isShown);
  return (line) => lines.get(line) ?? isAllInternal;
}

/** Leaves out what is found in the comments of internals and of generated files. */
export function worthTelling(findings: Finding[], modules: Module[], files: ProjectFiles): Finding[] {
  if (findings.every(({ code }) => TELLS_OF_LOSS.test(code))) return findings;
  const subjects = allSubjects(modules).map(({ subject }) => subject);
  const byFile = Map.groupBy(subjects, ({ source }) => source.file);
  const aliased = new Set(subjects.map((each) => (each.internal ? undefined : originalIdOf(each))));
  const isShown = (subject: Documented) => !subject.internal || aliased.has(idOf(subject));

  return [...Map.groupBy(findings, ({ file }) => file)].flatMap(([file, own]) => {
    const declared = byFile.get(file);
    if (!declared) return own;
    const isQuiet = isGenerated(file, files) ? () => true : internalLines(declared, isShown);
    return own.filter(({ code, line }) => TELLS_OF_LOSS.test(code) || !isQuiet(line));
  });
}
