import { expect, test } from "vitest";
import { symbolFinder } from "../../src/client/rank.ts";
import { symbolIndex } from "../../src/site/symbols.ts";
import { inModule, load } from "../support/project.ts";

/** A module of functions, each given as its name, its type and its summary. */
function moduleOf(functions) {
  const declared = functions.map(([name, type, summary]) => {
    const [params, result] = type.split(" -> ").map((side) => side.split(", ").filter(Boolean));
    const tags = [
      ...params.map((each, index) => `---@param p${index} ${each}`),
      ...result.map((each) => `---@return ${each}`),
    ];
    return `---${summary}\n${tags.join("\n")}\nfunction M${name}(${params.map((_, index) => `p${index}`)}) end`;
  });
  return inModule(declared.join("\n\n"));
}

const project = await load({
  "lua/kit/List.lua": `---A list of values.\n---@class kit.List\n${moduleOf([
    [".new", "table? -> kit.List", "Makes a list from a table."],
    [":sort", "function? -> kit.List", "Puts the items in order, in place."],
    [":sorted", "function? -> kit.List", "Returns an ordered copy."],
    [":join", "string -> string", "Joins the items with a separator."],
    [":isEmpty", " -> boolean", "Tells whether there are no items."],
  ])}`,
  "lua/kit/text.lua": moduleOf([
    [".split", "string, string? -> string[]", "Cuts a string into a list at each separator."],
    [".splitlines", "string -> string[]", "Cuts a string at its line breaks."],
    [".trim", "string -> string", "Removes the whitespace from both ends."],
    [".pad", "string, integer -> string", "Fills a string with spaces up to a width."],
    [".starts_with", "string, string -> boolean", "Tells whether a string has a prefix."],
  ]),
  "lua/kit/tables.lua": moduleOf([
    [".sort", "table -> function", "Iterates over the keys in order."],
    [".copy", "table -> table", "Copies the top level of a table."],
    [".deepcopy", "table -> table", "Copies a table and every table within it."],
    [".parse", "string -> table", "Reads a table from Lua source."],
    [".count", "table -> integer", "Counts the entries."],
  ]),
  "lua/kit/path.lua": moduleOf([
    [".join", "string, string -> string", "Puts a folder and a name together."],
    [".exists", "string -> boolean", "Tells whether a file is there."],
  ]),
  "lua/kit/core.lua": moduleOf([
    [".trim", "string -> string", "Removes the whitespace from both ends."],
    [".parse", "string -> table", "Reads a table."],
    [".intern", "string -> integer", "Gives a string its number."],
  ]),
});
for (const subject of [...project.modules, ...project.items]) subject.internal = subject.url.includes("kit.core");
const find = symbolFinder(symbolIndex(project));
const names = (query, options) => find(query, 10, options).map(([name]) => name);

test.each([
  ["sort list", "kit.List:sort"],
  ["list sort", "kit.List:sort"],
  ["how do I sort a list", "kit.List:sort"],
  ["sort tables", "kit.tables.sort"],
  ["path join", "kit.path.join"],
  ["join list", "kit.List:join"],
  ["is empty", "kit.List:isEmpty"],
  ["list isempty", "kit.List:isEmpty"],
  ["startsWith", "kit.text.starts_with"],
  ["split lines", "kit.text.splitlines"],
  ["deep copy", "kit.tables.deepcopy"],
  ["ends whitespace removes", "kit.text.trim"],
  ["removing whitespace", "kit.text.trim"],
  ["remove whitspace", "kit.text.trim"],
  ["string width spaces", "kit.text.pad"],
  ["prefix", "kit.text.starts_with"],
  ["count entry", "kit.tables.count"],
  ["string -> table", "kit.tables.parse"],
  ["string -> {string}", "kit.text.splitlines"],
  ["(int, str) -> string", "kit.text.pad"],
  ["string, string -> bool", "kit.text.starts_with"],
  ["table -> number", "kit.tables.count"],
  ["table -> List", "kit.List.new"],
  ["kit.List -> boolean", "kit.List:isEmpty"],
  ["-> fun()", "kit.tables.sort"],
  ["kit.core.trim", "kit.core.trim"],
  ["intern", "kit.core.intern"],
])("%s finds %s first", (query, name) => {
  expect(names(query)[0]).toBe(name);
});

test("a search by type lists near signatures after exact ones, internal ones last, and no others", () => {
  expect(names("string -> table")).toEqual([
    "kit.tables.parse",
    "kit.text.splitlines",
    "kit.text.split",
    "kit.core.parse",
  ]);
  expect(names("thread -> table")).toEqual([]);
  expect(names("->")).toEqual([]);
});

test("an internal name follows the public ones", () => {
  expect(names("trim")).toEqual(["kit.text.trim", "kit.core.trim"]);
});

test("some of the words are enough only for a guess", () => {
  expect(names("whitespace banish")).toEqual([]);
  expect(names("whitespace banish", { mayGuess: true })[0]).toBe("kit.text.trim");
});
