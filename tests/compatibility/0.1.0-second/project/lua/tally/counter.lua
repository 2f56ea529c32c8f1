---A count that only grows.
---@class tally.Counter
---@field count integer How far it has come.
local Counter = {}

---Adds to the count.
---@param step? integer
function Counter:add(step)
  self.count = self.count + (step or 1)
end

return Counter
