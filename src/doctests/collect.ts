import type { Loaded } from "../load-project.ts";
import { languageOf } from "../markdown/code-language.ts";
import { descendants, parseMarkdown } from "../markdown/parse.ts";
import type { Documented } from "../model/api.ts";
import { localName } from "../model/groups.ts";
import { allSubjects, idOf, isItem, originalIdOf, proseOf } from "../model/walk.ts";
import { type ParsedExample, parseExample } from "./segments.ts";

export interface Example extends ParsedExample {
  /** The item or guide that it documents. */
  owner: string;
  file: string;
  /** The line in the file of each line of the example. */
  lines: number[];
  module: string | undefined;
  subject: string | undefined;
  /** It is taken from a test or an example file, so nobody wrote it as documentation. */
  isTaken?: true;
}

interface Found {
  code: string;
  /** Words after the fence's language, which act like directives. */
  flags: string;
  line: number;
}

function luaBlocks(markdown: string): Found[] {
  if (!/```|~~~| {4}|\t/.test(markdown)) return [];
  return descendants(parseMarkdown(markdown)).flatMap((node) => {
    if (node.type !== "code") return [];
    const isLua = languageOf(node.lang, node.value) === "lua" || (!node.lang && /^> |--[>#!]/m.test(node.value));
    return isLua ? { code: node.value, flags: `${node.lang} ${node.meta}`, line: node.position?.start.line ?? 1 } : [];
  });
}

/** Those that were copied from a guide run as the guide's. */
function examplesOf(subject: Documented | undefined): Omit<Found, "line">[] {
  if (!subject) return [];
  const blocks = subject.dialect === "manual" ? [] : proseOf(subject).flatMap((markdown) => luaBlocks(markdown));
  const own = subject.examples.filter(({ language, guide, source }) => language === "lua" && !guide && !source);
  return [...blocks, ...own.map(({ code }) => ({ code, flags: "" }))];
}

/** Comments lose their markers on the way into the model, so each line is found again by its text. */
function locate(code: string, fileLines: string[], from: number, to: number): number[] {
  const lines = code.split("\n").map((line) => line.trim());
  const holds = (at: number, text: string) => (fileLines[at - 1] ?? "").trimEnd().endsWith(text);
  const fitsAt = (start: number) => lines.every((text, index) => holds(start + index, text));
  const range = Array.from(
    { length: Math.max(0, Math.min(to, fileLines.length) - from + 1) },
    (_, index) => from + index,
  );
  const start = range.find(fitsAt);
  if (start !== undefined) return lines.map((_, index) => start + index);
  let last = from;
  return lines.map((text) => {
    last = range.find((at) => at >= last && (fileLines[at - 1] ?? "").includes(text)) ?? last;
    return last;
  });
}

/** Every example of the comments and the guides, in the order of the files. */
export function collectExamples({ project, files }: Loaded): Example[] {
  const examples = new Map<string, Example>();
  const linesOf = new Map<string, string[]>();
  const add = (
    { code, flags }: Omit<Found, "line">,
    [from, to]: [number, number],
    about: Pick<Example, "owner" | "file" | "module" | "subject">,
  ) => {
    if (!linesOf.has(about.file)) linesOf.set(about.file, files.peek(about.file)?.split("\n") ?? []);
    const parsed = parseExample(code);
    const lines = locate(code, linesOf.get(about.file) ?? [], from, to);
    const directives = {
      skip: parsed.skip || /\b(?:skip|ignore)\b/.test(flags),
      continues: parsed.continues || /\bcontinue\b/.test(flags),
    };
    // Two names for one function share its examples.
    const key = `${about.file}:${lines[0]}:${code}`;
    if (!examples.has(key)) examples.set(key, { ...parsed, ...directives, ...about, lines });
  };

  const requireNames = new Map(project.files.map(({ file, requireName }) => [file, requireName]));
  const subjects = allSubjects(project.modules);
  const byId = new Map(subjects.map(({ subject }) => [idOf(subject), subject]));
  for (const { subject, module } of subjects) {
    const { file, line, comment = [line, line] } = subject.source;
    const about = {
      owner: idOf(subject),
      file,
      module: module.requireName ?? requireNames.get(file) ?? undefined,
      subject: isItem(subject) ? localName(subject, module) : undefined,
    };
    // An alias repeats its target's text.
    const repeated = new Set(
      isItem(subject) ? examplesOf(byId.get(originalIdOf(subject) ?? "")).map(({ code }) => code) : [],
    );
    const range: [number, number] = isItem(subject) ? comment : [comment[0], Number.POSITIVE_INFINITY];
    for (const example of examplesOf(subject)) if (!repeated.has(example.code)) add(example, range, about);
    for (const { code, source } of subject.examples) {
      if (!source) continue;
      const place = { file: source.file, lines: code.split("\n").map(() => source.line) };
      examples.set(`${place.file}:${source.line}:${code}`, {
        ...parseExample(code),
        ...about,
        ...place,
        isTaken: true,
      });
    }
  }
  for (const { file, title, markdown } of project.guides) {
    for (const block of luaBlocks(markdown)) {
      add(block, [Math.max(1, block.line - 1), Number.POSITIVE_INFINITY], {
        owner: title,
        file,
        module: undefined,
        subject: undefined,
      });
    }
  }
  const byFile = Map.groupBy(examples.values(), ({ file }) => file);
  return [...byFile.values()].flatMap((group) =>
    group.sort((left, right) => (left.lines[0] ?? 0) - (right.lines[0] ?? 0)),
  );
}
