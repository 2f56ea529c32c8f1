-- log.lua v1.2.0 - Loggers.

local log = {}

--- Writes lines.
---@class Logger
local Logger = {}

function Logger:flush() end

local metatable = { __index = Logger, __call = function(self, line) end }

log.info = setmetatable({}, metatable)
log.warn = setmetatable({}, metatable)

return log
