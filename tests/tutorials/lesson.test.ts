import * as fc from "fast-check";
import { expect, test } from "vitest";
import { defaultWording } from "../../src/config/wording.ts";
import { createTutorial } from "../../src/tutorials/lesson.ts";
import { lessonMarkdown } from "../../src/tutorials/markdown.ts";
import { checkout, inModule, load, read } from "../support/project.ts";
import { seeded } from "../support/seeded.ts";
import { expectFaithful } from "../support/tutorial.ts";

test("a variable, a function and its body become numbered steps", () => {
  const lesson = createTutorial(
    "-- Keeps count\nlocal sum = 0\n\n-- Starts up\nfunction Start()\n\n  -- Adds one\n  sum = sum + 1\n\nend",
  );
  expect(lessonMarkdown(lesson).split("\n\n").slice(1)).toEqual([
    ...["## Step 1", "Create a new file called `code.lua` in your project folder."],
    ...["## Step 2", "Keeps count", "Create a new local variable called `sum` inside the script:"],
    "```lua\n01 local sum = 0\n```",
    ...["## Step 3", "Starts up", "Create a new function called `Start()`:"],
    "```lua\n03 function Start()\n04\n05 end\n```",
    ...["## Step 4", "Adds one", "Add the following code to the `Start()` function:"],
    "```lua\n05   sum = sum + 1\n```",
    ...["## Final Code", "When you are done, you should have the following code in the `code.lua` file:"],
    "```lua\n01 local sum = 0\n02\n03 function Start()\n04\n05   sum = sum + 1\n06\n07 end\n```\n",
  ]);
});

test("steps are worded by kind and place", () => {
  const { steps, title, introduction } = expectFaithful(`-- The title
-- And more.

a, b = 1, 2

-- A call-out.

function Update()
  while a do
    if a then
      a = nil
    elseif b then
    else
      on("tick", function()
        return 1
      end)
    end
  end
end`);
  expect([title, introduction]).toEqual(["The title", "And more."]);
  expect(steps.map(({ kind }) => kind)).toEqual([
    "file",
    "variables",
    "comment",
    "function",
    "loop",
    "condition",
    "elseif",
    "else",
  ]);
  expect(steps[5].instruction).toBe("Add the following condition inside the `while a do` loop on line 4:");
});

test.each([
  ['on("tick", function()\n  count()\nend)', ""],
  ['on("tick", function()\n  -- Counts.\n  count()\nend)', "Counts."],
  ["-- Picks.\nif a then\n  b()\nelse\n  c()\nend", "Picks."],
  [`function f()\n${"  g()\n".repeat(9)}end`, ""],
])("%j is one step", (source, comment) => {
  expect(expectFaithful(source).steps.slice(1)).toMatchObject([{ comment }]);
});

test("no two places read alike, in the user's wording too", () => {
  const block = (head, tail = "end") => `${head}\n  -- One.\n  one()\n  -- Two.\n  two()\n${tail}\n`;
  const source = [block("if a then"), block("on(function()", "end)"), block("local function f()")].join("").repeat(2);
  const placesIn = (wording) =>
    createTutorial(source, { wording: { code: "{place}", ...wording } })
      .steps.filter(({ comment }) => comment === "Two.")
      .map(({ instruction }) => instruction);
  expect(placesIn({})).toEqual([
    ...["the `if a then` block on line 1", "the callback of `on()` on line 5", "the `f()` function"],
    ...["the `if a then` block on line 13", "the callback of `on()` on line 17", "the `f()` function on line 21"],
  ]);
  expect(new Set(placesIn({ inCondition: "the test in {owner}", inCallback: "the callback" })).size).toBe(6);
});

test("blank lines and commented-out code stay in the file, and make no call-out", () => {
  const { steps, finalCode } = expectFaithful(
    '-- Title\n\na = 1\n\n\n-- Says why.\n\n-- print("old")\n\n-- Explains.\nb = 2\n-- b = 3\n',
  );
  expect(finalCode).toBe('a = 1\n\n\n-- print("old")\n\nb = 2\n-- b = 3');
  expect(steps.map(({ comment }) => comment).filter(Boolean)).toEqual(["Says why.", "Explains."]);
});

