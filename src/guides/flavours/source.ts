import type { VitepressSite } from "../../config/vitepress.ts";
import type { ProjectFiles } from "../../files/project-files.ts";
import type { Report } from "../../model/diagnostic.ts";
import type { LeftOutBy } from "../../sources/left-out.ts";

/** The guide that is being converted, and its project. */
export interface GuideSource {
  file: string;
  /** The title that its file's name gives it. */
  name: string;
  files: ProjectFiles;
  leftOutBy: LeftOutBy;
  report: Report;
  /** Where `mkdocs.yml` says that snippets are. */
  snippetFolders?: string[] | undefined;
  vitepress?: VitepressSite | undefined;
}

/** The line breaks of a text and nothing else, so that what follows keeps its line. */
export function blanked(text: string): string {
  return text.replace(/[^\n]+/g, "");
}
