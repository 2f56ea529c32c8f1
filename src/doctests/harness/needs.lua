-- Notes what an example asks of the world, so that a failure for want of it can be told from a fault.
local needs = { list = {}, varies = {} }

local pairs, next, type, tostring, sort = pairs, next, type, tostring, table.sort

function needs.note(kind, name)
  if #needs.list < 100 then
    needs.list[#needs.list + 1] = { kind = kind, name = name }
  end
end

-- Forgets the needs after the first `count`: the code that had them did without.
function needs.keep(count)
  for index = #needs.list, count + 1, -1 do
    needs.list[index] = nil
  end
end

-- The needs after the first `count`, less the names that have been given a value since.
function needs.unmet(env, count)
  local unmet = {}
  for index = (count or 0) + 1, #needs.list do
    local need = needs.list[index]
    unmet[#unmet + 1] = (need.kind ~= "name" or rawget(env, need.name) == nil) and need or nil
  end
  return unmet
end

-- Notes a need when a function raises an error or finds nothing.
local function watch(library, name, kind)
  local original = library[name]
  local function finish(wanted, ok, first, ...)
    if not ok or first == nil then
      needs.note(kind, tostring(wanted))
    end
    if not ok then
      error(first, 0)
    end
    return first, ...
  end
  library[name] = function(...)
    return finish(..., pcall(original, ...))
  end
end

local function watch_files()
  for _, name in ipairs({ "open", "lines", "input", "output" }) do
    watch(io, name, "file")
  end
  watch(os, "remove", "file")
  watch(os, "rename", "file")
  watch(os, "getenv", "variable")
  watch(_G, "loadfile", "file")
  watch(io, "read", "input")
end

local function vary_clock(variation)
  local time, date, clock, ticks = os.time, os.date, os.clock, 0
  local function now()
    needs.varies.clock = true
    -- More than a year, and no whole number of any unit.
    return time() + variation * 34571531
  end
  function os.time(fields)
    return fields and time(fields) or now()
  end
  function os.date(format, moment)
    return date(format or "%c", moment or now())
  end
  function os.clock()
    needs.varies.clock, ticks = true, ticks + 1
    return clock() + variation * ticks / 1024
  end
end

local function vary_chance(variation)
  local random, tmpname = math.random, os.tmpname
  math.randomseed(1 + variation * 7919)
  function math.random(...)
    needs.varies.chance = true
    return random(...)
  end
  function os.tmpname()
    needs.varies.chance = true
    return tmpname()
  end
end

-- A list keeps its order. Other keys come sorted, one way or the other.
local function keys_in_order(subject, is_reversed)
  local keys, others = {}, {}
  while rawget(subject, #keys + 1) ~= nil do
    keys[#keys + 1] = #keys + 1
  end
  for key in next, subject do
    others[#others + 1] = not keys[key] and { key = key, text = tostring(key) } or nil
  end
  sort(others, function(left, right)
    return left.text < right.text
  end)
  for index = 1, #others do
    keys[#keys + 1] = others[is_reversed and #others + 1 - index or index].key
  end
  return keys
end

local function vary_order(variation)
  function _G.pairs(subject)
    local step, state, first = pairs(subject)
    needs.varies.order = true
    if variation == 0 or step ~= next then
      return step, state, first
    end
    local keys, at = keys_in_order(state, variation % 2 == 0), 0
    return function()
      repeat
        at = at + 1
      until keys[at] == nil or rawget(state, keys[at]) ~= nil
      return keys[at], rawget(state, keys[at])
    end
  end
end

-- Variation 0 is the world as it is. Each other one has its own time, luck, order of keys and addresses.
function needs.install(variation)
  watch_files()
  function os.exit()
    needs.note("exit", "")
    error("the program called os.exit", 2)
  end
  vary_clock(variation)
  vary_chance(variation)
  vary_order(variation)
  needs.padding = {}
  for index = 1, variation * 1000 do
    needs.padding[index] = {}
  end
end

return needs
