import type { Config } from "../config/options.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { pagePath } from "../guides/documents.ts";
import type { Report } from "../model/diagnostic.ts";
import type { PlacedLesson } from "../model/tutorial.ts";
import type { Unique } from "../model/urls.ts";
import { guarded } from "../sources/source-file.ts";
import { createTutorial, LessonError } from "./lesson.ts";

/** The files that are listed as tutorials. Each has its address, whether it stands alone or is part of a folder. */
export class Shelf {
  readonly files: ProjectFiles;
  readonly config: Config;
  readonly pages: Unique;
  readonly #report: Report;
  readonly #urls: Map<string, string>;

  constructor(paths: string[], files: ProjectFiles, config: Config, pages: Unique, report: Report) {
    this.files = files;
    this.config = config;
    this.pages = pages;
    this.#report = report;
    this.#urls = new Map(paths.map((file) => [file, pages.claim(`tutorials/${pagePath(file)}`, "/")]));
  }

  urlOf(file: string): string | undefined {
    return this.#urls.get(file);
  }

  /** Undefined for a file that is empty, or has a fault that is then reported. */
  lesson(file: string, fileName: string, isPart = false): PlacedLesson | undefined {
    const [text, url] = [this.files.read(file), this.urlOf(file)];
    if (!text?.trim() || !url) return undefined;
    return guarded(file, this.#report, () => {
      try {
        const lesson = createTutorial(text, { fileName, isPart, wording: this.config.wording });
        return { ...lesson, file, url, calls: [], links: [] };
      } catch (error) {
        if (!(error instanceof LessonError)) throw error;
        this.#report({ ...error.fault, remedy: "Correct the code here: the file has no steps until it parses.", file });
        return undefined;
      }
    });
  }
}
