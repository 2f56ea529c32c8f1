import { readFileSync } from "node:fs";
import type { Loaded } from "../load-project.ts";
import type { FileSet } from "../output/publish.ts";
import { downloadUrl } from "./pages/tutorial.ts";

/** The project's own files that pages link to: images and the like, and each tutorial's finished code. */
export function linkedFiles({ project, files }: Loaded): FileSet {
  const set: FileSet = new Map();
  for (const { file, url } of project.assets) set.set(url, () => readFileSync(files.absolute(file)));
  for (const tutorial of project.tutorials) set.set(downloadUrl(tutorial), () => `${tutorial.finalCode}\n`);
  return set;
}
