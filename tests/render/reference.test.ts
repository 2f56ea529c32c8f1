import { describe, expect, test } from "vitest";
import { pagesOf, textOf } from "../support/pages.ts";
import { inModule } from "../support/project.ts";

const types = (sizeText = "How many fit.") =>
  inModule(`---@class kiln.Base
---@field quiet? boolean Prints nothing.

---@class kiln.Heat
---@field degrees number How hot.
---@field next? kiln.Plan What follows.

---@class kiln.Plan: kiln.Base
---@field size integer ${sizeText}
---@field heat kiln.Heat The curve.

---A pot.
---@class kiln.Pot
local Pot = {}

---Weighs it.
---@return number
function Pot:weigh() return 1 end`);

const kiln = (extra = "") =>
  inModule(`---Fires a pot.
---@param pot kiln.Pot
---@param plan? kiln.Plan
function M.fire(pot, plan) end

---Throws a pot.
---@return kiln.Pot
function M.throw() return nil end

---Watches the kiln.
---@param see fun(pot: kiln.Pot)
function M.watch(see) end
${extra}`);

const project = (extra, sizeText) => ({ "lua/kiln/init.lua": kiln(extra), "lua/kiln/types.lua": types(sizeText) });

describe("an option table", () => {
  test("shows under its parameter, with inherited and nested fields, and ends where it meets itself", () => {
    const adjust = (subject) => subject.name === "size" && Object.assign(subject, { value: "4" });
    expect(pagesOf(project(), { adjust }).text("modules/kiln/")).toContain(
      "plan kiln.Plan optional Fields of kiln.Plan size integer default 4 How many fit. heat kiln.Heat The curve. " +
        "degrees number How hot. next kiln.Plan optional What follows. quiet boolean optional Prints nothing.",
    );
  });

  test("shows through an alias", () => {
    const extra = "---@alias kiln.Curve kiln.Heat\n\n---Warms.\n---@param curve kiln.Curve\nfunction M.warm(curve) end";
    expect(pagesOf(project(extra)).text("modules/kiln/")).toContain("curve kiln.Curve Fields of kiln.Heat degrees");
  });

  test("adds a bounded amount to each function that takes it", () => {
    const pageWith = (count) => {
      const fields = Array.from({ length: count }, (_, index) => `---@field f${index} integer`).join("\n");
      return pagesOf({
        "m.lua": inModule("---Sets.\n---@param opts t.Opts\nfunction M.set(opts) end"),
        "t.lua": `---@class t.Opts\n${fields}\n\nreturn {}`,
      });
    };
    const [small, large] = [pageWith(200), pageWith(400)];
    expect(large.text("modules/m/")).toContain("f59 integer 340 more…");
    expect(large.body("modules/m/").length).toBe(small.body("modules/m/").length);
    expect(large.input("modules/m/").length).toBe(small.input("modules/m/").length);
  });
});

test("a type lists the public functions that return and take it, and heads its methods by its own name", () => {
  const extra = "---Cracks it.\n---@param pot kiln.Pot\nfunction M.crack(pot) end";
  const text = pagesOf(project(extra), { internal: /crack/ }).text("classes/kiln.Pot/");
  expect(text).toContain("Returned by kiln.throw Taken by kiln.fire Methods Pot:weigh() → number");
});

test("a page's input changes with what it shows from elsewhere, and with nothing else", () => {
  const before = pagesOf(project());
  const reworded = pagesOf(project("", "How many there are."));
  const taken = pagesOf(project("---Glazes it.\n---@param pot kiln.Pot\nfunction M.glaze(pot) end"));
  expect(reworded.input("modules/kiln/")).not.toBe(before.input("modules/kiln/"));
  expect(reworded.input("classes/kiln.Pot/")).toBe(before.input("classes/kiln.Pot/"));
  expect(taken.input("classes/kiln.Pot/")).not.toBe(before.input("classes/kiln.Pot/"));
  expect(taken.input("classes/kiln.Heat/")).toBe(before.input("classes/kiln.Heat/"));
});

test.each([
  [
    'local k = require("kiln")\nk.throw():weigh()',
    { kiln: "modules/kiln/", throw: "modules/kiln/#throw", weigh: "classes/kiln.Pot/#weigh" },
  ],
  ["---@type kiln.Plan\nlocal plan = {}", { "kiln.Plan": "classes/kiln.Plan/" }],
  ["kiln.fire({ size = 1 }) == true", { fire: "modules/kiln/#fire" }],
  ["> kiln.fire(pot)", { fire: "modules/kiln/#fire" }],
  ['-- kiln.fire(pot)\nprint("kiln.fire(pot)")', {}],
  ["local function use(kiln) kiln.fire() end", {}],
])("names in the example %j link", (code, wanted) => {
  const body = pagesOf({ ...project(), "docs/use.md": `# Use\n\n\`\`\`lua\n${code}\n\`\`\`` }).body("guides/use/");
  const block = /<pre.*<\/pre>/s.exec(body)[0];
  const links = {};
  for (const [, href, text] of block.matchAll(/<a href="\/([^"]*)">(.*?)<\/a>/g))
    links[href] = (links[href] ?? "") + textOf(text);
  expect(Object.fromEntries(Object.entries(links).map(([href, text]) => [text, href]))).toEqual(wanted);
  expect(textOf(block)).toBe(code.replace("\n", " "));
});

