-- Shows and compares Lua values.
local values = {}

local load_text = loadstring or load

function values.pack(...)
  return { n = select("#", ...), ... }
end

values.unpack = table.unpack or unpack

function values.load(text, name, env)
  if not setfenv then
    return load(text, name, "t", env or _G)
  end
  local chunk, problem = load_text(text, name)
  return chunk and setfenv(chunk, env or _G), problem
end

local function has_metamethod(value, name)
  local meta = getmetatable(value)
  return type(meta) == "table" and rawget(meta, name) ~= nil
end
values.has_metamethod = has_metamethod

local function show(value, depth)
  if type(value) == "string" then
    return (("%q"):format(value):gsub("\\\n", "\\n"))
  elseif type(value) ~= "table" or has_metamethod(value, "__tostring") then
    return tostring(value)
  elseif depth > 4 then
    return "{...}"
  end
  local listed, keyed = {}, {}
  while rawget(value, #listed + 1) ~= nil do
    listed[#listed + 1] = show(value[#listed + 1], depth + 1)
  end
  for key, each in next, value do
    if type(key) ~= "number" or not listed[key] then
      local name = type(key) == "string" and key:match("^[%a_][%w_]*$") or "[" .. show(key, depth + 1) .. "]"
      keyed[#keyed + 1] = name .. " = " .. show(each, depth + 1)
    end
  end
  table.sort(keyed)
  for _, entry in ipairs(keyed) do
    listed[#listed + 1] = entry
  end
  return #listed == 0 and "{}" or "{ " .. table.concat(listed, ", ") .. " }"
end

function values.show(value)
  return show(value, 0)
end

function values.join(list, convert, separator)
  local texts = {}
  for index = 1, list.n do
    texts[index] = convert(list[index])
  end
  return table.concat(texts, separator)
end

local function equal(left, right, depth)
  if type(left) == "number" and type(right) == "number" then
    -- A fraction is written with the digits that Lua prints.
    return left == right or (right % 1 ~= 0 and ("%.14g"):format(left) == ("%.14g"):format(right))
  elseif type(left) ~= "table" or type(right) ~= "table" or rawequal(left, right) or depth > 50 then
    return rawequal(left, right)
  end
  for key, value in next, left do
    if not equal(value, rawget(right, key), depth + 1) then
      return false
    end
  end
  for key in next, right do
    if rawget(left, key) == nil then
      return false
    end
  end
  return true
end

-- Whether the text, read as Lua, gives the same values. A word that names nothing is text, not nil.
function values.equal_to_text(actual, text, env)
  local strict = setmetatable({}, {
    __index = function(_, name)
      return env[name] == nil and error("no such name") or env[name]
    end,
  })
  local chunk = values.load("return " .. text, "=expected", strict)
  local wanted = values.pack(pcall(chunk or error))
  if not wanted[1] or wanted.n == 1 then
    return false
  end
  for index = 1, math.max(actual.n, wanted.n - 1) do
    if not equal(actual[index], wanted[index + 1], 0) then
      return false
    end
  end
  return true
end

local function squeeze(text)
  return (text:gsub("%s+", " "):gsub("^ ", ""):gsub(" $", ""))
end

local IS_VALUE_WORD = { ["true"] = true, ["false"] = true, ["nil"] = true }
local HAS_ADDRESS = { table = true, ["function"] = true, userdata = true, thread = true }

local function without_addresses(text)
  return (text:gsub("(%a+): 0x?%x%x+", function(kind)
    return HAS_ADDRESS[kind] and kind .. ": 0x"
  end))
end

-- Blanks and addresses do not count, `...` matches anything, and `/pattern/` at the start is a Lua pattern.
function values.fits_text(actual, text, anywhere)
  actual, text = squeeze(actual), squeeze(text)
  if actual == text then
    return true
  end
  local pattern = text:match("^/(.+)/$") or text:match("^/(.-)/ ")
  if pattern then
    local ok, found = pcall(string.find, actual, pattern)
    return ok and found ~= nil
  end
  pattern = without_addresses(text):gsub(" ?%.%.%. ?", "\1"):gsub("%p", "%%%0"):gsub("\1", ".-")
  return without_addresses(actual):find(anywhere and pattern or "^" .. pattern .. "$") ~= nil
end

-- What printers of tables agree on: the entries, and the order of those with no key.
local function table_outline(text)
  local listed, keyed = {}, {}
  local inner = text:sub(2, -2):gsub("%b{}", function(nested)
    return (table_outline(nested):gsub(",", ";"):gsub("=", ":"))
  end)
  for entry in inner:gmatch("[^,]+") do
    local key, value = squeeze(entry):match("^%[?(.-)%]? ?= ?(.*)")
    table.insert(key and keyed or listed, key and key .. "=" .. value or squeeze(entry))
  end
  table.sort(keyed)
  return "{" .. table.concat(listed, ",") .. "|" .. table.concat(keyed, ",") .. "}"
end

-- Some prompts print a table with bare strings and keys, as in `{true={one,two}}`. Text with quotes must be exact.
function values.fits_printed_table(actual, text)
  if actual.n ~= 1 or type(actual[1]) ~= "table" or not text:find("^%b{}$") or text:find("[\"']") then
    return false
  end
  local shown = values.show(actual[1]):gsub('"([%a_][%w_]*)"', function(word)
    return not IS_VALUE_WORD[word] and word
  end)
  return shown:find("^%b{}$") and table_outline(without_addresses(shown)) == table_outline(without_addresses(text))
end

function values.to_json(value)
  if type(value) == "string" then
    local escaped = value:gsub('[%c"\\]', function(char)
      return ("\\u%04x"):format(char:byte())
    end)
    return '"' .. escaped .. '"'
  elseif type(value) ~= "table" then
    return tostring(value)
  end
  local is_list, entries = value[1] ~= nil or next(value) == nil, {}
  for key, each in (is_list and ipairs or pairs)(value) do
    entries[#entries + 1] = (is_list and "" or values.to_json(key) .. ":") .. values.to_json(each)
  end
  return (is_list and "[%s]" or "{%s}"):format(table.concat(entries, ","))
end

return values
