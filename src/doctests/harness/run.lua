-- Runs one job, and gives its result as JSON.
local parts = ...
local values, contracts, modules = parts.values, parts.contracts, parts.modules

local LONGEST_OUTPUT = 100000
local output, size = {}, 0
local open_file = io.open

local own_place = "^" .. debug.getinfo(1, "S").short_src:gsub("%p", "%%%0") .. ":%d+: "

-- An error's text without a place in the harness or the joined example, which would mean nothing to the reader.
local function message_of(problem)
  return (tostring(problem):gsub(own_place, ""):gsub("^example:%d+: ", ""))
end

local function write(text)
  size = size + #text
  output[#output + 1] = size <= LONGEST_OUTPUT and text or nil
end

local function capture_output()
  local stream = { flush = function() end, setvbuf = function() end }
  function stream:write(...)
    write(table.concat({ ... }))
    return self
  end
  function print(...)
    write(values.join(values.pack(...), tostring, "\t") .. "\n")
  end
  function io.write(...)
    return stream:write(...)
  end
  io.stdout, io.stderr = stream, stream
end

-- Runs the code before an expectation. Printed text is what it gave, if it printed any; else its values.
local function observe(code)
  local first, known_mismatches = #output + 1, #contracts.mismatches
  local results = values.pack(pcall(code))
  local seen = { printed = table.concat(output, "", first), values = values.pack(values.unpack(results, 2, results.n)) }
  if not results[1] then
    seen.error = tostring(results[2])
  end
  return seen, known_mismatches
end

local function is_met(expect, seen, env)
  if seen.error then
    return expect.kind ~= "value" and values.fits_text(seen.printed .. message_of(seen.error), expect.text, true)
  elseif expect.kind == "error" then
    return false
  elseif seen.printed ~= "" then
    local shown = seen.printed .. values.join(seen.values, tostring, " ")
    local as_table = seen.printed:find("^%s*{") and values.load("return " .. seen.printed, "=printed", {})
    local is_table, printed_table = pcall(as_table or error)
    return values.fits_text(seen.printed, expect.text)
      or (is_table and values.equal_to_text(values.pack(printed_table), expect.text, env))
      or values.fits_text(shown, expect.text)
      or values.fits_text(seen.printed, expect.text:match("^[\"'](.*)[\"']$") or "\0")
      or values.fits_text(seen.printed:gsub("\t", ", "), expect.text)
  end
  return values.equal_to_text(seen.values, expect.text, env)
    or values.fits_text(values.join(seen.values, tostring, " "), expect.text)
    or values.fits_text(values.join(seen.values, values.show, ", "), expect.text)
end

local function describe(seen)
  if seen.error then
    return "error: " .. message_of(seen.error)
  end
  return seen.printed ~= "" and seen.printed:gsub("\n$", "")
    or seen.values.n == 0 and "nothing"
    or values.join(seen.values, values.show, ", ")
end

local function run(job, result)
  capture_output()
  contracts.register(job.contracts or {})
  modules.install(job)
  local env = modules.environment(job)
  local outcomes = {}

  function env.__check(index, code)
    local segment = job.segments[index]
    local seen, known_mismatches = observe(code)
    local is_load_failure = modules.failure and modules.failure.message == seen.error
    if seen.error and ((job.live and segment.expect.kind == "value") or (is_load_failure and segment.expect.kind ~= "error")) then
      error(seen.error, 0)
    end
    -- A call that is meant to fail may well have wrong arguments.
    while (segment.replay or (seen.error and segment.expect.kind ~= "value")) and #contracts.mismatches > known_mismatches do
      table.remove(contracts.mismatches)
    end
    if job.live and (seen.error or (seen.printed == "" and seen.values.n > 0)) then
      write(describe(seen) .. "\n")
    end
    -- In a loop, an expectation holds for each turn, or lists what all the turns give.
    local outcome = outcomes[index] or { met = true, texts = {} }
    outcome.met = outcome.met and not job.live and is_met(segment.expect, seen, env)
    if #outcome.texts < 1000 then
      table.insert(outcome.texts, (describe(seen)))
    end
    outcomes[index] = outcome
  end
  function env.__show(...)
    write(values.join(values.pack(...), values.show, ", ") .. "\n")
  end

  local segments = job.segments
  local chunk, problem = parts.compile(job.prelude, segments, env)
  if not chunk then
    error(problem, 0)
  end
  chunk()

  for index, segment in ipairs(segments) do
    local outcome = outcomes[index] or { texts = { "this line never ran" } }
    local actual = table.concat(outcome.texts, "\n")
    local is_listed = #outcome.texts > 1 and values.fits_text(actual, segment.expect.text)
    if segment.expect and not segment.replay and not outcome.met and not is_listed then
      table.insert(result.failures, { segment = index, actual = actual })
    end
  end
end

return function(job)
  local result = { failures = {}, mismatches = contracts.mismatches }
  local line
  local ok, problem = xpcall(function()
    return run(job, result)
  end, function(raised)
    line = debug.traceback():match("\n%s*example:(%d+):")
    return raised
  end)
  if not ok and modules.failure and modules.failure.message == tostring(problem) then
    result.loadFailure = modules.failure
  elseif not ok then
    result.error = message_of(problem)
    result.errorLine = tonumber(tostring(problem):match("^example:(%d+):") or line)
  end
  result.output = table.concat(output)
  local json = values.to_json(result)
  if job.resultPath then
    local file = assert(open_file(job.resultPath, "wb"))
    file:write(json)
    file:close()
  end
  return json
end
