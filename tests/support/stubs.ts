import { expect } from "vitest";
import { loadProject } from "../../src/load-project.ts";
import { allItems, isCallable } from "../../src/model/walk.ts";

/** Reads stubs back, and gives the functions of the original that they lack or have with other parameters. */
export async function functionsLost(original, stubFolder) {
  const stubs = await loadProject({ root: stubFolder, sources: ["."] });
  expect(stubs.diagnostics.filter(({ code }) => code === "syntax-error")).toEqual([]);
  const outline = ({ modules }) =>
    allItems(modules)
      .filter(({ subject, module }) => isCallable(subject) && subject.id !== module.name)
      .map(
        ({ subject }) =>
          `${subject.id}${subject.signatures.map(({ params }) => `(${params.map(({ name }) => name)})`).join("")}`,
      );
  const found = new Set(outline(stubs));
  return outline(original).filter((line) => !found.has(line));
}
