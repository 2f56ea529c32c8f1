-- Compares what a piece of code gave with what its example expects.
local values = (...).values
local expect = {}

local own_place = "^" .. debug.getinfo(1, "S").short_src:gsub("%p", "%%%0") .. ":%d+: "

-- An error's text without a place in the harness or the joined example, which would mean nothing to the reader.
function expect.message_of(problem)
  return (tostring(problem):gsub(own_place, ""):gsub("^example:%d+: ", ""))
end

-- At a prompt, `io.write` gives `true` in Lua 5.1, and its file in later versions.
local function without_write_result(text)
  return text:match("^(.*)true$") or text:match("^(.*)file %(%w+%)$") or text
end

function expect.is_met(wanted, seen, env)
  if seen.error then
    local message = wanted.text:match("^[Ee]rror:%s*(%S.*)") or (wanted.kind ~= "value" and wanted.text)
    return message and values.fits_text(seen.printed .. expect.message_of(seen.error), message, true)
  elseif wanted.kind == "error" then
    return false
  elseif seen.printed ~= "" then
    local shown = seen.printed .. values.join(seen.values, tostring, " ")
    local as_table = seen.printed:find("^%s*{") and values.load("return " .. seen.printed, "=printed", {})
    local is_table, printed_table = pcall(as_table or error)
    return values.fits_text(seen.printed, wanted.text)
      or (is_table and values.equal_to_text(values.pack(printed_table), wanted.text, env))
      or values.fits_text(shown, wanted.text)
      or (seen.gave_stream and values.fits_text(seen.printed, without_write_result(wanted.text)))
      -- A backslash may say that the expected text goes on, as it does for code.
      or values.fits_text(seen.printed, ((wanted.text .. "\n"):gsub("\\\\\\\n", "\\\\\n")))
      -- After output with no line end, the next prompt stands on the same line.
      or (wanted.kind == "transcript" and values.fits_text(seen.printed:gsub("[^\n]$", "%0>"), wanted.text))
      or values.fits_text(seen.printed, wanted.text:match("^[\"'](.*)[\"']$") or wanted.text)
      or values.fits_text(seen.printed:gsub("\t", ", "), wanted.text)
  end
  return values.equal_to_text(seen.values, wanted.text, env)
    or values.fits_text(values.join(seen.values, tostring, " "), wanted.text)
    or values.fits_text(values.join(seen.values, values.show, ", "), wanted.text)
    or (wanted.kind == "transcript" and values.fits_printed_table(seen.values, wanted.text))
end

function expect.describe(seen)
  if seen.error then
    return "error: " .. expect.message_of(seen.error)
  end
  return seen.printed ~= "" and seen.printed:gsub("\n$", "")
    or seen.values.n == 0 and "nothing"
    or values.join(seen.values, values.show, ", ")
end

-- Whether it would be met without the quotes around its text.
function expect.is_misquoted(wanted, seen, env)
  local _, inner = wanted.text:match("^([\"'`])(.+)%1$")
  return inner and not seen.error and expect.is_met({ kind = wanted.kind, text = inner }, seen, env) or nil
end

return expect
