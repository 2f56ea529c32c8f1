import { isTealFile } from "../files/paths.ts";
import { ProjectFiles } from "../files/project-files.ts";
import { codeBlocksIn, isLuaBlock } from "../markdown/code-blocks.ts";
import type { Item } from "../model/api.ts";
import type { Report } from "../model/diagnostic.ts";
import { pathFor, type Unique } from "../model/urls.ts";
import { reportEmptyPaths } from "../sources/empty-paths.ts";
import { guarded } from "../sources/source-file.ts";
import type { Candidate } from "./candidate.ts";
import { choose, type Offer } from "./choose.ts";
import { type Library, offerFinder } from "./offers.ts";
import { candidatesIn } from "./read/file.ts";
import { codeFilesIn, findTestPaths } from "./test-files.ts";

function hasExample({ examples, description }: Item): boolean {
  return examples.length > 0 || codeBlocksIn(description).some(isLuaBlock);
}

function readCandidates(file: string, files: ProjectFiles, report: Report): Candidate[] {
  const text = files.read(file) ?? "";
  const { candidates = [], fault } = guarded(file, report, () => candidatesIn(text, isTealFile(file))) ?? {};
  if (fault)
    report({ ...fault, code: "file-skipped", message: `No examples are taken from this file. ${fault.message}`, file });
  return candidates;
}

/** The examples that some files give each public function that has none. */
function examplesIn(paths: string[], library: Library, report: Report): Offer[] {
  if (paths.length === 0) return [];
  const offersOf = offerFinder(library);
  const offers = paths.flatMap((file) =>
    readCandidates(file, library.files, report).flatMap((candidate) => offersOf(candidate, file)),
  );
  return [...Map.groupBy(offers, ({ item }) => item)].flatMap(([item, own]) => (hasExample(item) ? [] : choose(own)));
}

/** How many more functions would have an example, if `examplesFrom` named the project's tests. */
export function gainFromTests(library: Library): { paths: string[]; functions: number } {
  // With files of its own, so that nothing is reported of tests that nobody has asked to read.
  const { config } = library;
  const files = new ProjectFiles(config.root, { encoding: config.encoding });
  const paths = findTestPaths(files, config);
  const chosen = examplesIn(codeFilesIn(paths, files, config), { ...library, files }, () => {});
  return { paths, functions: new Set(chosen.map(({ item }) => item)).size };
}

/** Gives functions examples from the example files and from `examplesFrom`, and each file that gave one a page. */
export function addExamples(library: Library, pages: Unique, report: Report): void {
  const { project, config, files } = library;
  const named = config.examplesFrom.length > 0 ? codeFilesIn(config.examplesFrom, files, config) : [];
  reportEmptyPaths("examplesFrom", config.examplesFrom, named, files);
  const paths = new Set([...project.examples.map(({ file }) => file), ...named]);
  const cited = new Set<string>();
  for (const { item, file, code, candidate } of examplesIn([...paths], library, report)) {
    const language = isTealFile(file) ? "teal" : /\.luau$/i.test(file) ? "luau" : "lua";
    item.examples.push({ code, language, source: { file, line: candidate.line } });
    cited.add(file);
  }
  if (!config.sourcePages) return;
  const published = new Set([...project.files, ...project.examples].map(({ file }) => file));
  for (const file of paths.intersection(cited).difference(published))
    project.files.push({ file, requireName: null, url: pages.claim(`source/${pathFor(file)}`, "/") });
}
