import type { Module } from "../model/api.ts";
import type { PlacedLesson, Tutorial } from "../model/tutorial.ts";
import { lessonsOf } from "../tutorials/parts.ts";
import { CodeNames } from "./code-names.ts";
import type { Linker } from "./linker.ts";

/** The end of a callee, by which a page finds its calls: `:sort` in `rows():sort`. */
const WRITTEN_NAME = /[.:]?[\w.:]*$/;

/** Links a tutorial and the documented functions that it calls, both ways. */
export function linkCalls(tutorial: Tutorial, modules: Module[], linker: Linker): void {
  const names = new CodeNames(modules, linker);
  const called = lessonsOf<PlacedLesson>(tutorial).flatMap((lesson) => {
    const calls = new Map(
      names
        .mentionsIn(lesson.finalCode)
        .flatMap(({ callee, target }) => (callee ? [[WRITTEN_NAME.exec(callee.slice(-200))?.[0] ?? "", target]] : [])),
    );
    lesson.calls = [...calls].map(([text, { url }]) => ({ text, url }));
    return [...calls.values()];
  });
  for (const target of new Set(called)) target.tutorials.push({ text: tutorial.title, url: tutorial.url });
}
