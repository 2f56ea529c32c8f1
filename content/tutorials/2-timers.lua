-- Run tasks at the right time
--
-- Games and simulations keep a list of things that are due later. You will build such a scheduler on a heap.

local Heap = require("lantern.Heap")
local text = require("lantern.text")

-- The task that is due first is always at the top of the heap.
local tasks = Heap.new(function(a, b)
  return a.due < b.due
end)

-- The clock is only a number, so a day passes in an instant.
local now = 0

-- Delays are written for people, as in `"1m30s"`.
local function after(delay, action)
  -- `text.seconds` gives `nil` and a message for bad text, which `assert` turns into an error.
  local seconds = assert(text.seconds(delay))

  tasks:push({ due = now + seconds, action = action })
end

local function say(message)
  print(text.pad(now .. "s", 5, "right") .. "  " .. message)
end

-- A task may schedule further tasks.
after("3m", function()
  say("the kettle boils")

  after("4m", function()
    say("the tea is ready")
  end)
end)

after("1m30s", function() say("the toast pops up") end)

-- The order in which tasks were added does not matter: the heap sorts them as they come.

-- Jump from each task straight to the next.
while tasks:size() > 0 do
  local task = tasks:pop()

  now = task.due
  task.action()
end