test("the wording can be replaced, and the manual lists all of it", () => {
  expect(
    lessonMarkdown(createTutorial("x = 1", { wording: { step: "Étape {number}", variable: "Créez `{name}`." } })),
  ).toContain("## Étape 2\n\nCréez `x`.");
  expect(
    Object.keys(defaultWording).filter((key) => !read(checkout, "docs/tutorials.md").includes(`\`${key}\``)),
  ).toEqual([]);
});

test("Luau, a shebang and attributes survive", () => {
  const { finalCode } = expectFaithful(
    "#!/bin/lua\n--!strict\ntype A = {\n  x: number,\n}\n@native\nlocal function f(a: A): number\n  return a.x :: number\nend",
  );
  expect(finalCode).toMatch(
    /^#!\/bin\/lua\n--!strict\ntype A = \{[\s\S]*@native\nlocal function f\(a: A\): number\n {2}return a.x :: number\nend$/,
  );
});

test("a collection has an order, links its calls both ways, and leaves a broken file out", async () => {
  const { tutorials, item, diagnostics } = await load({
    "lua/box.lua": inModule(
      "---@class Box\nlocal Box = {}\nfunction Box:open() end\n---@return Box\nfunction M.new() end",
    ),
    "tutorials/10-late.lua": 'local b = require("box")\nlocal mine = b.new()\nmine:open()',
    "tutorials/2-early.lua": "print(1)",
    "tutorials/3-bad.lua": "x = 1\nif x",
  });
  expect(tutorials.map(({ title }) => title)).toEqual(["Early", "Late"]);
  expect(tutorials[1].calls).toEqual([
    { text: "b.new", url: "modules/box/#new" },
    { text: "mine:open", url: "classes/Box/#open" },
  ]);
  expect(item("Box:open").tutorials).toEqual([{ text: "Late", url: "tutorials/10-late/" }]);
  expect(diagnostics).toMatchObject([{ code: "syntax-error", file: "tutorials/3-bad.lua", line: 2 }]);
});

test("generated programs replay to the same syntax tree, parsing at every step", async () => {
  const gap = fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(" ", "\n", "\n\n", "\n  ") },
    fc
      .nat(999)
      .chain((n) =>
        fc.constantFrom(` -- c${n}x\n`, `\n-- c${n}x\n`, `\n\n-- c${n}x\n\n`, `\n-- c${n}x()\n`, ` --[[ c${n}x\n\n]] `),
      ),
  );
  const spaced = (...parts) =>
    fc
      .tuple(...parts.flatMap((part) => [typeof part === "string" ? fc.constant(part) : part, gap]))
      .map((all) => all.slice(0, -1).join(""));
  const simple = fc.constantFrom(
    "local a = 1",
    "b = a;",
    "f(1,\n\n  2)",
    "t = {\n  1, -- inside\n\n  2 }",
    "s = [[\n\n-- end\n  ]]",
    "f(); (g)()",
    "local z",
    's = "a\\\n b"',
  );
  const { block } = fc.letrec((tie) => ({
    block: fc.array(spaced(tie("statement"), ""), { maxLength: 3 }).map((all) => all.join("")),
    statement: fc.oneof(
      { maxDepth: 3 },
      simple,
      spaced("function f(a)", tie("block"), fc.constantFrom("", "return a", "return;"), "end"),
      spaced("if a then", tie("block"), "elseif b then", tie("block"), "else", tie("block"), "end"),
      spaced("for i = 1, 2 do", "if a then", "goto next", "end", "do", tie("block"), "end", "::next::", "end"),
      spaced("repeat", tie("block"), "until", "(a)", ";"),
      spaced("f(function()", tie("block"), "end,", "{ g = function()", tie("block"), "end })"),
    ),
  }));
  await fc.assert(
    fc.property(block, (source) => void expectFaithful(source)),
    seeded(250),
  );
});
