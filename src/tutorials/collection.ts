import { posix } from "node:path";
import type { Config } from "../config/options.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { pagePath } from "../guides/documents.ts";
import type { Report } from "../model/diagnostic.ts";
import type { Tutorial } from "../model/tutorial.ts";
import type { Unique } from "../model/urls.ts";
import { guarded } from "../sources/source-file.ts";
import { createTutorial, LessonError } from "./lesson.ts";

/** In the order that the configuration names them; within a folder, `2-x.lua` comes before `10-y.lua`. */
function inReadingOrder(paths: string[], named: string[] = []): string[] {
  if (named.some((path) => /\.luau?$/i.test(path) && !path.includes("*"))) return paths;
  return paths.toSorted((left, right) => left.localeCompare(right, "en", { numeric: true }));
}

export function readTutorials(
  paths: string[],
  files: ProjectFiles,
  config: Config,
  pages: Unique,
  report: Report,
): Tutorial[] {
  const read = (file: string): Tutorial | undefined => {
    const text = files.read(file);
    if (!text?.trim()) return undefined;
    try {
      // A number in front of a file's name only sets the order.
      const fileName = posix.basename(file).replace(/^\d+[-_ ]+(?=[^.])/, "");
      const lesson = createTutorial(text, { fileName, wording: config.wording });
      return { ...lesson, file, url: pages.claim(`tutorials/${pagePath(file)}`, "/"), calls: [], links: [] };
    } catch (error) {
      if (!(error instanceof LessonError)) throw error;
      report({ ...error.fault, remedy: "Correct the code here: the tutorial is left out until it parses.", file });
      return undefined;
    }
  };
  return paths.length === 0
    ? []
    : inReadingOrder(paths, config.tutorials).flatMap((file) => guarded(file, report, () => read(file)) ?? []);
}
