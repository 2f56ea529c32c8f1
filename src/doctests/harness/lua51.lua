-- Gives Lua 5.4 the functions that were removed after 5.1.
local function function_at(target)
  -- Level 1 is the caller of `setfenv` or `getfenv`, two calls above this one.
  return type(target) == "function" and target or debug.getinfo((target or 1) + 2, "f").func
end

local function environment_slot(fn)
  for slot = 1, 255 do
    local name, value = debug.getupvalue(fn, slot)
    if name == "_ENV" then
      return slot, value
    end
  end
end

local function set_environment(target, environment)
  local fn = function_at(target)
  local slot = environment_slot(fn)
  if slot then
    -- Setting the upvalue would also change the functions that share it.
    debug.upvaluejoin(fn, slot, function()
      return environment
    end, 1)
  end
  return fn
end

local function get_environment(target)
  local _, environment = environment_slot(function_at(target))
  return environment or _G
end

local function open_module(name, ...)
  local own = _G
  for part in name:gmatch("[^.]+") do
    rawset(own, part, rawget(own, part) or {})
    own = own[part]
  end
  own._M, own._NAME, own._PACKAGE = own, name, name:match("^(.*%.)") or ""
  package.loaded[name] = own
  set_environment(2, own)
  for _, option in ipairs({ ... }) do
    if type(option) == "function" then
      option(own)
    end
  end
end

return function()
  unpack, loadstring = table.unpack, load
  setfenv, getfenv, module = set_environment, get_environment, open_module
  package.loaders, table.getn, math.atan2, math.mod = package.searchers, rawlen, math.atan, math.fmod
  local to_text = tostring
  function tostring(value)
    return math.type(value) == "float" and ("%.14g"):format(value) or to_text(value)
  end
  function package.seeall(own)
    setmetatable(own, { __index = _G })
  end
  function math.pow(base, power)
    return base ^ power
  end
  function math.log10(x)
    return math.log(x, 10)
  end
  function math.sinh(x)
    return (math.exp(x) - math.exp(-x)) / 2
  end
  function math.cosh(x)
    return (math.exp(x) + math.exp(-x)) / 2
  end
  function math.tanh(x)
    return 1 - 2 / (math.exp(2 * x) + 1)
  end
end
