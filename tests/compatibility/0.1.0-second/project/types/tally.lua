---@meta tally

--- Counts things.
local M = {}

--- Adds up a list.
---@param list number[] # the numbers
---@return number # their sum
function M.sum(list) end

return M
