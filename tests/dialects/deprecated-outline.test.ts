import { expect, test } from "vitest";
import { load } from "../support/project.ts";

// This file passes unchanged at commit 7973ae9, the first release.

const source = `local Base = {}
local M = { Inner = setmetatable({}, { __index = Base }) }
local Child = setmetatable({}, Base)
local env = {}
if setfenv then setfenv(1, env) else _ENV = setmetatable(M, {}) end
setmetatable(Child, { __index = M.Inner })
--! Makes one.
function M.new()
  local self = {}
  setmetatable(self, Child)
  setmetatable(env, Base)
  return self
end
function M.other(x)
  if x then return Child(x):copy() end
  return x or M.new()
end
return setmetatable(M, { __index = Base })
`;

test("a user's own style reads the first release's guesses at classes and exports", async () => {
  let seen = {};
  const style = {
    name: "bang",
    recognise: ({ lines, declaration }) => (lines[0].text[0] === "!" && declaration.shape.sources ? "sure" : "no"),
    read(blocks, { file: { outline } }) {
      const ofKind = (kind, key) =>
        outline.declarations
          .filter(({ shape, inFunction }) => shape.kind === kind && !inFunction)
          .map(({ path, shape }) => [path.join("."), shape[key]]);
      const { environments, inheritance } = outline;
      const [parents, sources] = [ofKind("table", "parent"), ofKind("function", "sources")].map(Object.fromEntries);
      seen = { environments, inheritance, parents, sources, needs: outline.needs };
      return blocks.map(({ line, declaration }) => ({ role: "item", line, declaration, text: "Mine." }));
    },
  };
  const { items } = await load(source, { customDialects: [style] });
  expect(items.find(({ name }) => name === "new").summary).toBe("Mine.");
  expect(seen).toEqual({
    environments: ["env", "M"],
    inheritance: [
      { table: ["Child"], parent: ["M", "Inner"] },
      { table: ["M"], parent: ["Base"] },
    ],
    parents: { Base: null, M: null, "M.Inner": ["Base"], Child: ["Base"], env: null },
    sources: { "M.new": ["self", "Child"], "M.other": ["M.new", "Child.copy"] },
    needs: { modules: [], globals: ["setmetatable"] },
  });
});
