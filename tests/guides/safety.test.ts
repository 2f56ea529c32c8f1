import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/project.ts";
import { manual } from "./support.ts";

test("no link publishes what .gitignore, exclude or a draft mark leaves out", () => {
  const root = folderWith({
    "lua/kiln.lua": "return { a = 1 }",
    ".gitignore": "private/\n",
    "private/.gitignore": "!plan.md\n",
    "private/plan.md": "# SECRET",
    "private/key.txt": "SECRET",
    "drafts/next.md": "# SECRET",
    "docs/soon.md": "---\ndraft: true\n---\nSECRET",
    "notes/.gitignore": "*.csv\n!open.csv\n",
    "notes/pay.csv": "SECRET",
    "notes/open.csv": "1,2",
    "README.md": ["private/plan.md", "private/key.txt", "drafts/next.md", "docs/soon.md", "notes/pay.csv", "twin.txt"]
      .map((file) => `[x](${file})\n`)
      .join("")
      .concat('[x](notes/open.csv)\n--8<-- "private/key.txt"'),
  });
  symlinkSync("private/key.txt", join(root, "twin.txt"));
  const { guides, assets, problems } = manual(root, { exclude: ["drafts"] });
  expect(JSON.stringify(guides)).not.toContain("SECRET");
  expect(assets.map(({ file }) => file)).toEqual(["notes/open.csv"]);
  expect(problems).toEqual([
    ...[1, 2, 3, 4, 5, 6].map((line) => `link-left-out README.md:${line}`),
    "broken-link README.md:8",
  ]);
});

test("a folder that git ignores is published only if the configuration names it", () => {
  const files = { ".gitignore": "docs/\n", "docs/a.md": "![x](x.png)", "docs/x.png": "" };
  expect(manual(files).guides).toEqual([]);
  expect(manual(files, { guides: "docs" })).toMatchObject({ assets: [{ file: "docs/x.png" }], problems: [] });
});

const drawing = (inside) => `<svg xmlns="http://www.w3.org/2000/svg">${inside}<circle r="1"/></svg>`;
const withImage = (svg) => manual({ "README.md": "![x](x.svg)", "x.svg": svg });

test.each([
  "<script>RUN()</script>",
  '<s:script xmlns:s="http://www.w3.org/2000/svg"><![CDATA[RUN()]]></s:script>',
  '<g\nonload="RUN()"/>',
  '<a href="java&#115;cript:RUN()"><text>x</text></a>',
  '<a><set attributeName="href" to="javascript:RUN()"/></a>',
  '<foreignObject><iframe xmlns="http://www.w3.org/1999/xhtml" srcdoc="RUN()"/></foreignObject>',
])("an SVG keeps its drawing and loses %j", (inside) => {
  const svg = withImage(drawing(inside)).published("files/x.svg");
  expect(svg).toMatch(/<circle r="1"\/><\/svg>$/);
  expect(svg).not.toContain("RUN");
});

test("a script in an SVG is named, also in UTF-16, and a plain SVG is copied as it is", () => {
  const wide = withImage(Buffer.from(`\ufeff${drawing("\n<script>RUN()</script>")}`, "utf16le"));
  expect(wide.published("files/x.svg")).toBe(drawing("\n"));
  expect(wide.problems).toEqual(["content-dropped x.svg:2"]);
  const plain = `<?xml version="1.0"?>\n<!-- made by hand -->${drawing("<metadata/>")}`;
  expect(withImage(plain).published("files/x.svg")).toBe(plain);
});

test("a NUL costs one character", () => {
  expect(manual({ "docs/g.md": "# G\n\nFirst.\0\n\n## Second" }).guides[0].markdown).toBe(
    "# G\n\nFirst.\ufffd\n\n## Second",
  );
});

test.each([
  "--- \ntitle: First steps\norder: 2\n--- \n",
  "---\n# a remark\ntitle: >\n  First\n  steps\n---\n",
  "---\n  title: First steps\n---\n",
  "---\ntitle: First steps\nabout: a: b\n---\n",
  '+++\ntitle = "First steps"\n+++\n',
  '{\n  title: "First steps"\n}\n',
])("%j is front matter", (matter) => {
  const [{ title, markdown }] = manual({ "docs/g.md": `${matter}Text.` }).guides;
  expect([title, markdown]).toEqual(["First steps", `${matter.replace(/.+/g, "")}Text.`]);
});

test("text between two rules is not front matter", () => {
  expect(manual({ "docs/g.md": "---\nHello there.\n\n---\n" }).guides[0].markdown).toContain("Hello there.");
});

test.each(["- ", "> ", "1. > "])("%j nested far past the limit shows as code", (mark) => {
  expect(manual({ "docs/g.md": `${mark.repeat(3000)}a` }).body("docs/g.md")).toContain('<div class="code">');
});

test("neither MkDocs's nav nor a symbolic link brings in an ignored page", () => {
  const root = folderWith({
    "lua/kiln.lua": "return { a = 1 }",
    ".gitignore": "plan.md\n",
    "mkdocs.yml": "nav:\n  - plan.md",
    "docs/plan.md": "# SECRET",
  });
  symlinkSync("plan.md", join(root, "docs/twin.md"));
  expect(manual(root)).toMatchObject({ guides: [], problems: ["link-left-out mkdocs.yml:2"] });
});
