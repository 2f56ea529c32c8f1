import { inModule, load } from "./project.ts";

export const list = inModule(`--- Sorts.
function M.sort(items) table.sort(items) return items end
--- Adds up.
function M.sum(a, b) return a + (b or 0) end
--- Whether it has no items.
function M.is_empty(items) return #items == 0 end
--- Both ends.
function M.ends(items) return items[1], items[#items] end
--- Calls a function on each item.
function M.each(items, visit) for _, item in ipairs(items) do visit(item) end end

--- A stack.
local Stack = {}
Stack.__index = Stack
--- Puts on top.
function Stack:push(item) self[#self + 1] = item end
--- Counts.
function Stack:size() return #self end
--- Makes a stack.
function M.stack() return setmetatable({}, Stack) end`);

export const requireList = 'local list = require("list")';

/** The library `list`, with one file of tests. */
export const withSpec = (spec, more = {}) => ({
  "list.lua": list,
  "spec/list_spec.lua": `${requireList}\n${spec}`,
  ...more,
});

/** The examples that a test gives, by the function's name, and without their first line. */
export async function taken(spec, more = {}) {
  const { items } = await load(withSpec(spec, more), { examplesFrom: ["spec"] });
  const codesOf = ({ examples }) => examples.map(({ code }) => code.replace(`${requireList}\n`, ""));
  return Object.fromEntries(
    items.filter(({ examples }) => examples.length > 0).map((item) => [item.name, codesOf(item)]),
  );
}
