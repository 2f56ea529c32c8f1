import { posix } from "node:path";
import { withoutExtension } from "../files/paths.ts";
import { canonicalModuleName } from "../lua/requires.ts";
import type { PlacedLesson, Tutorial } from "../model/tutorial.ts";
import { segmentFor } from "../model/urls.ts";

/** The files of a tutorial in the order that the reader types them. */
export function lessonsOf<Part>(tutorial: Part & { parts?: Part[] | undefined }): Part[] {
  return [...(tutorial.parts ?? []), tutorial];
}

/** All the finished files as one archive, where there is more than one. */
export function archiveOf({ url, file, parts, supplied }: Tutorial): { url: string; name: string } | undefined {
  const folder = posix.basename(posix.dirname(file));
  const name = `${segmentFor(folder === "." ? "tutorial" : folder)}.zip`;
  return parts || supplied ? { url: url + name, name } : undefined;
}

/** The name by which `require` finds a file of the folder. */
export function moduleNameOf(fileName: string): string {
  return canonicalModuleName(withoutExtension(fileName));
}

export function downloadUrl({ url, fileName }: Pick<PlacedLesson, "url" | "fileName">): string {
  return url + segmentFor(posix.basename(fileName));
}

/** Every published Lua file of a tutorial, whether the reader types it or copies it. */
export function luaFilesOf(tutorial: Tutorial): { fileName: string; download: string; code: string }[] {
  const copied = (tutorial.supplied?.files ?? []).flatMap(({ fileName, download, code }) =>
    download && code !== undefined ? { fileName, download, code } : [],
  );
  const typed = lessonsOf<PlacedLesson>(tutorial).map((lesson) => ({
    fileName: lesson.fileName,
    download: downloadUrl(lesson),
    code: `${lesson.finalCode}\n`,
  }));
  return [...copied, ...typed];
}
