import type { ProjectFiles } from "../files/project-files.ts";
import type { Tutorial } from "../model/tutorial.ts";
import type { FileSet } from "../output/publish.ts";
import { downloadUrl, lessonsOf } from "../tutorials/parts.ts";

/** A tutorial's finished files. */
export function tutorialDownloads(tutorial: Tutorial, _files: ProjectFiles): FileSet {
  return new Map(lessonsOf(tutorial).map((lesson) => [downloadUrl(lesson), () => `${lesson.finalCode}\n`]));
}
