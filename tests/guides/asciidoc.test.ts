import { expect, test } from "vitest";
import { folderWith } from "../support/project.ts";
import { manual } from "./support.ts";

const read = (text, others = {}) => manual({ "docs/a.adoc": text, ...others });
const converted = (text, others) =>
  read(text, others)
    .guide("docs/a.adoc")
    .markdown.replace(/\n{3,}/g, "\n\n")
    .trim();

test.each([
  [":tool: kiln\n\nRun `{tool}` *now*.", "Run `kiln` <strong>now</strong>."],
  ["TIP: Wear gloves.", "> [!TIP]\n> Wear gloves."],
  [".A start\n[source,lua]\n----\nif a < b then end\n----", "<b>A start</b>\n\n```lua\nif a < b then end\n```"],
  ["Cone:: a heat\nLid:: a top", "- <b>Cone</b>: a heat\n- <b>Lid</b>: a top"],
  ["kiln.fire(degrees):: Heats it.", "## `kiln.fire(degrees)`\n\nHeats it."],
  ["|===\n|a |b\n\n|1 |2\n|===", "| a | b |\n| --- | --- |\n| 1 | 2 |"],
  ["++++\n<script>run()</script>\n++++\n\nSafe.", "Safe."],
])("%j", (text, markdown) => expect(converted(text)).toBe(markdown));

test("the first AsciiDoc's headings and code are known", () => {
  expect(converted("Start.\n\nMake\n~~~~\n\nEdit the +Makefile+.")).toContain("Edit the `Makefile`.");
});

test("links lead to other pages, and a broken one is reported at its line", () => {
  const site = read("= Kiln\n\n\n\nSee xref:b.adoc#lid[the lid].\n\n\n\nAnd <<nowhere,this>>.", {
    "docs/b.adoc": "[[lid]]\n== Top",
  });
  expect(site.guide("docs/a.adoc").markdown).toContain("[the lid](guides/b/#lid)");
  expect(site.problems).toEqual(["broken-link docs/a.adoc:9"]);
});

test("cells that Asciidoctor drops show as typed", () => {
  const site = read("|===\n|a |b\n\n|1 |2\n|orphan\n|===");
  expect(site.guide("docs/a.adoc").markdown).toContain("|orphan");
  expect(site.problems).toEqual([expect.stringMatching(/^content-dropped docs\/a.adoc:[56]$/)]);
});

test("includes take tags and levels", () => {
  const markdown = converted(
    "= Kiln\n\ninclude::part.adoc[leveloffset=+1]\n\n----\ninclude::../samples/a.lua[tag=use]\n----",
    {
      "docs/part.adoc": "= Lids",
      "samples/a.lua": "a()\n-- tag::use[]\nb()\n-- end::use[]",
    },
  );
  expect(markdown).toMatch(/^# Kiln\n\n## Lids.*\n\n```\nb\(\)\n```$/);
});

test("includes publish nothing that is ignored or outside the project", () => {
  const folder = folderWith({
    "outside.txt": "SECRET",
    "kiln/kiln.lua": "return {}",
    "kiln/.gitignore": "key.txt",
    "kiln/key.txt": "SECRET",
    "kiln/docs/a.adoc": "include::../key.txt[]\n\ninclude::../../outside.txt[]\n\nifndef::x[include::../key.txt[]]",
  });
  const site = manual(`${folder}/kiln`);
  expect(site.guide("docs/a.adoc").markdown).not.toContain("SECRET");
  expect(site.problems.slice(0, 2)).toEqual(["link-left-out docs/a.adoc:1", "broken-link docs/a.adoc:3"]);
});

test("a file that cannot be converted shows as typed, and the next is still read", () => {
  const deep = Array.from({ length: 60 }, (_, index) => `${"=".repeat(index + 4)}\ntext`).join("\n\n");
  const site = read(deep, { "docs/b.adoc": "= Lids" });
  expect(site.problems).toContain("reader-failed docs/a.adoc:1");
  expect(site.guide("docs/a.adoc").markdown).toContain(deep);
  expect(site.guide("docs/b.adoc").title).toBe("Lids");
});
