-- Joins an example's segments into one chunk, so that its locals last, with a call of `__check` around each piece of
-- code that expects something. Lines keep their numbers.
local values = (...).values

local function compiles(text)
  return values.load(text, "=example") ~= nil
end

-- Valid so far: a block that is still open may be closed by later lines.
local function is_valid_start(text)
  local chunk, problem = values.load(text, "=example")
  return chunk ~= nil or (problem:find("expected") ~= nil and problem:find("near '?<eof>") ~= nil)
end

local function wrapped(code, index)
  local call = "__check(" .. index .. ", function(...) "
  local open = "do " .. call
  if compiles("return " .. code) then
    return open .. "return " .. code .. " end) end"
  elseif not compiles(code) then
    return nil
  end
  local assigned = code:match("^%s*local%s+([%w_,%s]-)%s*=") or code:match("^%s*([%w_.,%s]-)%s*=[^=]")
  assigned = assigned and compiles("return " .. assigned) and assigned
  if assigned and code:find("^%s*local%s") then
    return "local " .. assigned:gsub("%s", " ") .. " = " .. call .. code:gsub(";%s*$", "") .. "; return " .. assigned .. " end);"
  elseif assigned then
    return open .. code:gsub(";%s*$", "") .. "; return " .. assigned .. " end) end"
  elseif code:find("^%s*local%s") then
    return code .. "; " .. open .. "end) end"
  end
  return open .. code .. " end) end"
end

-- The expectation belongs to the fewest last lines that make an expression or a statement in their place.
local function instrument(before, segment, index)
  local lines = segment.lines
  for first = segment.whole and 1 or #lines, 1, -1 do
    local head = table.concat(lines, "\n", 1, first - 1) .. (first > 1 and "\n" or "")
    local tail = wrapped(table.concat(lines, "\n", first), index)
    if tail and is_valid_start(before .. head .. tail) then
      return head .. tail
    end
  end
  return table.concat(lines, "\n")
end

-- A line that is only an expression, as people write in examples, becomes a statement that shows it.
local function show_expressions(text)
  for _ = 1, 200 do
    local _, problem = values.load(text, "=example")
    local at = problem and tonumber(problem:match("^example:(%d+):"))
    if not at then
      break
    end
    local lines = {}
    for line in (text .. "\n"):gmatch("(.-)\n") do
      lines[#lines + 1] = line
    end
    local function is_bare(index)
      local line = lines[index] or ""
      return line:find("%S") and compiles("return " .. line) and not compiles(line)
    end
    -- Lua may notice the fault only at the next line of code.
    local earlier = at - 1
    while earlier > 1 and not lines[earlier]:find("%S") do
      earlier = earlier - 1
    end
    at = is_bare(earlier) and is_valid_start(table.concat(lines, "\n", 1, earlier - 1) .. "\ndo end") and earlier or at
    if not is_bare(at) then
      break
    end
    lines[at] = "do __show(" .. lines[at] .. ") end"
    text = table.concat(lines, "\n")
  end
  return text
end

-- The set-up is in the same chunk, so that its locals are in reach.
return function(prelude, segments, env)
  local text = prelude .. "\n"
  for index, segment in ipairs(segments) do
    if #segment.lines > 0 then
      text = show_expressions(text)
      text = text .. (segment.expect and instrument(text, segment, index) or table.concat(segment.lines, "\n")) .. "\n"
    end
  end
  return values.load(show_expressions(text), "=example", env)
end
