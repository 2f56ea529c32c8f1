---Lays rows of values out in aligned columns.

local text = require("lantern.text")

local grid = {}

---Where a cell's text stands in its column.
---@alias lantern.Align
---| "left" # The default.
---| "right" # Suits numbers.
---| "center" # Any odd blank goes after the text.

---One column of a grid.
---@class lantern.Column
---@field key string|integer Which field of each row it shows.
---@field title? string Its heading. Without one, the key is used.
---@field align? lantern.Align Where its text stands.
---@field format? fun(value: any): string Turns a value into text, in place of `tostring`.

---Renders rows under a line of headings.
---
---```lua
---print(grid.render({ { item = "tea", cups = 12 } }, {
---  { key = "item" },
---  { key = "cups", align = "right" },
---}))
-----> item  cups
-----> ----  ----
-----> tea     12
---```
---@param rows table[] The records to show.
---@param columns lantern.Column[] What to show of each, from left to right.
---@return string lines The grid, with no final line break.
---@nodiscard
function grid.render(rows, columns)
  local lines = {}
  for index, column in ipairs(columns) do
    local cells = { column.title or tostring(column.key), "" }
    local width = text.width(cells[1])
    for _, row in ipairs(rows) do
      local value = row[column.key]
      cells[#cells + 1] = value == nil and "" or (column.format or tostring)(value)
      width = math.max(width, text.width(cells[#cells]))
    end
    cells[2] = ("-"):rep(width)
    for line, cell in ipairs(cells) do
      lines[line] = (index > 1 and lines[line] .. "  " or "") .. text.pad(cell, width, column.align)
    end
  end
  return (table.concat(lines, "\n"):gsub(" +\n", "\n"):gsub(" +$", ""))
end

---Draws a value as a bar, for a column's `format`.
---
---```lua
---grid.bar(3, 4, 8) --> "######"
---```
---@param value number How much there is.
---@param most number The value that fills the whole width.
---@param width? integer The longest bar; 20 by default.
---@return string
function grid.bar(value, most, width)
  return ("#"):rep(math.floor(math.min(value / most, 1) * (width or 20) + 0.5))
end

return grid
