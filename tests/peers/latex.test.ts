import { expect, test } from "vitest";
import { penlightCopies } from "../../scripts/bench/projects.js";
import { execute, moonbook } from "../support/cli.ts";
import { folderWith } from "../support/project.ts";
import { richProject } from "../support/rich-project.ts";

async function compiled(cwd) {
  for (const _pass of [1, 2]) {
    const { code, stdout } = await execute("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "main.tex"], {
      cwd,
    });
    expect(code, stdout.slice(-2000)).toBe(0);
  }
  return (await execute("pdftotext", ["main.pdf", "-"], { cwd })).stdout.replace(/\s+/g, " ");
}

test("awkward comments print as text, with contents and an index", async () => {
  const folder = folderWith(richProject);
  await moonbook(folder, "export", "latex", "--out", "main.tex");
  const text = await compiled(folder);
  expect(text).toMatch(/100% of a_b & #1, \\input\{\/etc\/passwd\} .+5c .+ \$x\$, café λ \[U\+2318\] ?, <name>/);
  expect(text).toMatch(/Contents.*\\end\{verbatim\}.*Index.*grow kit\.Shape ?, \d/);
  expect(text).not.toContain("??");
});

test("a fragment compiles inside a bare document", async () => {
  const folder = folderWith({
    ...richProject,
    "main.tex":
      "\\documentclass{report}\\usepackage[T1]{fontenc}\\usepackage{lmodern}\\begin{document}\\input{part}\\end{document}",
  });
  await moonbook(folder, "export", "latex", "--fragment", "--out", "part.tex");
  expect(await compiled(folder)).toContain("Measures a shape.");
});

test("Penlight's manual compiles", async () => {
  const folder = penlightCopies(folderWith(), 1);
  await moonbook(folder, "export", "latex", "--out", "main.tex");
  expect(await compiled(folder)).toContain("pl.tablex.deepcopy");
});
