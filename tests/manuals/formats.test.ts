import { expect, test } from "vitest";
import { load } from "../support/project.ts";
import { joined, kiln, withReadme } from "./support.ts";

const both = { "kiln.fire": "Heats it.", "kiln.cool": "Cools it." };

test.each(
  Object.entries({
    "api.md": "# API\n\n## kiln.fire(heat)\n\nHeats it.\n\n## kiln.cool()\n\nCools it.",
    "docs/use.html": `<html><head><title>Use</title></head><body><h2>Use</h2>
<p class="name" id="fire">kiln.<b>fire(</b>heat<b>)</b></p><p class="description">Heats it.</p>
<p class="name" id="cool">kiln.<b>cool()</b></p><p class="description">Cools it.</p></body></html>`,
    "doc/kiln.txt": `*kiln.txt*  A kiln

==============================================================================
FUNCTIONS                                                     *kiln-functions*

fire({heat})                                                     *kiln.fire()*
    Heats it.

cool()                                                           *kiln.cool()*
    Cools it.

 vim:tw=78:ft=help:norl:`,
  }),
)("%s describes the functions", async (file, text) => {
  expect(joined(await load({ "kiln.lua": kiln, [file]: text }))).toEqual(both);
});

test("a Sphinx directive gives its text, parameters and result, and no more", async () => {
  const { item } = await load({
    "kiln.lua": kiln,
    "doc/conf.py": "project = 'kiln'",
    "doc/index.rst": `Kiln
====

.. module:: kiln

.. function:: fire(heat[, hours])

   :param heat: in degrees
   :returns: whether it caught

   Heats it.

Wear gloves throughout.
`,
  });
  expect(item("kiln.fire")).toMatchObject({
    summary: "Heats it.",
    description: "",
    manual: { file: "doc/index.rst" },
    signatures: [
      {
        params: [{ name: "heat", description: "in degrees" }, { optional: true }],
        returns: [[{ description: "whether it caught" }]],
      },
    ],
  });
});

test("a translation gives no entries, and no drift", async () => {
  const { item, codes } = await load({
    "kiln.lua": kiln,
    "doc/en/api.md": "# API\n\n## kiln.fire(heat)\n\nHeats it.",
    "doc/fr/api.md": "# API\n\n## kiln.fire(heat)\n\nFait monter la chaleur.\n\n## kiln.stoke()\n\nAjoute du bois.",
  });
  expect([item("kiln.fire").summary, codes]).toEqual(["Heats it.", []]);
});

test("a directive that holds only its fields goes on with the text below it", async () => {
  const page = "Kiln\n====\n\n.. function:: kiln.fire(heat)\n\n   :param heat: in degrees\n\nHeats it.\n";
  expect(joined(await withReadme([], undefined, { "doc/index.rst": page }))).toEqual({ "kiln.fire": "Heats it." });
});

test("a Sphinx field may describe several parameters", async () => {
  const page =
    "Use\n===\n\n.. function:: kiln.fire(heat, hours)\n\n   Heats it.\n\n   :param number heat, hours: the plan\n";
  const { item } = await load({ "kiln.lua": kiln, "docs/use.rst": page });
  const described = { description: "the plan", type: { text: "number" } };
  expect(item("kiln.fire").signatures[0].params).toMatchObject([described, described]);
});

test("the README of a folder that the project's README links to holds entries", async () => {
  const others = { "firing/README.md": "# Firing\n\n## kiln.fire(heat)\n\nHeats it." };
  expect(joined(await withReadme(["See [firing](firing)."], kiln, others))).toEqual({ "kiln.fire": "Heats it." });
});

test("a name with an optional ending heads an entry of its own", async () => {
  const page = `<html><head><title>Use</title></head><body><h2>Use</h2>
<p class="name">kiln.<b>cool()</b></p><p>Cools it.</p>
<p class="name">kiln.<b>fire[12](</b>heat<b>)</b></p><p>Heats it.</p></body></html>`;
  const project = await load({ "kiln.lua": kiln, "docs/use.html": page });
  expect([joined(project), project.item("kiln.cool").description]).toEqual([both, ""]);
});
