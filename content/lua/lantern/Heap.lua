-- A priority queue: values go in in any order, and come out smallest first.
-- Adding a value and taking one both cost O(log n).

local Heap = {}
Heap.__index = Heap

local function less(left, right)
  return left < right
end

-- Makes an empty heap. `before` says whether its first argument comes out before its second;
-- by default it is `<`.
--
--     local longest = Heap.new(function(a, b) return #a > #b end)
--     longest:push("owl"):push("badger")
--     longest:pop() --> "badger"
function Heap.new(before)
  return setmetatable({ before = before or less, values = {} }, Heap)
end

-- Adds a value, and returns the heap so that calls can be chained.
function Heap:push(value)
  local values = self.values
  local at = #values + 1
  while at > 1 and self.before(value, values[math.floor(at / 2)]) do
    values[at] = values[math.floor(at / 2)]
    at = math.floor(at / 2)
  end
  values[at] = value
  return self
end

-- Takes out the first value. An empty heap gives `nil`.
--
--     > heap = Heap.new():push(3):push(1):push(2)
--     > heap:pop(), heap:pop(), heap:pop(), heap:pop()
--     1   2   3   nil
function Heap:pop()
  local values = self.values
  local first, last = values[1], table.remove(values)
  local at = 1
  while values[1] ~= nil do
    local child = at * 2
    if values[child + 1] ~= nil and self.before(values[child + 1], values[child]) then
      child = child + 1
    end
    if values[child] == nil or not self.before(values[child], last) then
      values[at] = last
      break
    end
    values[at], at = values[child], child
  end
  return first
end

-- Gives the value that `pop` would, and leaves it in the heap.
function Heap:peek()
  return self.values[1]
end

-- Counts the values in the heap.
function Heap:size()
  return #self.values
end

return Heap
