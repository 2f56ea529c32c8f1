import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const PENLIGHT = "/usr/share/lua/5.1/pl";

/** Debian's Penlight, or several copies of it under the names pl1, pl2 and so on. */
export function penlightCopies(folder, copies) {
  if (!existsSync(PENLIGHT)) throw new Error("The benchmark needs Debian's lua-penlight, lua-ldoc, lua5.1 and time.");
  for (let copy = 1; copy <= copies; copy++) {
    const name = copies === 1 ? "pl" : `pl${copy}`;
    mkdirSync(join(folder, "lua", name), { recursive: true });
    for (const file of readdirSync(PENLIGHT)) {
      const text = readFileSync(join(PENLIGHT, file), "utf8").replace(/\bpl(?=\.)|(?<=@module )pl\b/g, name);
      writeFileSync(join(folder, "lua", name, file), text);
    }
  }
  // Penlight's own config.ld has these tags; Debian ships the code without it.
  const aliases =
    "tparam_alias('array','array')\ntparam_alias('array2d','array')\nalias('ret',{'return',modifiers={type='$1'}})";
  writeFileSync(join(folder, "config.ld"), `project = 'Penlight'\nfile = 'lua'\ndir = 'ldoc-site'\n${aliases}\n`);
  writeFileSync(join(folder, "nothing.lua"), "return { filter = function() end }\n");
  return folder;
}

export function emptyAstroSite(folder) {
  mkdirSync(join(folder, "src/pages"), { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "src/pages/index.astro"), "<h1>Empty</h1>");
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
  return folder;
}
