import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { declarationLines } from "../../src/model/signature-text.ts";
import { allItems } from "../../src/model/walk.ts";
import { manual } from "../guides/support.ts";
import { folderWith } from "../support/project.ts";

const CASES = join(import.meta.dirname, "cases");

/** What is wanted of each small project in `cases/`. */
const wanted = {
  "borrowed-text-cut-at-colon"({ item }) {
    expect(item("configure").description).toMatch(/understood:\n\n\* `fuel`.*\n\* `vents`/);
    expect(item("fire").notes[0].text).toMatch(/kiln\.fire\(plan\)\n\s*kiln\.fire\(heat, hours\)/);
    expect(item("fire").manual.url).toBe("./#fire");
    expect([item("stoke").deprecated, item("fire").deprecated]).toEqual(["", null]);
  },
  "generated-help-twin-listed"({ guides }) {
    expect(guides.map(({ title }) => title)).toEqual(["ripple"]);
  },
  "guide-marker-becomes-summary"({ item }) {
    expect(item("paint")).toMatchObject({ summary: "Gives the board a new colour.", badges: ["fluent"] });
  },
  "help-code-lost-after-contents"({ guide }) {
    expect(guide("doc/kettle.txt").markdown).toContain('```lua\nrequire("kettle").setup({ litres = 2 })\n```');
  },
  "help-options-replaced-by-dead-names"({ guide }) {
    expect(guide("doc/moss.txt").markdown).toMatch(/spread.*`number`.*`12`.*How many.*damp.*`true`.*Whether the/s);
  },
  "help-three-columns-become-list"({ guide }) {
    expect(guide("doc/flip.txt").markdown).toMatch(/```text\n.*\n\*red green {18}gw\} {13}green red\n\*one/);
  },
  "html-paragraph-entries"({ guide, item }) {
    expect(guide("docs/gps.html").title).toBe("GPS");
    expect(guide("docs/gps.html").markdown).not.toMatch(/Boats for everybody|get it/);
    expect([item("board").summary, item("sail").summary]).toEqual(["Drives a car on deck.", "Leaves for a port."]);
  },
  "manual-in-language-folder"({ guide, item }) {
    expect(guide("README")).toMatchObject({ url: "", markdown: expect.stringContaining("Scales weighs parcels.") });
    expect(guide("doc/en/handbook.html").listed).toBe(true);
    expect(item("weigh").summary).toBe("Gives the weight in grams.");
  },
  "readme-signature-block"({ item }) {
    expect(["newShelf", "stock", "take"].map((name) => item(name).summary)).toEqual([
      "Makes an empty shelf.",
      "Records how much is left in a jar.",
      "Forgets a jar.",
    ]);
  },
  "readme-syntax-line"({ item }) {
    expect(declarationLines(item("lookup"))[0]).toMatch(/lookup\(word, opts\?\).*meaning.*err.*rank/);
  },
  "root-api-markdown"({ outline, item }) {
    expect(outline).toEqual(["Orchard API"]);
    expect(item("plant").summary).toBe("Puts a sapling in the ground.");
  },
  "root-manual-not-in-sidebar"({ outline }) {
    expect(outline).toEqual(["Manual"]);
  },
  "sphinx-manual"({ outline, item }) {
    expect(outline).toEqual(["Rope"]);
    expect(item("braid").summary).toBe("Twists strands into a cord.");
    expect(item("braid").signatures[0].params[0].description).toBe("what to twist together");
  },
  "vitepress-site-not-read"({ outline, config, body }) {
    expect(outline).toEqual([{ Lessons: ["First turn"] }, { Reference: ["Turning"] }]);
    expect(config.description).toBe("Turns things.");
    expect(body("docs/ref/turning.md")).toMatch(/id="turn-new".*<sup>NEW<\/sup>/);
    expect(body("docs/les/first.md")).toContain('href="/guides/ref/turning/#turn-new"');
  },
};

test.each(readdirSync(CASES))("%s", (name) => {
  const root = folderWith();
  cpSync(join(CASES, name), root, { recursive: true });
  const site = manual(root);
  const item = (wanted) => allItems(site.modules).find(({ subject }) => subject.name === wanted).subject;
  wanted[name]({ ...site, item });
  expect(site.problems).toEqual([]);
});
