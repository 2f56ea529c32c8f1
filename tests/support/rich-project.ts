import { inModule } from "./project.ts";

/** A project with something of everything, and text that is awkward for every format. */
export const richProject = {
  "README.md": "# Home\n\nRead [the guide](docs/guide.md#use-it).",
  "docs/guide.md":
    "# Guide\n\n![A plan](plan.svg)\n\n## Use it\n\nCall @{kit.box.open} or `kit.shape.area`.\n\n| a | b |\n|---|---|\n| 1 | 2 |\n\n- a\n  - b\n    - c\n      - d\n        - [e]\n\n```lua\nprint('\\\\end{verbatim}') --> ...\n```",
  "docs/plan.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
  "examples/demo.lua": "print(1)",
  "tutorials/first.lua": '-- First steps\n\nlocal box = require("kit.box")\n\n-- Open it.\nbox.open("a")',
  "lua/kit/box.lua": `--- Boxes: 100% of a_b & #1, \\input{/etc/passwd} ^^5c ~ $x$, café λ ⌘, <name> <script>alert(1)</script>.
-- # Use it
-- See [bad](javascript:alert(1)), [good](https://example.com/a_b?c=1%20#d) and @{guide.md}.
-- @module kit.box
${inModule(`--- Opens a box; see @{kit.shape.area}.
-- @tparam string|number name which one, a | b
-- @tab[opt] opts how
-- @bool[opt=true] opts.gently with care
-- @treturn {string,...} what was inside
-- @usage box.open("a")
function M.open(name, opts) return {} end
M["x'); DROP TABLE searchIndex; --"] = function() end`)}`,
  "lua/kit/shape.lua": inModule(`---@alias kit.Unit
---| "cm" # Small.
---| "m" # Large.

---@class kit.Base
---@field id integer

---A shape.
---@class kit.Shape: kit.Base
---@field sides? table<string, kit.Unit> Its sides.
---@operator add(kit.Shape): kit.Shape
local Shape = {}

---Grows it.
---@deprecated Make another.
---@param by number|fun(old: number): number
---@return kit.Shape self
function Shape:grow(by) return self end

---@enum kit.Kind
M.Kind = { round = 1, flat = 2 }

---Measures a shape.
---@generic T: kit.Shape
---@param shape T
---@param unit? kit.Unit
---@param ... string
---@return number area # How large.
---@overload fun(width: number, height: number): number
function M.area(shape, unit, ...) return 0 end`),
};
