---@meta tally.counter

--- A count that only grows.

--- A count that only grows.
---@class tally.Counter
---@field count integer # How far it has come.
local M = {}

--- Adds to the count.
---@param step? integer
function M:add(step) end

return M
