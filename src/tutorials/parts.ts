import { posix } from "node:path";
import type { PlacedLesson } from "../model/tutorial.ts";
import { segmentFor } from "../model/urls.ts";

/** The files of a tutorial in the order that the reader types them. */
export function lessonsOf<Part>(tutorial: Part & { parts?: Part[] | undefined }): Part[] {
  return [...(tutorial.parts ?? []), tutorial];
}

export function downloadUrl({ url, fileName }: Pick<PlacedLesson, "url" | "fileName">): string {
  return url + segmentFor(posix.basename(fileName));
}
