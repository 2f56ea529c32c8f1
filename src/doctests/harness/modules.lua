-- Makes the project's modules available to `require`, and to examples by their short names.
local values, contracts, provide_lua51 = (...).values, (...).contracts, (...).lua51
local modules = {}

local embedded_source = rawget(_G, "__source")
rawset(_G, "__source", nil)

-- The embedded Lua has a file system of its own, in memory. What is left would reach the host.
local function seal()
  local function refuse(name)
    return function()
      error(name .. " is not available in the embedded Lua", 2)
    end
  end
  os.execute, os.exit, io.popen = refuse("os.execute"), refuse("os.exit"), refuse("io.popen")
  os.getenv = function() end
  package.loadlib, package.cpath, package.path = nil, "", ""
  package.searchers = { package.searchers[1] }
  local load_any = load
  function load(chunk, name, _, ...)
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
    local source = embedded_source(name)
    return load((source:gsub("^#", "--#")), "@" .. name:gsub("%.", "/") .. ".lua")
  end
  return loadfile(paths[name])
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
  table.insert(package.searchers or package.loaders, 2, function(wanted)
    local name = wanted:gsub("/", "."):gsub("%.init$", "")
    if not known[name] then
      return "no module '" .. name .. "' in the project"
    end
    return function(...)
      local chunk, problem = compile(name, paths)
      local value = (chunk or error(problem, 0))(...)
      return contracts.apply(name, value == nil and package.loaded[wanted] or value)
    end
  end)

  -- The innermost module that fails is the cause. A failure that the code catches is none.
  local require_any = require
  function require(name)
    local results = values.pack(pcall(require_any, name))
    if results[1] then
      return values.unpack(results, 2, results.n)
    end
    local message = tostring(results[2])
    if not modules.failure or modules.failure.message ~= message then
      modules.failure = { module = tostring(name), message = message }
    end
    error(results[2], 0)
  end
end

-- An example's globals: its module by its last name, Lua's own, that module's members, then other modules.
function modules.environment(job)
  local own = job.module and require(job.module)
  local own_name = job.module and job.module:match("[^.]*$"):gsub("%W", "_")
  local by_last_name = {}
  for _, name in ipairs(job.names) do
    local last = name:match("[^.]*$")
    by_last_name[last] = by_last_name[last] == nil and name
  end
  local function lookup(_, name)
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
    elseif rawget(_G, name) ~= nil then
      return _G[name]
    elseif name == own_name and own ~= true then
      return own
    end
    return member or (by_last_name[name] and require(by_last_name[name])) or _G[name]
  end
  return setmetatable({}, { __index = lookup })
end

return modules
