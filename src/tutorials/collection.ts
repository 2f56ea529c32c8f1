import { posix } from "node:path";
import type { Config } from "../config/options.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import type { Report } from "../model/diagnostic.ts";
import type { Tutorial } from "../model/tutorial.ts";
import type { Unique } from "../model/urls.ts";
import { guarded } from "../sources/source-file.ts";
import { foldersOf, folderTutorial } from "./folder.ts";
import { Shelf } from "./shelf.ts";

/** In the order that the configuration names them; within a folder, `2-x.lua` comes before `10-y.lua`. */
function inReadingOrder(paths: string[], named: string[] = []): string[] {
  if (named.some((path) => /\.luau?$/i.test(path) && !path.includes("*"))) return paths;
  return paths.toSorted((left, right) => left.localeCompare(right, "en", { numeric: true }));
}

/** The sidebar shows nothing but titles, so those that are alike get the name of their file or folder. */
function tellApart(tutorials: Tutorial[]): void {
  for (const alike of Map.groupBy(tutorials, ({ title }) => title).values()) {
    const names = alike.map(({ file }) => file.replace(/\/main\.luau?$/, ""));
    const short = names.map((name) => posix.basename(name));
    const labels = new Set(short).size === short.length ? short : names;
    if (alike.length > 1) for (const [at, tutorial] of alike.entries()) tutorial.title += ` (${labels[at]})`;
  }
}

export function readTutorials(
  paths: string[],
  files: ProjectFiles,
  config: Config,
  pages: Unique,
  report: Report,
): Tutorial[] {
  const ordered = inReadingOrder(paths, config.tutorials);
  const shelf = new Shelf(ordered, files, config, pages, report);
  const byMain = new Map<string, Tutorial | undefined>();
  const taken = new Set<string>();
  for (const [main, members] of foldersOf(ordered)) {
    const tutorial = guarded(main, report, () => folderTutorial(main, members, shelf));
    byMain.set(main, tutorial);
    for (const { file } of [...(tutorial?.parts ?? []), ...(tutorial?.supplied?.files ?? [])]) taken.add(file);
  }
  const tutorials = ordered.flatMap((file) => {
    if (byMain.has(file) || taken.has(file)) return byMain.get(file) ?? [];
    // A number in front of a file's name only sets the order.
    return shelf.lesson(file, posix.basename(file).replace(/^\d+[-_ ]+(?=[^.])/, "")) ?? [];
  });
  tellApart(tutorials);
  return tutorials;
}
