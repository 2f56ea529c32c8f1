import { fill } from "../config/wording.ts";
import { titleFromFile } from "../guides/documents.ts";
import type { Edit, Lesson, Step, Tutorial } from "../model/tutorial.ts";
import { lessonsOf } from "./parts.ts";

/** A lesson, with the other files of its folder if it has any. */
export type Walkable<Part> = Part & { parts?: Part[] | undefined; supplied?: Tutorial["supplied"] };

/** A step as the reader meets it. A call-out has no number of its own, and so no heading. */
export interface Stop<Part> {
  step: Step;
  number: number;
  heading: string | null;
  /** The file that it is about. The step that supplies files has none. */
  lesson?: Part | undefined;
}

/** What a part's opening comment says, less the lines that the files of a program all start with. */
function openingOf({ title, introduction, fileName }: Lesson, whole: Lesson): string {
  const isNews = title !== titleFromFile(fileName) && !whole.title.startsWith(title);
  const told = new Set(whole.introduction.split("\n\n"));
  return [isNews ? title : "", ...introduction.split("\n\n")].filter((text) => text && !told.has(text)).join("\n\n");
}

/** The steps of all files, numbered through. */
export function walkthroughOf<Part extends Lesson>(tutorial: Walkable<Part>): Stop<Part>[] {
  const { supplied, wording } = tutorial;
  const copying: Step[] = supplied ? [{ kind: "file", instruction: supplied.instruction, comment: "", edits: [] }] : [];
  const typing = lessonsOf<Part>(tutorial).flatMap((lesson) =>
    lesson.steps.map((step, at) => ({
      lesson,
      step: at === 0 && lesson !== tutorial ? { ...step, comment: openingOf(lesson, tutorial) } : step,
    })),
  );
  let number = 0;
  return [...copying.map((step) => ({ step })), ...typing].map((stop) => {
    const heading = stop.step.kind === "comment" ? null : fill(wording.step, { number: ++number });
    return { ...stop, number, heading };
  });
}

/** An edit's lines without the blank ones at its edges, and the number of the first. */
export function shownLines({ line, insert }: Edit): { lines: string[]; line: number } {
  const first = Math.max(0, insert.findIndex(Boolean));
  return { lines: insert.slice(first, insert.findLastIndex(Boolean) + 1), line: line + first };
}
