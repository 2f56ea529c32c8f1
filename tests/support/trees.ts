import { inModule } from "./project.ts";

/** The same files, below a folder. */
export function below(folder, files) {
  return Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));
}

/** A module with documented functions of these names. */
export function moduleWith(...names) {
  return inModule(names.map((name) => `--- Does ${name}.\nfunction M.${name}() end`).join("\n"));
}

export function rockspec(name, version, dependencies = []) {
  return `package = "${name}"\nversion = "${version}"
description = { summary = "The ${name} rock.", license = "MIT <https://opensource.org/license/mit>" }
dependencies = { ${["lua >= 5.1", ...dependencies].map((each) => `"${each}"`).join(", ")} }
build = { type = "make" }\n`;
}

/** Paths as the nested tables of a `rock_manifest`. */
function checksums(paths) {
  const byTop = Map.groupBy(paths, (path) => path.split("/")[0]);
  const fields = [...byTop].map(([top, inner]) =>
    inner[0] === top
      ? `["${top}"] = "0"`
      : `["${top}"] = ${checksums(inner.map((path) => path.slice(top.length + 1)))}`,
  );
  return `{ ${fields.join(", ")} }`;
}

/** One rock's files in a LuaRocks tree. `lua` has its modules by path, and `own` what stays in its own folder. */
export function rock(name, version, { lua = {}, binaries = [], own = {}, dependencies } = {}) {
  return {
    ...below("share/lua/5.4", lua),
    ...Object.fromEntries(binaries.map((path) => [`lib/lua/5.4/${path}`, "\x7fELF\0"])),
    ...below(`lib/luarocks/rocks-5.4/${name}/${version}`, {
      [`${name}-${version}.rockspec`]: rockspec(name, version, dependencies),
      rock_manifest: `rock_manifest = { lua = ${checksums(Object.keys(lua))}, lib = ${checksums(binaries)} }`,
      ...own,
    }),
  };
}

export const clay = rock("clay", "1.2-1", {
  lua: {
    "clay/init.lua": inModule(`--- Kneads a lump until it is supple.
--- @usage print(require("clay").knead(2)) --> 4
function M.knead(n) return n * 2 end`),
    "clay/pot.lua": `--- A vessel.
---@class clay.Pot
local Pot = {}
--- Fills it.
function Pot:fill() end
return Pot`,
  },
  own: { "doc/README.md": "# Clay\n\nFor potters and their earthenware.", "tests/test.lua": moduleWith("scaffold") },
});

/** A module that names `clay` in a type and in an example. */
export const usesClay = inModule(`local clay = require("clay")
--- Fires a pot.
---
--- \`\`\`lua
--- local clay = require("clay")
--- clay.knead(1)
--- \`\`\`
---@param pot clay.Pot
function M.fire(pot) end`);

export const kiln = rock("kiln", "0.1-1", { lua: { "kiln.lua": usesClay }, dependencies: ["clay >= 1"] });
