-- Runs one job, and gives its result as JSON.
local parts = ...
local values, needs, contracts, modules = parts.values, parts.needs, parts.contracts, parts.modules
local expect, message_of, describe = parts.expect, parts.expect.message_of, parts.expect.describe

local LONGEST_OUTPUT = 100000
local output, size = {}, 0
local open_file = io.open

local function write(text)
  size = size + #text
  output[#output + 1] = size <= LONGEST_OUTPUT and text or nil
end

local stream = { flush = function() end, setvbuf = function() end }

local function capture_output()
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
  seen.gave_stream = rawequal(results[2], stream)
  return seen, known_mismatches
end

-- In a loop, an expectation holds for each turn, or lists what all the turns give.
local function judge(outcome, wanted, seen, env)
  local known_needs = #needs.list
  if outcome.met and not expect.is_met(wanted, seen, env) then
    outcome.met, outcome.error = false, seen.error and message_of(seen.error)
    outcome.isMisquoted = expect.is_misquoted(wanted, seen, env)
  end
  -- Reading the expected text as Lua may have asked for names.
  needs.keep(known_needs)
  if #outcome.texts < 1000 then
    table.insert(outcome.texts, (describe(seen)))
  end
end

local env, outcomes = {}, {}

local function run(job)
  capture_output()
  modules.install(job)
  needs.install(job.variation or 0)
  env = job.isProgram and _G or parts.names.environment(job)

  function env.__check(index, code)
    local segment, known_needs = job.segments[index], #needs.list
    local seen, known_mismatches = observe(code)
    local is_load_failure = modules.failure and modules.failure.message == seen.error
    local outcome = outcomes[index] or { met = true, texts = {} }
    judge(outcome, segment.expect, seen, env)
    local ends_run = is_load_failure or (job.live and segment.expect.kind == "value")
    if seen.error and not outcome.met and ends_run then
      error(seen.error, 0)
    end
    -- A call that is meant to fail may well have wrong arguments.
    if segment.replay or seen.error then
      contracts.keep(known_mismatches)
    end
    if job.live and (seen.error or (seen.printed == "" and seen.values.n > 0)) then
      write(describe(seen) .. "\n")
    end
    if outcome.met then
      needs.keep(known_needs)
    end
    outcome.needs = needs.unmet(env)
    outcomes[index] = outcome
    return values.unpack(seen.values, 1, seen.error and 0 or seen.values.n)
  end
  function env.__replay(targets, statement)
    parts.names.replay(env, targets, statement)
    output, size = {}, 0
    contracts.keep(0)
  end
  function env.__show(...)
    write(values.join(values.pack(...), values.show, ", ") .. "\n")
  end

  local chunk, problem = parts.compile(job.prelude, job.segments, env)
  if not chunk then
    needs.note("syntax", "")
    error(problem, 0)
  end
  chunk()
end

-- After an error, the lines that did not run say nothing more.
local function failures_of(segments, has_ended)
  local failures = {}
  for index, segment in ipairs(segments) do
    local outcome = outcomes[index] or { met = not has_ended, texts = { "this line never ran" }, needs = needs.unmet(env) }
    local actual = table.concat(outcome.texts, "\n")
    local is_listed = #outcome.texts > 1 and values.fits_text(actual, segment.expect.text)
    if segment.expect and not segment.replay and not outcome.met and not is_listed then
      failures[#failures + 1] =
        { segment = index, actual = actual, error = outcome.error, needs = outcome.needs, isMisquoted = outcome.isMisquoted }
    end
  end
  return failures
end

return function(job)
  local result = { mismatches = contracts.mismatches, missing = modules.missing, varies = {} }
  local line
  local ok, problem = xpcall(function()
    return run(job)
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
  result.failures, result.needs = failures_of(job.segments, ok), needs.unmet(env)
  for cause in next, needs.varies do
    table.insert(result.varies, cause)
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
