import { fill } from "../config/wording.ts";
import { codeBlock } from "../markdown/code-spans.ts";
import type { Lesson, Step } from "../model/tutorial.ts";

/** The steps with their headings. A call-out has no number, and so no heading. */
export function numberedSteps({ steps, wording }: Lesson): { step: Step; number: number; heading: string | null }[] {
  let number = 0;
  return steps.map((step) => {
    if (step.kind !== "comment") number++;
    return { step, number, heading: step.kind === "comment" ? null : fill(wording.step, { number }) };
  });
}

function numberedCode(lines: string[], first: number): string {
  const width = Math.max(2, String(first + lines.length - 1).length);
  return lines.map((line, index) => `${String(first + index).padStart(width, "0")}${line && ` ${line}`}`).join("\n");
}

/** `depth` is that of the title. */
export function lessonMarkdown(lesson: Lesson, depth = 1): string {
  const heading = (text: string, below: number) => `${"#".repeat(depth + below)} ${text}`;
  const parts = [heading(lesson.title, 0), lesson.introduction];
  for (const { step, heading: title } of numberedSteps(lesson)) {
    if (title === null) {
      parts.push(step.comment.replace(/^/gm, "> "));
      continue;
    }
    const code = step.edits.map(({ insert, line }) => codeBlock(numberedCode(insert, line), "lua"));
    parts.push(heading(title, 1), step.instruction, ...code, step.comment);
  }
  const { finalHeading, finalInstruction } = lesson.wording;
  parts.push(
    heading(finalHeading, 1),
    finalInstruction,
    codeBlock(numberedCode(lesson.finalCode.split("\n"), 1), "lua"),
  );
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}
