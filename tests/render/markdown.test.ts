import { expect, test } from "vitest";
import { PageContext } from "../../src/render/context.ts";
import { prose } from "../../src/render/markdown.ts";

const page = new PageContext(
  { address: (path) => `/base/${path}`, remoteImages: false, sourcePages: new Map() },
  "here/",
);
const render = (markdown, options) => prose(markdown, page, options).markup;

test.each([
  "<script>alert(1)</script>",
  "<img src=x onerror=alert(1)>",
  "[x](javascript:alert(1))",
  "[x](JaVa&#x53;cript:alert(1))",
  "[x]\n\n[x]: javascript:alert(1)",
  '<a href="java\tscript:alert(1)">x</a>',
  '<a href=" javascript:alert(1)">x</a>',
  "<svg><script>alert(1)</script></svg>",
  '<iframe src="data:text/html,x"></iframe>',
  '<div style="x" onclick="alert(1)">\n\n`a`\n\n</div>',
  '<b title="\n\n[a](b" onclick="alert(1))\n\n">x</b>',
  "![x](data:text/html,x)",
  '```"><script>\ncode\n```',
])("nothing can run from %j", (markdown) => {
  expect(render(markdown)).not.toMatch(
    /<(?:script|iframe|svg)|<[^>]*\s(?:on\w+|style)=|(?:href|src)="\s*(?:java|data:text)/i,
  );
});

test("harmless HTML renders beside highlighted code and links", () => {
  const html = render(
    '<details><summary>More</summary>\n\n[go](a/#b) <kbd>K</kbd> <a href="c/">c</a>\n\n```python\nimport os\n```\n\n</details>',
  );
  expect(html).toContain('<a href="/base/a/#b">go</a> <kbd>K</kbd> <a href="/base/c/">c</a>');
  expect(html).toMatch(/^<details><summary>More<\/summary>.*<span class="k">import ?<\/span>/s);
});

test("an address inside a link of the text's own is not linked again", () => {
  expect(render('<a href="https://example.com/">https://example.com/</a>')).toBe(
    '<p><a href="https://example.com/">https://example.com/</a></p>',
  );
});

test("placeholders show as typed", () => {
  expect(render("Give <name> a <table> or Map<K, V>.")).toBe(
    "<p>Give &lt;name&gt; a &lt;table&gt; or Map&lt;K, V&gt;.</p>",
  );
});

test.each([
  'Emits a <style type="text/css"> block before the body.',
  "Makes a <button> element; close it with </button> afterwards.",
  'Returns <a href="#"> unclosed.',
  '<script src="x"> comes first.',
])("a tag that %j only mentions shows as typed", (sentence) => {
  expect(render(sentence)).toContain(sentence.replaceAll("<", "&lt;").replaceAll(">", "&gt;"));
});

test("tables, lists and alerts render", () => {
  const html = render("| a | b |\n|---|--:|\n| 1 | 2 |\n\n- one\n\n> [!WARNING]\n> Hot.");
  expect(html).toContain('<td>1</td><td align="right">2</td>');
  expect(html).toContain("<ul><li>one</li></ul>");
  expect(html).toContain('<p class="label">Warning</p><p>Hot.</p>');
});

test("without remote images, one on another host becomes a link", () => {
  const html = render('![badge](https://example.com/b.svg) <img src="//example.com/c.png"> ![own](files/a.png)');
  expect(html.match(/src="[^"]*"/g)).toEqual(['src="/base/files/a.png"']);
  expect(html).toContain('<a href="https://example.com/b.svg">');
});

test("the lines that steer a test are hidden", () => {
  expect(render("```lua\n--! setup local secret = 1\nprint(1)\n```")).not.toContain("secret");
});

test("Markdown nested past the limit shows as code", () => {
  expect(render(`${">".repeat(2000)} deep`)).toMatch(/^<div class="code">/);
});

test("a module's own headings get anchors that no item has, and its top ones are collected", () => {
  const contents = [];
  expect(render("# Setup\n\n### Detail", { headingLevel: 2, contents })).toContain('<h2 id="page-on-setup">');
  expect(contents).toEqual([{ text: "Setup", anchor: "page-on-setup", depth: 1 }]);
});
