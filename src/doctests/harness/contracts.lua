-- Checks calls of documented functions against their documented types.
local values = (...).values
local contracts = { mismatches = {} }

local function fits(rule, value, depth)
  local kind = type(value)
  if rule.any or depth > 8 then
    return true
  elseif rule.choice then
    for _, option in ipairs(rule.choice) do
      if fits(option, value, depth + 1) then
        return true
      end
    end
    return false
  elseif rule.literal ~= nil then
    return value == rule.literal
  elseif rule.lua == "integer" then
    return kind == "number" and value % 1 == 0
  elseif rule.lua == "function" then
    return kind == "function" or values.has_metamethod(value, "__call")
  elseif rule.lua == "object" then
    return kind == "table" or kind == "userdata" or kind == "cdata"
  elseif rule.lua ~= "table" or kind ~= "table" then
    return rule.lua == nil or kind == rule.lua
  end
  for index = 1, rule.element and 100 or 0 do
    if rawget(value, index) ~= nil and not fits(rule.element, value[index], depth + 1) then
      return false
    end
  end
  for _, field in ipairs(rule.fields or {}) do
    if getmetatable(value) == nil and not fits(field.rule, value[field.name], depth + 1) then
      return false
    end
  end
  return true
end

-- Matches a list of values like a regular expression: `rest` is tried at each place where `rule` can end.
local function match(rule, list, at, rest)
  if rule.sequence then
    local function from(index, position)
      if index > #rule.sequence then
        return rest(position)
      end
      return match(rule.sequence[index], list, position, function(after)
        return from(index + 1, after)
      end)
    end
    return from(1, at)
  elseif rule.repeated then
    local function again(after)
      return after > at and match(rule, list, after, rest)
    end
    -- So many values would overflow the stack.
    return at > 100 or (at <= list.n and match(rule.repeated, list, at, again)) or rest(at, true)
  elseif rule.choice then
    for _, option in ipairs(rule.choice) do
      if match(option, list, at, rest) then
        return true
      end
    end
    return false
  end
  return fits(rule, list[at], 0) and rest(at + 1)
end

-- An optional value may be nil, or left out even in the middle. Extra values pass, unless they pass only because
-- something before them was left out.
local function match_all(slots, list)
  local function from(index, at, skipped)
    local slot = slots[index]
    if not slot then
      return not skipped or at > list.n
    end
    local function rest(after, cut_short)
      return from(index + 1, after, skipped or cut_short)
    end
    return match(slot.rule, list, at, rest) or (slot.optional and ((list[at] == nil and rest(at + 1)) or rest(at, true)))
  end
  return from(1, 1, false)
end

local function first_misfit(slots, list)
  for index, slot in ipairs(slots) do
    if not (slot.optional and list[index] == nil) and not fits(slot.rule.repeated or slot.rule, list[index], 0) then
      return slot, values.show(list[index])
    end
  end
  return slots[#slots], values.join(list, values.show, ", ")
end

local function note(contract, param, expected, actual)
  for _, known in ipairs(contracts.mismatches) do
    if known.id == contract.id and known.param == param then
      return
    end
  end
  table.insert(contracts.mismatches, { id = contract.id, param = param, expected = expected, actual = actual })
end

local function check_arguments(contract, args)
  local fitting = {}
  for _, signature in ipairs(contract.signatures) do
    fitting[#fitting + 1] = match_all(signature.params, args) and signature or nil
  end
  if #fitting == 0 then
    local slot, actual = first_misfit(contract.signatures[1].params, args)
    note(contract, slot.name, slot.text, actual)
  end
  return fitting
end

local function check_results(contract, signatures, results)
  for _, signature in ipairs(signatures) do
    if #signature.returns == 0 then
      return
    end
    for _, slots in ipairs(signature.returns) do
      if match_all(slots, results) then
        return
      end
    end
  end
  if signatures[1] then
    note(contract, nil, signatures[1].returnsText, results.n == 0 and "nothing" or values.join(results, values.show, ", "))
  end
end

-- Forgets the mismatches after the first `count`.
function contracts.keep(count)
  for index = #contracts.mismatches, count + 1, -1 do
    contracts.mismatches[index] = nil
  end
end

local by_owner, wrappers, is_checking = {}, setmetatable({}, { __mode = "k" }), false

-- Showing a value can call documented functions, which must not be checked in turn.
local function unchecked(action, ...)
  is_checking = true
  local ok, result = pcall(action, ...)
  is_checking = false
  return ok and result or {}
end

-- How a library calls its own functions is not what an example claims. A tail call leaves only a wrapper's frame.
local own_source = debug.getinfo(1, "S").source
local function is_called_by_library()
  for level = 3, 12 do
    local frame = debug.getinfo(level, "Sf")
    if not frame or frame.source == "=example" then
      return false
    elseif wrappers[frame.func or false] or (frame.source ~= own_source and frame.source:find("^@")) then
      return true
    end
  end
end

local function wrap(original, contract)
  return function(...)
    if is_checking then
      return original(...)
    end
    local args = values.pack(select(contract.isMethod and select("#", ...) > 0 and 2 or 1, ...))
    local signatures = is_called_by_library() and {} or unchecked(check_arguments, contract, args)
    local results = values.pack(original(...))
    unchecked(check_results, contract, signatures, results)
    -- A class that no module exports is first seen as the result of a call.
    local meta = contract.makes and getmetatable(results[1])
    if type(meta) == "table" and type(rawget(meta, "__index")) == "table" then
      contracts.apply(contract.makes, meta.__index)
    end
    return values.unpack(results, 1, results.n)
  end
end

-- Wraps the documented functions of a module or a class, and returns it.
function contracts.apply(owner, value)
  by_owner[owner] = by_owner[owner] or contracts.load(owner)
  for _, contract in ipairs(by_owner[owner]) do
    local holder, path = contract.isGlobal and _G or value, contract.path
    for index = 1, #path - 1 do
      holder = type(holder) == "table" and rawget(holder, path[index])
    end
    local original = #path == 0 and value or type(holder) == "table" and rawget(holder, path[#path])
    if type(original) == "function" and not wrappers[original] then
      local wrapper = wrap(original, contract)
      wrappers[wrapper] = true
      if #path == 0 then
        value = wrapper
      else
        rawset(holder, path[#path], wrapper)
      end
    end
  end
  return value
end

return contracts
