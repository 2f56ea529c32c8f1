import { expect, test, vi } from "vitest";
import { MANIFEST } from "../../src/files/manifest.ts";
import { publish } from "../../src/output/publish.ts";
import { folderWith, snapshot } from "../support/project.ts";

const disk = vi.hoisted(() => ({ ignoresCase: false, renamesLeft: Number.POSITIVE_INFINITY, refusals: [] }));

// A disk that can ignore case, keeping the spelling that a file was made with, stop among the renames, or refuse some.
vi.mock("node:fs", async (original) => {
  const fs = await original();
  const spelt = (path) =>
    path.split("/").reduce((folder, name) => {
      const names = disk.ignoresCase && fs.existsSync(`${folder}/`) ? fs.readdirSync(`${folder}/`) : [];
      return `${folder}/${names.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name}`;
    });
  const calls = ["lstatSync", "mkdirSync", "readdirSync", "readFileSync", "rmdirSync", "rmSync", "writeFileSync"];
  return {
    ...fs,
    ...Object.fromEntries(calls.map((name) => [name, (path, ...rest) => fs[name](spelt(path), ...rest)])),
    renameSync(from, to) {
      if (disk.renamesLeft-- === 0) throw new Error("stopped");
      const code = disk.refusals.shift();
      if (code) throw Object.assign(new Error(code), { code, syscall: "rename" });
      fs.renameSync(spelt(from), spelt(to));
    },
  };
});

const put = (folder, files) =>
  publish(folder, new Map(Object.entries(files).map(([path, text]) => [path, () => text])), "build").then(
    ({ edited }) => edited,
  );
const contents = (folder) => Object.fromEntries(Object.entries(snapshot(folder)).filter(([path]) => path !== MANIFEST));

test.each([true, false])("a page can change the case of its name; the disk ignores case: %s", async (ignoresCase) => {
  disk.ignoresCase = ignoresCase;
  const folder = folderWith({ "Mine.txt": "mine" });
  await put(folder, { "queue/index.html": "1", "queue/index.md": "same" });
  await put(folder, { "Queue/index.html": "2", "Queue/index.md": "same" });
  expect(contents(folder)).toEqual({ "Mine.txt": "mine", "Queue/index.html": "2", "Queue/index.md": "same" });
  if (ignoresCase) await expect(put(folder, { "mine.txt": "1" })).rejects.toThrow("did not write");
});

test.each([0, 1, 2, 3, 4])("after a stop at rename %i, the next run leaves nothing of either set", async (renames) => {
  const folder = folderWith();
  await put(folder, { a: "1", b: "1", old: "1" });
  disk.renamesLeft = renames;
  await expect(put(folder, { a: "2", b: "2", new: "2" })).rejects.toThrow("stopped");
  const edited = await put(folder, { a: "3" });
  expect([contents(folder), edited]).toEqual([{ a: "3" }, []]);
});

test("a file that another program has open is replaced when that lets go", async () => {
  const folder = folderWith();
  disk.refusals = ["EPERM", "EBUSY", undefined, "EPERM"];
  await put(folder, { a: "1" });
  expect([contents(folder), disk.refusals]).toEqual([{ a: "1" }, []]);
});

test("if it never lets go, the message says what to do, and the old file stays", async () => {
  const folder = folderWith();
  await put(folder, { a: "1" });
  const waits = vi.spyOn(Atomics, "wait").mockReturnValue("timed-out");
  disk.refusals = Array(100).fill("EBUSY");
  await expect(put(folder, { a: "2" })).rejects.toThrow("Close any program that has it open");
  disk.refusals = [];
  waits.mockRestore();
  expect(contents(folder)).toEqual({ a: "1" });
});
