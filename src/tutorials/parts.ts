import { posix } from "node:path";
import type { PlacedLesson, Tutorial } from "../model/tutorial.ts";
import { segmentFor } from "../model/urls.ts";

/** The files of a tutorial in the order that the reader types them. */
export function lessonsOf<Part>(tutorial: Part & { parts?: Part[] | undefined }): Part[] {
  return [...(tutorial.parts ?? []), tutorial];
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
