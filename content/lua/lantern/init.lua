--- Small tools for programs that print: text layout, tables, a priority queue and events.
--
-- lantern is the library that shows what moonbook makes. Each of its modules is documented in a different
-- style, and every example is a test. Start with @{lantern.md|the tour}.
--
-- @module lantern
local lantern = {}

--- The library's version.
lantern.VERSION = "1.0.0"

--- Padding, wrapping and splitting.
lantern.text = require("lantern.text")

--- Rows of values as aligned columns.
lantern.grid = require("lantern.grid")

--- A priority queue.
lantern.Heap = require("lantern.Heap")

--- Events that any number of listeners can hear.
lantern.Signal = require("lantern.Signal")

return lantern
