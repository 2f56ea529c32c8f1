import { codeBlock, codeSpan } from "../markdown/code-spans.ts";
import type { Lesson } from "../model/tutorial.ts";
import { lessonsOf } from "./parts.ts";
import { shownLines, type Walkable, walkthroughOf } from "./walkthrough.ts";

function numberedCode(lines: string[], first: number): string {
  const width = Math.max(2, String(first + lines.length - 1).length);
  return lines.map((line, index) => `${String(first + index).padStart(width, "0")}${line && ` ${line}`}`).join("\n");
}

/** `depth` is that of the title. */
export function lessonMarkdown(tutorial: Walkable<Lesson>, depth = 1): string {
  const heading = (text: string, below: number) => `${"#".repeat(depth + below)} ${text}`;
  const parts = [heading(tutorial.title, 0), tutorial.introduction];
  for (const { step, heading: title, lesson } of walkthroughOf<Lesson>(tutorial)) {
    if (title === null) {
      parts.push(step.comment.replace(/^/gm, "> "));
      continue;
    }
    parts.push(heading(title, 1), step.comment, step.instruction);
    for (const { lines, line } of step.edits.map(shownLines))
      if (lines.length > 0) parts.push(codeBlock(numberedCode(lines, line), "lua"));
    if (!lesson)
      parts.push((tutorial.supplied?.files ?? []).map(({ fileName }) => `- ${codeSpan(fileName)}`).join("\n"));
  }
  parts.push(heading(tutorial.wording.finalHeading, 1));
  for (const { wording, finalCode } of lessonsOf<Lesson>(tutorial))
    parts.push(wording.finalInstruction, codeBlock(numberedCode(finalCode.split("\n"), 1), "lua"));
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}
