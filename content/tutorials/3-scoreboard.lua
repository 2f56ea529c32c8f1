-- Keep score with signals
--
-- You will write a scoreboard that knows nothing of how it is shown. It fires events, and other code listens.

local Signal = require("lantern.Signal")

-- One signal for each thing that can happen.
local scored = Signal.new()
local won = Signal.new()

local board = { goal = 10, points = {} }

-- All the rules are in this one method.
function board:add(team, points)
  local total = (self.points[team] or 0) + points
  self.points[team] = total

  if total >= self.goal then
    won:fire(team)
  -- Nearly there: say so along with the score.
  elseif total >= self.goal - 3 then
    scored:fire(team, total .. ", and is close")
  else
    scored:fire(team, total)
  end
end

-- The display is a listener. A second one, for sound or a log, would need no change above.
scored:connect(function(team, total)
  print(team .. " has " .. total)
end)

-- Only the first team to reach the goal wins, so this listener hears one event.
won:once(function(team)
  print(team .. " wins")
end)

-- Play a short game.
for _, turn in ipairs({ { "red", 4 }, { "blue", 7 }, { "red", 6 }, { "blue", 5 } }) do
  board:add(turn[1], turn[2])
end
