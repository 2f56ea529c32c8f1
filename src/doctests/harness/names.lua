-- The names that an example can use: the project's, and those that earlier blocks bound.
local needs = (...).needs
local names = {}

local MOST_INSTRUCTIONS = 5e6

-- Names that were set to nil, or whose binding failed or lacked something. Only code that reads one inherits its trouble.
local held = {}

local function recall(binding)
  for _, need in ipairs(binding.needs) do
    needs.note(need.kind, need.name)
  end
  if binding.problem then
    error(binding.problem, 0)
  end
  return binding.value
end

-- A module called `table` or `string` adds to Lua's.
local function extended(library, module)
  local function member(_, key)
    return library[key] or module[key]
  end
  return setmetatable({}, { __index = member, __newindex = library })
end

-- An example's globals: its module by its last name, Lua's own, that module's members, then other modules.
function names.environment(job)
  local own = job.module and require(job.module)
  local own_name = job.module and job.module:match("[^.]*$"):gsub("%W", "_")
  local by_last_name = {}
  for _, name in ipairs(job.names) do
    local last = name:match("[^.]*$")
    by_last_name[last] = by_last_name[last] == nil and name
  end
  local function find(name)
    if name == "F" and job.subject then
      local value = own
      for key in job.subject:gmatch("[^.:]+") do
        value = type(value) == "table" and value[key] or type(value) == "function" and value or rawget(_G, key)
      end
      -- The class that a module returns is not a field of that module.
      return value or (type(own) == "table" and own[job.subject:match("[^.:]*$")]) or nil
    end
    local member = type(own) == "table" and rawget(own, name) or nil
    -- The documented value wins over a function of Lua's with the same name.
    if member ~= nil and name == job.subject then
      return member
    elseif name == own_name and type(own) == "table" and type(rawget(_G, name)) == "table" and _G[name] ~= own then
      return extended(_G[name], own)
    elseif rawget(_G, name) ~= nil then
      return _G[name]
    elseif name == own_name and own ~= true then
      return own
    end
    return member or (by_last_name[name] and require(by_last_name[name])) or _G[name]
  end
  local function lookup(_, name)
    local binding = held[name]
    if binding then
      return recall(binding)
    end
    local value = find(name)
    if value == nil then
      needs.note("name", name)
    end
    return value
  end
  local function assign(env, name, value)
    held[name] = value == nil and { needs = {} } or nil
    rawset(env, name, value)
  end
  return setmetatable({}, { __index = lookup, __newindex = assign })
end

-- Runs a statement of an earlier block. It may be a main loop, or fail, and the example goes on.
function names.replay(env, targets, statement)
  local known_needs = #needs.list
  local thread = coroutine.create(statement)
  local function stop()
    needs.note("loop", "")
    -- From now on at each instruction, so that no `pcall` can keep it going.
    debug.sethook(thread, stop, "", 1)
    error("an earlier block does not end", 0)
  end
  debug.sethook(thread, stop, "", MOST_INSTRUCTIONS)
  local ok, problem = coroutine.resume(thread)
  local unmet = needs.unmet(env, known_needs)
  needs.keep(known_needs)
  local function hold(name, raised)
    held[name] = { needs = unmet, problem = raised, value = rawget(env, name) }
    rawset(env, name, nil)
  end
  for _, name in ipairs((not ok or #unmet > 0) and targets.binds or {}) do
    hold(name, not ok and problem)
  end
  -- A table that lacks a field may still serve, so it raises nothing.
  for _, name in ipairs(#unmet > 0 and targets.changes or {}) do
    if rawget(env, name) ~= nil then
      hold(name)
    end
  end
end

return names
