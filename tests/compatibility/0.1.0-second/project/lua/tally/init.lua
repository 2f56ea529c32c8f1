--- Counts things.
-- @module tally
local tally = {}

--- Adds up a list.
-- @tparam {number,...} list the numbers
-- @treturn number their sum
-- @see tally.Counter
function tally.sum(list)
  local sum = 0
  for _, value in ipairs(list) do sum = sum + value end
  return sum
end

return tally
