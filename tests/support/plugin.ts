import { join } from "node:path";
import { loadConfig } from "../../src/config/load.ts";
import { vimdocFiles } from "../../src/exports/vimdoc/folder.ts";
import { readProject } from "../../src/load-project.ts";
import { folderWith } from "./project.ts";

/** A Neovim plugin whose text holds all that Vim could mistake for markup. */
export const plugin = {
  "README.md": `# demo

[![badge](https://example.org/b.svg)](https://example.org) Moves windows. See [the keys](docs/keys.md#in-visual-mode).

## Usage

Call \`demo.open\`, never \\*twice\\* or \\*twice\\* with |x| set to a >
`,
  "docs/keys.md": `# Keys

## Usage

| Key | Does |
| --- | --- |
| \`gl\` | ${"Moves the window to the left, as far as it goes. ".repeat(3)}|

## In visual mode

> [!TIP]
> ${"窓を動かします。".repeat(12)}

\`\`\`sh
ls *twice* *twice*
\`\`\`

vim: set tw=20:
`,
  "doc/demo-extra.txt": "*demo-extra.txt* More\n\nWritten by hand, long ago.  *demo-history* *demo-usage*\n",
  "lua/demo/init.lua": `--- Moves windows, naïvely.

--- Edges
---
--- Where windows stop. See |demo-history| and |:wincmd|.
---@tag demo-edges

local M = {}

---@class demo.Options
---@field side? "left"|"right"|"top" Where it opens.
---@field border demo.Border

---@class demo.Border
---@field width integer In cells.

--- Opens a window at one of the |demo-edges|. It heeds |demo.Border.width|.
---@param name string What the window is called, which shows in its title bar and in the list of windows.
---@param opts? demo.Options
---@return integer id
---@usage >lua
---   require("demo").open("notes")
--- <
function M.open(name, opts) vim.print(name, opts) return 1 end

--- Undoes |demo.open()|.
function M.close_every_window_that_this_plugin_has_opened(first_window, last_window, keeps_the_current) end
return M
`,
};

export function helpOf(files, options = {}) {
  const root = folderWith(files);
  const loaded = readProject(loadConfig({ root, ...options }));
  return { root, help: Object.fromEntries(vimdocFiles(loaded, join(root, "doc"))) };
}
