import { publishedBytes } from "../files/svg.ts";
import type { Loaded } from "../load-project.ts";
import type { FileSet } from "../output/publish.ts";
import { tutorialDownloads } from "./tutorial-downloads.ts";

/** The project's own files that pages link to: images and the like, and each tutorial's finished code. */
export function linkedFiles({ project, files }: Loaded): FileSet {
  const set: FileSet = new Map();
  for (const { file, url } of project.assets) set.set(url, () => publishedBytes(files.absolute(file)));
  for (const tutorial of project.tutorials)
    for (const [path, make] of tutorialDownloads(tutorial, files)) set.set(path, make);
  return set;
}
