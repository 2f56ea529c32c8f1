const repeat = (count, make, separator = "\n") =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);
const inModule = (body) => `local M = {}\n${body}\nreturn M\n`;

/** Files that are large in one way, by their size `n`, with a size that real projects reach, and a name if not m.lua. */
export const largeInputs = {
  "a comment of n lines": [
    5000,
    (n) =>
      inModule(
        `--- Long.\n${repeat(n, (i) => `-- Line ${i} has \`code\`, *stress* and @{f}.${i % 5 ? "" : "\n--"}`)}\nfunction M.f() end`,
      ),
  ],
  "a line of n words": [
    20_000,
    (n) => inModule(`--- ${repeat(n, (i) => `word${i}`, " ")}\nfunction M.f() end\nM.s = "${"x ".repeat(n)}"`),
  ],
  "a module of n functions": [
    1000,
    (n) =>
      inModule(
        repeat(n, (i) => `---Does ${i}.\n---@param a string\n---@return number\nfunction M.f${i}(a) return 1 end`),
      ),
  ],
  "a type nested n deep": [
    90,
    (n) =>
      inModule(
        repeat(100, (i) => `---@param a ${"table<string, ".repeat(n)}any${">".repeat(n)}\nfunction M.f${i}(a) end`),
      ),
  ],
  "a cycle of n classes": [100, (n) => repeat(n, (i) => `---@class C${i}: C${(i + 1) % n}\n---@field f${i} number\n`)],
  "a guide of n unclosed tags": [6400, (n) => "<b> x ".repeat(n), "README.md"],
  "a list nested n deep": [20_000, (n) => `${"- ".repeat(n)}a`, "README.md"],
  "a quote nested n deep": [20_000, (n) => `${"> ".repeat(n)}a`, "README.md"],
  "a Sphinx manual of n sections": [
    300,
    (n) =>
      repeat(
        n,
        (i) =>
          `.. _s${i}:\n\nPart ${i}\n==========\n\n.. function:: f${i}(a[, b])\n\n   :param a: see :ref:\`s${i}\` and :func:\`f0\`\n\n   Does *this*::\n\n      f${i}(1)\n`,
      ),
    "manual.rst",
  ],
  "reStructuredText with n unclosed marks": [5000, (n) => "*a `b ``c |d ".repeat(n), "manual.rst"],
  "an AsciiDoc manual of n sections": [
    300,
    (n) =>
      repeat(n, (i) => `[[s${i}]]\n== Part ${i}\n\nSee <<s0>> and *this*.\n\n[source,lua]\n----\nf${i}(1)\n----\n`),
    "manual.adoc",
  ],
  "an HTML manual of n entries": [
    300,
    (n) =>
      `<html><body>\n${repeat(n, (i) => `<p class="name" id="f${i}">m.<b>f${i}(</b>a<b>)</b></p>\n\n<p>See <a href="#f0">it</a>.</p>\n`)}`,
    "manual.html",
  ],
  "a plain manual of n sections": [
    300,
    (n) => repeat(n, (i) => `Part ${i}\n----------\n\nIt does all of this.\n\n  * one\n  * two\n\n    f${i}(1)\n`),
    "manual.txt",
  ],
  "a data table of n rows": [
    10_000,
    (n) => `return {\n${repeat(n, (i) => `  k${i} = { id = ${i}, name = "row ${i}", at = { 1, 2 } },`)}\n}`,
  ],
};
