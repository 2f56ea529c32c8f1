--- Pads, wraps and splits text.
-- Widths count characters, so UTF-8 text lines up as ASCII does.
-- @module lantern.text
local text = {}

--- Measuring and padding.
-- @section padding

--- Counts the characters in a string.
-- @string s UTF-8 text
-- @treturn int the number of characters, which may be less than `#s`
-- @usage text.width("naïve") --> 5
function text.width(s)
  return select(2, s:gsub("[^\128-\191]", ""))
end

--- Pads a string with blanks. One that is wide enough already comes back as it is.
-- @string s the text
-- @int width how wide the result should be
-- @string[opt="left"] align where the text goes: `"left"`, `"right"` or `"center"`
-- @treturn string the padded text
-- @raise if `align` is none of the three
-- @usage
-- text.pad("7", 3, "right") --> "  7"
-- text.pad("ab", 6, "center") --> "  ab  "
-- text.pad("x", 2, "up") --# unknown alignment
-- @see width
function text.pad(s, width, align)
  local share = ({ left = 0, center = 0.5, right = 1 })[align or "left"]
  if not share then
    error("unknown alignment: " .. tostring(align), 2)
  end
  local spare = math.max(0, width - text.width(s))
  local before = math.floor(spare * share)
  return (" "):rep(before) .. s .. (" "):rep(spare - before)
end

--- Taking apart.
-- @section splitting

--- Splits a string at each separator. The separator is plain text, not a pattern as in `string.find`.
-- @string s the text
-- @string[opt=","] separator what stands between the parts
-- @treturn {string,...} the parts, empty ones included
-- @usage text.split("a,b,,c") --> { "a", "b", "", "c" }
function text.split(s, separator)
  separator = separator or ","
  assert(separator ~= "", "the separator is empty")
  local parts, start = {}, 1
  repeat
    local first, last = s:find(separator, start, true)
    parts[#parts + 1] = s:sub(start, first and first - 1)
    start = last and last + 1
  until not first
  return parts
end

--- Breaks text into lines at its blanks. A word that is too long gets a line to itself.
-- @string s the text
-- @tab[opt] options how to lay it out
-- @int[opt=72] options.width the longest line, with its indent
-- @string[opt=""] options.indent what each line starts with
-- @treturn {string,...} the lines
-- @usage
-- text.wrap("the moon is up tonight", { width = 11 })
-- --> { "the moon is", "up tonight" }
function text.wrap(s, options)
  local width, indent = options and options.width or 72, options and options.indent or ""
  local lines = {}
  for word in s:gmatch("%S+") do
    local longer = lines[1] and lines[#lines] .. " " .. word
    if longer and text.width(longer) <= width then
      lines[#lines] = longer
    else
      lines[#lines + 1] = indent .. word
    end
  end
  return lines
end

--- Reads a length of time such as `1h30m`.
-- @string s whole numbers, each followed by `h`, `m` or `s`
-- @treturn[1] int the number of seconds
-- @treturn[2] nil
-- @treturn[2] string what is wrong with the text
-- @usage
-- text.seconds("1h30m") --> 5400
-- text.seconds("soon") --> nil, "not a duration: soon"
function text.seconds(s)
  local total = 0
  local rest = s:gsub("(%d+)([hms])", function(count, unit)
    total = total + tonumber(count) * ({ h = 3600, m = 60, s = 1 })[unit]
    return ""
  end)
  if rest ~= "" or s == "" then
    return nil, "not a duration: " .. s
  end
  return total
end

return text
