import { expect } from "vitest";
import { parseLua } from "../../src/lua/parse.ts";
import { createTutorial } from "../../src/tutorials/lesson.ts";

function treeOf(source) {
  return JSON.stringify(parseLua(source).body, (key, value) => (key === "range" ? undefined : value));
}

/** Types a tutorial in, and checks what every tutorial promises. */
export function expectFaithful(source) {
  const lesson = createTutorial(source);
  const file = [];
  for (const { edits, instruction } of lesson.steps) {
    const [, head, at] = /`(\w+)[^`]*` (?:block|loop|branch) on line (\d+)/.exec(instruction) ?? [];
    if (head) expect(file[at - 1], instruction).toContain(head);
    for (const { line, remove, insert } of edits) file.splice(line - 1, remove, ...insert);
    expect(parseLua(file.join("\n"), { recover: false }).fault, file.join("\n")).toBeNull();
  }
  expect(file.join("\n")).toBe(lesson.finalCode);
  expect(treeOf(lesson.finalCode)).toBe(treeOf(source));

  const told = [
    lesson.title,
    lesson.introduction,
    lesson.finalCode,
    ...lesson.steps.map(({ comment }) => comment),
  ].join("\n");
  const words = parseLua(source).comments.flatMap(({ start, end }) => source.slice(start, end).match(/\w+/g) ?? []);
  expect(words.filter((word) => !told.includes(word))).toEqual([]);
  return lesson;
}
