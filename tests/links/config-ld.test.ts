import { expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.ts";
import { folderWith } from "../support/project.ts";

const configOf = (text) => loadConfig({ root: folderWith({ "config.ld": text }) });

test("the helpers and loops of config.ld are followed", () => {
  const { ldoc, sources, findings } = configOf(`
    local function tag(name)
      custom_tags = custom_tags or {}
      custom_tags[#custom_tags + 1] = { name, hidden = true }
    end
    tag("realm") tag("emits")
    for _, kind in ipairs({ "signal", "property" }) do new_type(kind, kind:upper()) end
    file = { "a.lua" }
    table.insert(file, "b.lua")`);
  expect(Object.keys(ldoc.customTags)).toEqual(["realm", "emits"]);
  expect(ldoc.newTypes).toMatchObject({ signal: { title: "SIGNAL" }, property: { title: "PROPERTY" } });
  expect([sources, findings]).toEqual([["a.lua", "b.lua"], []]);
});

test("a setting that rests on the outside is named and not guessed, and an endless loop ends", () => {
  const { title, findings } = configOf(`if os.getenv("CI") then project = "a" else project = "b" end
    while true do end
    local function again() return again() end again()`);
  expect(title).toBe("demo");
  expect(findings).toMatchObject([{ code: "config-ignored", message: expect.stringMatching(/`project`.*line 3/) }]);
});

test("long lists and texts arrive whole", () => {
  const names = Array.from({ length: 600 }, (_, index) => `"f${index}.lua"`).join(", ");
  const { exclude, introduction } = configOf(
    `file = { "src", exclude = { ${names} } }\nfull_description = "${"a".repeat(5000)}" .. "b"`,
  );
  expect([exclude.length, introduction.length]).toEqual([600, 5001]);
});
