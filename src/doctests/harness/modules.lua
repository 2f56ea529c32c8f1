-- Makes the project's modules available to `require`.
local values, needs, contracts, provide_lua51 = (...).values, (...).needs, (...).contracts, (...).lua51
local modules = { missing = {} }

local embedded_source = rawget(_G, "__source")
rawset(_G, "__source", nil)
local load_file = loadfile

-- The embedded Lua has a file system of its own, in memory. What is left would reach the host.
local function seal()
  local function refuse(name)
    return function()
      needs.note("process", name)
      error(name .. " is not available in the embedded Lua", 2)
    end
  end
  os.execute, io.popen = refuse("os.execute"), refuse("io.popen")
  os.getenv = function() end
  package.loadlib, package.cpath, package.path = refuse("package.loadlib"), "", ""
  package.searchers = { package.searchers[1] }
  local load_any = load
  function load(chunk, name, _, ...)
    if type(chunk) == "string" and chunk:find("^\27") then
      needs.note("process", "string.dump")
    end
    return load_any(chunk, name, "t", ...)
  end
  function loadfile(path, _, ...)
    local file, problem = io.open(path or "")
    if not file then
      return nil, problem
    end
    return load(file:read("a"), "@" .. path, "t", ...)
  end
  function dofile(path)
    return assert(loadfile(path))()
  end
  io.stdin = io.tmpfile()
  io.input(io.stdin)
end

-- The annotate library needs a C module. Its docstrings are read already, so all it has to do is give the value back.
local function provide_annotate()
  local joiner = setmetatable({}, {
    __concat = function(_, value)
      return value
    end,
  })
  for _, name in ipairs({ "annotate", "annotate.check", "annotate.help", "annotate.test" }) do
    package.preload[name] = function()
      return setmetatable({ types = {} }, {
        __call = function()
          return joiner
        end,
      })
    end
  end
end

local function compile(name, paths)
  if embedded_source then
    local source = embedded_source(name) or ""
    return load((source:gsub("^#", "--#")), "@" .. name:gsub("%.", "/") .. ".lua")
  end
  if paths[name] then
    return load_file(paths[name])
  end
end

function modules.install(job)
  local known, paths = {}, {}
  for _, name in ipairs(job.names) do
    known[name] = true
  end
  for _, pair in ipairs(job.paths or {}) do
    paths[pair[1]] = pair[2]
  end
  if embedded_source then
    seal()
    provide_annotate()
    if job.isLua51 then
      provide_lua51()
    end
  end
  function contracts.load(owner)
    local chunk = compile("contracts of " .. owner, paths)
    return chunk and chunk() or {}
  end
  table.insert(package.searchers or package.loaders, 2, function(wanted)
    local name = wanted:gsub("/", "."):gsub("%.init$", "")
    if not known[name] then
      return "no module '" .. name .. "' in the project"
    end
    return function(...)
      local chunk, problem = compile(name, paths)
      if not chunk then
        needs.note("syntax", name)
        error(problem, 0)
      end
      local value = chunk(...)
      return contracts.apply(name, value == nil and package.loaded[wanted] or value)
    end
  end)

  -- The innermost module that fails is the cause. A failure that the code catches is none.
  local require_any = require
  function require(name)
    local known_needs = #needs.list
    local results = values.pack(pcall(require_any, name))
    if results[1] then
      needs.keep(known_needs)
      return values.unpack(results, 2, results.n)
    end
    local message = tostring(results[2])
    if message:find("module '" .. tostring(name) .. "' not found", 1, true) then
      needs.note("module", name)
      modules.missing[#modules.missing + 1] = name
    end
    if not modules.failure or modules.failure.message ~= message then
      modules.failure = { module = tostring(name), message = message }
    end
    error(results[2], 0)
  end
end

return modules
