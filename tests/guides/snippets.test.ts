import { expect, test } from "vitest";
import { manual } from "./support.ts";

const PARTS = {
  "five.txt": "1\n2\n3\n4\n5\n",
  "parts/outer.txt": 'before\n  --8<-- "five.txt:5"',
  "parts/marked.txt": "a\n-- --8<-- [ start : rest ]\nb\n-- ;--8<-- [end:rest]\n",
  "parts/loop.txt": '--8<-- "parts/loop.txt"',
};

function expanded(text, files = {}) {
  const site = manual({ ...PARTS, "docs/g.md": text, ...files });
  return { ...site, markdown: site.guide("docs/g.md").markdown };
}

test.each(
  Object.entries({
    '--8<-- "five.txt:1:2,4:4"': "1\n2\n4",
    '--8<-- "five.txt::2"': "1\n2",
    '--8<-- "five.txt:-3:-2"': "3\n4",
    '--8<-- "parts/outer.txt"': "before\n  5",
    '--8<-- "parts/marked.txt:rest"': "b\n-- --8<-- [end:rest]",
    "--8<--\nfive.txt:5\n; gone.txt\n\nfive.txt::1\n--8<--": "5\n\n1",
    ';--8<-- "five.txt"': '--8<-- "five.txt"',
    "---8<---\ncut here\n---8<---": "---8<---\ncut here\n---8<---",
  }),
)("%j gives %j", (text, markdown) => expect(expanded(text)).toMatchObject({ markdown, problems: [] }));

test.each(["gone.txt", "five.txt:nowhere", "https://example.org/a.md", "docs/g.md", "../../five.txt"])(
  "the snippet %s stays as typed, with a warning",
  (target) => {
    const markdown = `Text.\n\n--8<-- "${target}"`;
    const outside = { "../five.txt": "outside" };
    expect(expanded(markdown, outside)).toMatchObject({ markdown, problems: ["broken-link docs/g.md:3"] });
  },
);

test.each(["[parts]", "!relative $config_dir/parts"])("base_path: %s is where snippets are looked for", (folders) => {
  const settings = `markdown_extensions:\n  - pymdownx.snippets:\n      base_path: ${folders}`;
  expect(expanded('--8<-- "outer.txt::1"', { "mkdocs.yml": settings }).markdown).toBe("before");
});

test("a snippet that includes itself is reported in its own file", () => {
  expect(expanded('--8<-- "parts/loop.txt"').problems).toEqual(["broken-link parts/loop.txt:1"]);
});

test.each(["docs/plans.md", "docs/plans.md:4", "docs/next/plans.md", "via.txt"])("%s publishes no draft", (target) => {
  const { guides, problems } = expanded(`--8<-- "${target}"`, {
    "mkdocs.yml": "draft_docs: next/",
    "docs/plans.md": "---\ndraft: true\n---\nSECRET",
    "docs/next/plans.md": "SECRET",
    "via.txt": '--8<-- "docs/plans.md"',
  });
  expect(JSON.stringify(guides)).not.toContain("SECRET");
  expect(problems).toEqual([expect.stringMatching(/^broken-link .*:1$/)]);
});
