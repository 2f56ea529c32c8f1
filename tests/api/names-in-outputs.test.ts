import { join } from "node:path";
import { expect, test } from "vitest";
import { stubFiles } from "../../src/exports/luacats/stubs.ts";
import { pagesOf } from "../support/pages.ts";
import { load, snapshot } from "../support/project.ts";

const filesOf = (name) => snapshot(join(import.meta.dirname, "cases", name));

test("an enum's page and stub have the paths by which callers reach it", async () => {
  const files = filesOf("enum-paths");
  expect(pagesOf(files).text("modules/paint/")).toContain(
    "In code, it is paint.Shade, apart from paint.MoreShades.OCHRE.",
  );
  const stub = stubFiles(await load(files)).get("paint.lua");
  expect(stub).toContain("---@enum Shade\nM.Shade = {");
  expect(stub).toContain('---@enum (partial) Shade\nM.MoreShades = {\n  ["OCHRE"] = 3,\n}');
});

test("a class's variable links in an example as it does in prose", () => {
  const body = pagesOf(filesOf("class-by-its-variable")).body("modules/kit/");
  const example = body.slice(body.indexOf("Example"));
  expect(example).toMatch(/<a href="\/modules\/kit\.fifo\/#push"[^>]*>(?:<[^>]*>)*push/);
});
