import { expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.ts";
import { readProject } from "../../src/load-project.ts";
import { redirectFiles } from "../../src/site/old-addresses/redirects.ts";
import { manual } from "./support.ts";

const CONFIG = `import { defineConfig } from "vitepress";
import { lessons } from "./lessons";
throw new Error("never run");
const reference = (): Item[] => [{ text: "Reference", base: "/ref/", items: [{ text: "Turning", link: "turning" }] }];
export default defineConfig({
  title: "Gear", base: "/gear/", srcExclude: ["plans.md"],
  themeConfig: {
    nav: [{ text: "Learn", link: "/les/first" }],
    sidebar: { "/ref/": reference(), "/les/": [...lessons, process.exit(1)] },
  },
});`;
const FILES = {
  "README.md": "# gear",
  "docs/.vitepress/config.mts": CONFIG,
  "docs/.vitepress/lessons.ts":
    'export const lessons = [{ text: "Lessons", items: [{ text: "First turn", link: "/les/first" }] }];',
  "docs/index.md":
    "---\nlayout: home\nhero:\n  tagline: Turns things.\n  actions:\n    - text: Start\n      link: /les/first\n---\n",
  "docs/les/first.md": "See [turn](/gear/ref/turning#turn-new) or [home](/).",
  "docs/ref/turning.md": '# Turning\n\n## turn() <Badge type="tip">NEW</Badge>\n\n## a.b <Badge text="old" />',
  "docs/plans.md": "# Plans",
};
const converted = (text, others) => manual({ ...FILES, "docs/a.md": text, ...others }).guide("docs/a.md").markdown;

test("the sidebar, the hero, badges and links are read, and no script is run", () => {
  const site = manual(FILES);
  expect(site.outline).toEqual([{ Lessons: ["First turn"] }, { Reference: ["Turning"] }]);
  expect(site).toMatchObject({
    title: "Gear",
    description: "Turns things.",
    introduction: "[Start](guides/les/first/)",
    problems: [],
  });
  expect(site.guide("docs/les/first.md")).toMatchObject({
    title: "First turn",
    markdown: "See [turn](guides/ref/turning/#turn-new) or [home](./).",
  });
  expect(site.body("docs/ref/turning.md")).toMatch(/turn\(\) <sup>NEW<\/sup>[\s\S]*a\.b <sup>old<\/sup>/);
});

test("its old addresses lead to the new pages, and so do Sphinx's", () => {
  const { config } = manual({ ...FILES, "doc/conf.py": "", "doc/use.rst": "Use\n===\n\n1. The lid\n----------" });
  const files = redirectFiles(readProject(loadConfig({ root: config.root, cache: false })), (url) => `/${url}`);
  expect(files.get("ref/turning.html")()).toContain('["a-b-old","/guides/ref/turning/#ab-old"]');
  expect(files.get("use.html")()).toContain('["the-lid","/guides/use/#1-the-lid"]');
});

test("a configuration that does not parse is reported at its line, and the pages are still published", () => {
  const site = manual({ ...FILES, "docs/.vitepress/config.mts": "\n\nexport default { a: ] }" });
  expect(site.problems).toContain("config-unreadable docs/.vitepress/config.mts:3");
  expect(site.guide("docs/ref/turning.md").listed).toBe(true);
});

test("names that refer to each other end", () => {
  const config = "const a = [b, b], b = [a, a]; export default { title: 'Gear', themeConfig: { sidebar: a } }";
  expect(manual({ ...FILES, "docs/.vitepress/config.mts": config }).title).toBe("Gear");
});

test("marks in code become marked lines, and scripts go", () => {
  expect(converted("<script setup>\nrun()\n</script>\n```lua\na()\nb() -- [!code highlight]\n```")).toBe(
    "\n\n\n```lua {2-2}\na()\nb()\n```",
  );
});

test("includes bring in text and code, but nothing that is left out", () => {
  const markdown = converted("<!--@include: ./les/first.md-->\n\n<<< @/a.lua#use\n\n<<< ../key.txt", {
    "docs/les/first.md": "---\ntitle: A\n---\nShared.",
    "docs/a.lua": "a()\n-- #region use\nb()\n-- #endregion use",
    ".gitignore": "key.txt",
    "key.txt": "SECRET",
  });
  expect(markdown).toBe("\nShared.\n\n```lua\nb()\n```\n\n\\<\\<\\< ../key.txt");
});
