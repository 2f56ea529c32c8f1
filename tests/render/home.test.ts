import { expect, test } from "vitest";
import { pagesOf } from "../support/pages.ts";
import { inModule } from "../support/project.ts";

const library = { "lua/kiln.lua": inModule("--- Fires.\nfunction M.fire() end"), "README.md": "# Kiln\n\nHot things." };
const rock = (version, name = "kiln") =>
  `package = "${name}"\nversion = "${version}"\ndescription = { summary = "Fires pots" }`;
const wally = (more = "") => `[package]\nname = "potter/fire-kiln"\nversion = "0.3.1"\n${more}`;

test.each([
  [
    "the latest release among the rockspecs",
    {
      "kiln-dev-1.rockspec": rock("dev-1"),
      "rockspecs/kiln-1.9.0-1.rockspec": rock("1.9.0-1"),
      "rockspecs/kiln-1.10.0-2.rockspec": rock("1.10.0-2"),
      "rockspecs/kiln-2.0rc1-1.rockspec": rock("2.0rc1-1"),
      "rockspecs/kiln-extras-7.0-1.rockspec": rock("7.0-1", "kiln-extras"),
    },
    "kiln 1.10.0 Fires pots LuaRocks luarocks install kiln",
  ],
  [
    "no version for a development rock that a guide says how to install",
    { "kiln-scm-1.rockspec": rock("scm-1"), "docs/start.md": "Run `luarocks install kiln`." },
    "kiln Fires pots LuaRocks luarocks install kiln",
  ],
  [
    "no command for a rock that may not be published",
    { "kiln-scm-1.rockspec": rock("scm-1"), "docs/start.md": "Run `luarocks install kiln-extras`." },
    "kiln Fires pots",
  ],
  [
    "no dependency on a version in development",
    { "wally.toml": wally().replace("0.3.1", "0.4.0-dev") },
    "kiln 0.4.0-dev",
  ],
  ["the README's fuller title, once", { "README.md": "# Kiln for Lua 2.1\n\nHot things." }, "Kiln for Lua 2.1"],
  ["the README's title without its version", { "README.md": "# Kiln 2.1\n\nHot things." }, "Kiln"],
  ["its own title above another", { "README.md": "# Kilns\n\nHot things." }, "kiln Kilns"],
  [
    "a Wally dependency",
    { "wally.toml": wally() },
    'kiln 0.3.1 wally.toml [dependencies] FireKiln = "potter/fire-kiln@0.3.1"',
  ],
  ["no way to install a private package", { "wally.toml": wally("private = true") }, "kiln 0.3.1"],
  ["nothing from a broken wally.toml", { "wally.toml": "[package" }, "kiln"],
  ["no command with a name that a shell would act on", { "k.rockspec": 'package = "k; echo"' }, "kiln"],
  [
    "a plugin's lines",
    { "plugin/kiln.vim": "" },
    'kiln lazy.nvim { "potter/kiln" } vim.pack vim.pack.add({ "https://github.com/potter/kiln" })',
  ],
  ["the title alone for a plain library", {}, "kiln"],
])("the home page opens with %s", (_, files, opening) => {
  const pages = pagesOf({ ...library, ...files }, { title: "kiln", repository: "https://github.com/potter/kiln" });
  expect(pages.text("").split(" Hot things.")[0]).toBe(opening);
  expect(pages.body("").match(/<h1/g)).toHaveLength(1);
});

test("a description that only adds a version to the README's title is left out", () => {
  const files = { ...library, "README.md": "# Kiln for Lua\n\nHot things." };
  expect(pagesOf(files, { title: "kiln", description: "Kiln for Lua 1.2.0" }).text("")).toMatch(/^Kiln for Lua Hot/);
});
