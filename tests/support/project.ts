import { mkdirSync, mkdtempSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { loadProject } from "../../src/load-project.ts";
import { declarationLines } from "../../src/model/signature-text.ts";
import { allItems } from "../../src/model/walk.ts";
import { filesIn } from "../../src/output/publish.ts";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "moonbook-tests-")));

export function write(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** A new project folder, always called `demo`. */
export function folderWith(files = {}) {
  const folder = join(mkdtempSync(join(scratch, "p-")), "demo");
  mkdirSync(folder);
  return write(folder, files);
}

export function read(folder, path) {
  return readFileSync(join(folder, path), "utf8");
}

/** Every file below a folder, with its content. */
export function snapshot(folder) {
  return Object.fromEntries([...filesIn(folder)].map(([path, content]) => [path, content().toString("latin1")]));
}

/** The model of some files, or of one file `m.lua`, with ways to look into it. */
export async function load(files, options = {}) {
  const project = await loadProject({
    root: folderWith(typeof files === "string" ? { "m.lua": files } : files),
    ...options,
  });
  const items = allItems(project.modules).map(({ subject }) => subject);
  return {
    ...project,
    items,
    ids: items.map(({ id }) => id),
    names: project.modules.map(({ name }) => name),
    codes: project.diagnostics.map(({ code }) => code),
    item: (id) => items.find((item) => item.id === id),
    declared: (id) => declarationLines(items.find((item) => item.id === id)),
  };
}

/** A module `M` around some Lua. */
export function inModule(body) {
  return `local M = {}\n${body}\nreturn M\n`;
}
