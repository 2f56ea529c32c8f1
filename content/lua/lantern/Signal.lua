--[=[
  @class lantern.Signal

  An event that any number of listeners can hear. They are called in the order that they connected.

  ```lua
  local rang = Signal.new()
  rang:connect(function(who) print(who .. " is at the door") end)
  rang:fire("the post") --> the post is at the door
  ```

  :::note
  A listener that connects during [lantern.Signal:fire] first hears the next event.
  :::
]=]
local Signal = {}
Signal.__index = Signal

--[=[
  Makes a signal with no listeners.

  @return lantern.Signal
]=]
function Signal.new()
  return setmetatable({ listeners = {} }, Signal)
end

--[=[
  Calls a function at every event, until it is disconnected.

  ```lua
  local tick, count = Signal.new(), 0
  local disconnect = tick:connect(function() count = count + 1 end)
  tick:fire()
  disconnect()
  tick:fire()
  count --> 1
  ```

  @param listener (...any) -> () -- Gets the arguments of each event.
  @return () -> () -- Disconnects the listener.
]=]
function Signal:connect(listener)
  local entry = { listener = listener }
  table.insert(self.listeners, entry)
  return function()
    local others = {}
    for _, each in ipairs(self.listeners) do
      others[#others + 1] = each ~= entry and each or nil
    end
    self.listeners, entry.listener = others, nil
  end
end

--[=[
  Calls a function at the next event only.

  @since 1.0
  @param listener (...any) -> () -- Gets the arguments of the event.
]=]
function Signal:once(listener)
  local disconnect
  disconnect = self:connect(function(...)
    disconnect()
    listener(...)
  end)
end

--[=[
  Tells every listener of an event.

  @param ... any -- What each listener gets.
]=]
function Signal:fire(...)
  local listeners = self.listeners
  for index = 1, #listeners do
    if listeners[index].listener then
      listeners[index].listener(...)
    end
  end
end

return Signal
