import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { load } from "../support/project.ts";

const INSTALLED = "/usr/share/lua/5.1/";

/** Prints the name of each public function of a module that is written in Lua. */
const REFLECT = `
for name, f in pairs(require(os.getenv("MODULE"))) do
  if type(f) == "function" and name:find("^%a") and debug.getinfo(f, "S").what == "Lua" then print(name) end
end`;

function filesOf(debianPackage) {
  const listed = execFileSync("dpkg", ["-L", debianPackage], { encoding: "utf8" }).split("\n");
  const own = listed.filter((file) => file.startsWith(INSTALLED) && file.endsWith(".lua"));
  return Object.fromEntries(own.map((file) => [`lua/${file.slice(INSTALLED.length)}`, readFileSync(file)]));
}

test.each([
  ["lua-unit", "luaunit"],
  ["lua-luassert", "luassert"],
  ["lua-socket", "socket.url"],
  ["lua-penlight", "pl.MultiMap"],
  ["lua-penlight", "pl.func"],
])("of %s, the model has each function that require(%j) gives in LuaJIT", async (debianPackage, name) => {
  const printed = execFileSync("luajit", ["-e", REFLECT], { encoding: "utf8", env: { ...process.env, MODULE: name } });
  const real = printed.trim().split("\n");
  const { modules } = await load(filesOf(debianPackage));
  const { items, inherited } = modules.find(({ requireName }) => requireName === name);
  const shown = [
    ...items.filter(({ signatures }) => signatures.length > 0).map((item) => item.name),
    ...inherited.flatMap(({ members }) => members.map(({ text }) => text)),
  ];
  expect(real.length).toBeGreaterThan(5);
  expect(real.filter((each) => !shown.includes(each))).toEqual([]);
});
