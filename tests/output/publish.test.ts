import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { MANIFEST } from "../../src/files/manifest.ts";
import { publish } from "../../src/output/publish.ts";
import { folderWith, snapshot, write } from "../support/project.ts";

const fileSet = (files) => new Map(Object.entries(files).map(([path, text]) => [path, () => text]));
const contents = (folder) => Object.fromEntries(Object.entries(snapshot(folder)).filter(([path]) => path !== MANIFEST));

test("only a writer's own files are replaced or deleted", async () => {
  const folder = folderWith({ "notes.md": "mine" });
  await publish(
    folder,
    fileSet({ "a/old.html": "1", "b/old.html": "1", "edited.html": "1", "index.html": "1" }),
    "build",
  );
  await publish(folder, fileSet({ "api.md": "1" }), "markdown");
  write(folder, { "a/mine.txt": "mine", "edited.html": "mine now" });
  await publish(folder, fileSet({ "index.html": "2" }), "build");
  expect(contents(folder)).toEqual({
    "notes.md": "mine",
    "a/mine.txt": "mine",
    "edited.html": "mine now",
    "api.md": "1",
    "index.html": "2",
  });
});

test("a file or a link in the way stops it before anything changes", async () => {
  const [folder, outside] = [folderWith({ "index.html": "mine" }), folderWith()];
  symlinkSync(outside, join(folder, "linked"));
  for (const path of ["index.html", "index.html/x", "linked/x.html"]) {
    await expect(publish(folder, fileSet({ "new.html": "1", [path]: "1" }), "build")).rejects.toThrow(
      `did not write and would have to replace: ${path}`,
    );
  }
  expect([snapshot(folder), snapshot(outside)]).toEqual([{ "index.html": "mine" }, {}]);
});

test("a failure on the way leaves the previous files whole", async () => {
  const folder = folderWith();
  await publish(folder, fileSet({ a: "1", b: "1" }), "build");
  const before = snapshot(folder);
  await expect(publish(folder, fileSet({ a: "2", "../b": "2" }), "build")).rejects.toThrow("outside the output folder");
  expect(snapshot(folder)).toEqual(before);
});

test("a manifest cannot make it delete outside, and a dead process's lock does not block it", async () => {
  const parent = folderWith({ precious: "1" });
  const folder = write(join(parent, "site"), {
    [MANIFEST]: '{"files":{"../precious":"build NWoZK3kTsExUV00Ywo1G5jlUKKs"}}',
    ".moonbook-lock/owner": "2147483000",
  });
  await publish(folder, fileSet({ a: "1" }), "build");
  expect(Object.keys(snapshot(parent)).sort()).toEqual(["precious", `site/${MANIFEST}`, "site/a"]);
});
