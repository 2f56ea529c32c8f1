import { expect, test } from "vitest";
import { builtInDialects } from "../../src/dialects/table.ts";
import { declarationLines } from "../../src/model/signature-text.ts";
import { checkout, load, read } from "../support/project.ts";

function exampleOf(name) {
  const page = read(checkout, `docs/styles/${name}.md`);
  return { code: /```lua skip\n([\s\S]*?)\n```/.exec(page)[1], shown: /```text\n([\s\S]*?)\n```/.exec(page)[1] };
}

const names = builtInDialects.map(({ name }) => name);

test.each(names)("the manual's example of %s gives what the manual shows", async (name) => {
  const { code, shown } = exampleOf(name);
  const { items, diagnostics } = await load({ "sample.lua": code });
  const lines = items.flatMap((item) =>
    declarationLines(item).map((line) => `${item.kind} ${line}${item.documented ? "" : " (undocumented)"}`),
  );
  expect(lines.join("\n")).toBe(shown);
  expect(new Set(items.filter(({ documented }) => documented).map(({ dialect }) => dialect))).toEqual(new Set([name]));
  expect(diagnostics).toEqual([]);
});

test("all styles mix in one project", async () => {
  const files = names.map((name, index) => [`s${index}.lua`, exampleOf(name).code.replaceAll("sample", `s${index}`)]);
  const { items } = await load(Object.fromEntries(files));
  for (const [index, name] of names.entries()) {
    const dialects = items
      .filter(({ source, documented }) => documented && source.file === `s${index}.lua`)
      .map(({ dialect }) => dialect);
    expect(new Set(dialects)).toEqual(new Set([name]));
  }
});
