local Parser = {}
Parser.__index = Parser

function Parser:parse(words) end

local function make(class)
  local object = {}
  for slot = 1, 900 do
    object[slot] = { used = false, weight = slot * 2 }
  end
  return setmetatable(object, class)
end

return function()
  return make(Parser)
end