test("an overload has its own text and marks", () => {
  const adjust = ({ name, signatures }) =>
    name === "throw" && signatures.push({ params: [], returns: [], description: "By hand.", deprecated: "Too slow." });
  expect(pagesOf(project(), { adjust }).text("modules/kiln/")).toContain(
    "kiln.throw() deprecated Deprecated Too slow. By hand.",
  );
});

test("an optional parameter has one question mark of its own, whatever its type holds", () => {
  const extra = "---@param done? fun(err?: string)\n---@param size integer?\nfunction M.cool(done, size) end";
  expect(pagesOf(project(extra)).text("modules/kiln/")).toContain(
    "kiln.cool(done?: fun(err?: string), size: integer?)",
  );
});

test("an alias leads to its target", () => {
  const adjust = (subject) => subject.name === "bake" && Object.assign(subject, { aliasOf: "kiln.fire" });
  const body = pagesOf(project("function M.bake() end"), { adjust }).body("modules/kiln/");
  expect(body).toContain('Alias of <a href="#fire"><code>kiln.fire</code></a>.');
  expect(body).not.toContain("undocumented");
});

describe("internals", () => {
  const adjust = (subject) =>
    Object.assign(subject, { internalBecause: subject.internal ? "`it` says so" : undefined });
  const pages = pagesOf(project(), { internal: /watch|types|Heat/, adjust });

  test("are folded at the end of a public page, with their anchors", () => {
    const [open, folded] = pages.body("modules/kiln/").split('<details class="internals"');
    expect(open).not.toMatch(/watch|kiln\.types/);
    expect(folded).toContain('id="watch"');
  });

  test("keep their pages, which say why", () => {
    expect(pages.text("modules/kiln.types/")).toContain("This module is internal, because it says so.");
    expect(pages.text("classes/kiln.Pot/")).not.toContain("nternal");
  });

  test.each(["", "modules/", "a-z/"])("leave the page /%s", (url) => {
    expect(pages.body(url)).toContain('"/modules/kiln/"');
    expect(pages.body(url)).not.toMatch(/#watch|kiln\.types|kiln\.Heat/);
  });

  test("have a page that lists them, if there are any", () => {
    expect(pages.text("internals/")).toContain("Internal because it says so: kiln.types In public modules kiln watch");
    expect(pagesOf(project()).urls).not.toContain("internals/");
  });

  test("do not hide a public type that stands among them", () => {
    expect(pages.body("modules/")).toContain("classes/kiln.Pot/");
  });
});

test("a class's row has its name as an anchor on its module's page", () => {
  expect(
    pagesOf(inModule("---A pot.\n---@class m.Pot\n---@field size integer\n\n---Fires.\nfunction M.fire() end")).body(
      "modules/m/",
    ),
  ).toContain('<span id="Pot"><a href="/classes/m.Pot/">');
});

test("Markdown inside a comment's HTML is read, but not inside its pre", () => {
  const comment = "--- Kilns.\n-- <p>Very **hot**, see @{fire}.\n--\n-- <pre>a *b* c</pre>\n-- @module m";
  const body = pagesOf(`${comment}\nlocal M = {}\n--- Fires.\nfunction M.fire() end\nreturn M`).body("modules/m/");
  expect(body).toMatch(/<strong>hot<\/strong>, see <a href="[^"]*#fire">/);
  expect(body).toContain("a *b* c");
});

test.each([
  ["require('__mod__/m')", false],
  ["require('other')", true],
])("beside an example with %s, a require line is added: %s", (call, isAdded) => {
  const pages = pagesOf(
    `--- Kilns.\n-- @module m\n-- @usage local x = ${call}\nlocal M = {}\nfunction M.f() end\nreturn M`,
  );
  expect(pages.body("modules/m/").includes('class="require"')).toBe(isAdded);
});

test("a described table with one bare function is one row of the summary", () => {
  const action = (name) => `--- Acts.\nM.${name} = { run = function() end }\n`;
  const text = pagesOf(`local M = {}\n${action("open")}${action("shut")}return M`).text("modules/m/");
  expect(text).toContain("Summary Tables open Acts. shut Acts.");
  expect(text).toContain("open.run()");
});

test("an anchor that a comment opens with is not its summary, and stands once", () => {
  const pages = pagesOf(
    'local M = {}\n--- <a id="top" data-tag="top"></a>\n--\n-- Heats.\nfunction M.f() end\nfunction M.g() end\nreturn M',
  );
  expect(pages.text("modules/m/")).toContain("Summary Functions f Heats.");
  expect(pages.body("modules/m/").match(/id="top"/g)).toHaveLength(1);
});

test("a parameter that has only a type shows no colon", () => {
  const pages = pagesOf({ "m.luau": "export type Kiln = { fire: (self: Kiln, number) -> () }\nreturn {}" });
  expect(pages.text("modules/m/")).toContain("Kiln:fire(number)");
});

test("a tutorial of comments alone has no steps to type and no panel", () => {
  const pages = pagesOf({ "m.lua": "return {}", "tutorials/clay.lua": "--[[\nClay is soft.\nIt dries.\n]]" });
  expect(pages.text("tutorials/clay/")).toContain("It dries.");
  expect(pages.body("tutorials/clay/")).not.toMatch(/class="(?:panel|step[ "])/);
});

test("an alias names its target once", () => {
  const text = pagesOf("local M = {}\n--- Fires.\nfunction M.fire() end\nM.burn = M.fire\nreturn M").text("modules/m/");
  expect(text).toContain("Alias of m.fire.");
  expect(text).not.toContain("See also");
});
