-- Count the words in a text
--
-- You will find the commonest words in a few lines of text, and print them as a bar chart.

-- `lantern.grid` lines the results up in columns.
local grid = require("lantern.grid")

-- Any text will do. A long string keeps its line breaks.
local poem = [[
The moon is up, the moon is round,
the moon looks down on level ground.
]]

-- This function turns a text into a list of rows, one for each word.
local function count_words(source)
  -- `rows` keeps the words in order, and `by_word` finds a word's row again.
  local rows = {}
  local by_word = {}

  -- The pattern `%a+` matches a run of letters.
  for word in source:lower():gmatch("%a+") do
    -- A word that is new gets a row.
    if not by_word[word] then
      by_word[word] = { word = word, count = 0 }
      table.insert(rows, by_word[word])
    end

    by_word[word].count = by_word[word].count + 1
  end

  return rows
end

local rows = count_words(poem)

-- `table.sort` may shuffle equal rows, so the word itself breaks a tie.
table.sort(rows, function(a, b)
  if a.count ~= b.count then
    return a.count > b.count
  end

  return a.word < b.word
end)

-- The same field can fill two columns: once as a number, and once as a bar.
print(grid.render({ rows[1], rows[2], rows[3] }, {
  { key = "word" },
  { key = "count", align = "right" },
  { key = "count", title = "", format = function(count) return grid.bar(count, rows[1].count, 12) end },
}))
