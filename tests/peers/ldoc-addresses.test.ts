import { join } from "node:path";
import { expect, test } from "vitest";
import { penlightCopies } from "../../scripts/bench/projects.js";
import { execute, moonbook } from "../support/cli.ts";
import { forwarded } from "../support/old-addresses.ts";
import { folderWith, read, snapshot, write } from "../support/project.ts";

test("each page and anchor of LDoc's site of Penlight leads to the same thing on the new one", async () => {
  const root = write(penlightCopies(folderWith(), 1), { "manual/01-start.md": "# Start\n\n## Lists & maps\n\nText." });
  write(root, { "config.ld": `${read(root, "config.ld")}\ntopics = "manual"\nkind_names = { module = "Libraries" }` });
  const old = folderWith();
  await execute("ldoc", ["--quiet", "--dir", old, "."], { cwd: root });
  expect((await moonbook(root, "build", "--base", "/Penlight/")).code).toBe(0);

  const site = snapshot(join(root, "site"));
  const pages = Object.entries(snapshot(old)).filter(([path]) => /\/.*\.html$/.test(path));
  const addresses = pages.flatMap(([path, markup]) => [
    [path, ""],
    ...markup.matchAll(/<a name( ?)= ?"([^"]+)"/g).map(([, isItem, anchor]) => [path, anchor, isItem]),
  ]);
  const astray = addresses.filter(([path, anchor, isItem]) => {
    const [page, id = ""] = forwarded(site[path], anchor).replace("/Penlight/", "").split("#");
    const markup = site[`${page}index.html`];
    const isThere = id === "" ? markup !== undefined : markup?.includes(` id="${id}"`);
    return !isThere || (isItem && !(id || page).includes(anchor.replace(/.*[.:]/, "")));
  });
  expect(addresses.length).toBeGreaterThan(550);
  expect(astray).toEqual([]);
});
