import { expect, test } from "vitest";
import { manual } from "./support.ts";

const MENU = '<a href="index.html">start</a> · <a href="use.html">use</a> · <a href="gps.html">gps</a>';
const framed = (title, body, menu = MENU) =>
  `<html><head><title>Kiln: ${title}</title></head><body>\n<div class="header"><hr><p>Pots for everybody</p><p>${menu}</p><hr></div>\n${body}\n<p>Made by hand</p></body></html>`;
const converted = (body) =>
  manual({ "docs/a.html": `<html><body>${body}</body></html>` }).guides[0].markdown.replace(/\n{3,}/g, "\n\n");

test("pages keep their titles and their menu's order, and lose what they all repeat", () => {
  const site = manual({
    "docs/index.html": framed("index", "<h2>What</h2><p>Welcome.</p><h2>Why</h2><p>Heat.</p>"),
    "docs/gps.html": framed("gps", "<h2>GPS</h2><p>Finds pots.</p>", MENU.replace(">start<", ">home<")),
    "docs/use.html": framed("Daily use", "<h2>Loading</h2><p>Stack.</p><h2>Firing</h2><p>Wait.</p>"),
  });
  expect(site.outline).toEqual(["Overview", "Daily use", "GPS"]);
  expect(site.guide("docs/gps.html").markdown).toBe("\n\n## GPS\n\nFinds pots.\n");
});

test("a chapter that is named like a menu is kept, and so is text outside the content", () => {
  const markdown = converted(
    '<p>Before.</p><div id="content"><div id="menu"><h2>Menus</h2><p>Draws one.</p></div></div>',
  );
  expect(markdown).toMatch(/Before\.[\s\S]*## Menus\n\nDraws one\./);
});

test("a signature paragraph becomes headings at its own line, and an example stays a paragraph", () => {
  const body = `${"\n".repeat(9)}<p class="name" id="shut">door:<b>shut(</b>[hard]<b>)</b><br>lid:<b>shut()</b></p>\n\n\n<p><code>kiln.fire(900)</code></p>`;
  const lines = manual({ "docs/a.html": `<html><body>${body}` }).guides[0].markdown.split("\n");
  expect(lines.slice(9, 13)).toEqual([
    '## `door:shut([hard])`<a id="shut"></a>',
    "## `lid:shut()`",
    "",
    "`kiln.fire(900)`",
  ]);
});

test("the fields of a result are a list within their function's text", () => {
  const markdown = converted(
    "<dl><dt><code>kiln.read()</code><dd>Gives:<dl><dt><code>heat</code><dd>in degrees</dl>Or nil.</dl>",
  );
  expect(markdown).toContain("## `kiln.read()`\n\nGives:\n\n- `heat`: in degrees\n\nOr nil.");
});

test("a table keeps its caption, and its cells their columns", () => {
  const rows = '<tr><th>Cone<th>Heat<tr><td rowspan="2">04<td>a|b<tr><td>1060';
  expect(converted(`<p>See.</p><table><caption>Cones</caption>${rows}</table>`)).toContain(
    "Cones\n\n| Cone | Heat |\n| --- | --- |\n| 04 | a\\|b |\n|  | 1060 |",
  );
});
