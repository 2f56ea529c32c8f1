import * as fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { LuaFactory } from "wasmoon";
import { readDataFile } from "../../src/values/data-file.ts";
import { seeded } from "../support/seeded.ts";

const lua = await new LuaFactory().createEngine();
afterAll(() => lua.global.close());

/** A function's results as one text, which is what a name would be made of. */
const asText = (body) => `
local function text(...)
  local all = ""
  for index = 1, select("#", ...) do all = all .. "|" .. tostring((select(index, ...))) end
  return all
end
return text((function() ${body} end)())`;

/** Null where real Lua raises an error. */
function real(body) {
  lua.global.set("source", asText(body));
  const text = lua.doStringSync("local ok, text = pcall(assert(load(source))) return ok and text");
  lua.global.setTop(0);
  return text === false ? null : text;
}

/** Undefined for what is unknown. */
const evaluated = (body) => readDataFile(asText(body)).returned;

const any = (...choices) => fc.constantFrom(...choices);
const joined = (part, maxLength, separator = "") => fc.array(part, { maxLength }).map((parts) => parts.join(separator));
const code = (texts, ...parts) => fc.tuple(...parts).map((values) => String.raw(texts, ...values));

const position = fc.integer({ min: -4, max: 6 });
const optional = (part) => fc.oneof(any("nil"), part);
const number = fc.oneof(
  { weight: 5, arbitrary: position },
  any("0.5", "2.5", "2.0", "1e3", "0x10", "9007199254740993"),
);
const string = code`("${joined(any("a", "b", "A", "1", ",", " ", "(", ")", "_", "-"), 6)}")`;
const patternPart = any(
  ..."a b , . %a %d %s %W %p [ab] [^,] [a-c%d] [%]-] []] %( %b() %f[%w] ( ) () (.) (%a+) %1 $ ^ [ %".split(" "),
);
const pattern = code`"${any("", "", "^")}${joined(code`${patternPart}${any("", "", "*", "+", "-", "?")}`, 3)}"`;
const replacement = any('"x"', '""', '"%0%0"', '"%1"', '"%2"', '"%%"', "7", "string.upper", '{ a = "z", b = false }');
const directive = any(..."%s %d %i %5s %-3s %03d %x %X %q %.1s %5.2f %% %+d _".split(" "));
const scalar = fc.oneof(number, string, any("true", "nil"));
const list = code`{ ${fc.oneof(joined(string, 4, ", "), joined(position, 4, ", "), joined(scalar, 4, ", "))} }`;
const operator = any(..."+ - * / // % ^ .. < <= == ~=".split(" "));
const change = fc.oneof(
  code`table.insert(t, ${scalar})`,
  code`table.insert(t, ${position}, ${scalar})`,
  code`r = table.remove(t${any("", ", 1", ", 2", ", 0")})`,
  code`table.sort(t${any("", ", function(a, b) return a > b end", ", function(a, b) return #a < #b end")})`,
  code`table.move(t, 1, 2, ${any(1, 2)})`,
);

const FAMILIES = {
  operators: code`return ((${number}) ${operator} (${fc.oneof(number, number, string)})) ${any("", "+ 1", "* 2", '.. ""')}`,
  conversions: code`return ${any("math.floor", "math.tointeger", "tostring", "type", "#", "-")}(${scalar})`,
  "counting loops": code`local s = "" for i = ${position}, ${position}, ${any(1, -1, 2, 0.5)} do s = s .. i end return s`,
  sub: code`return ${string}:sub(${number}, ${optional(position)}):${any("upper", "lower", "len")}()`,
  "match and find": code`return ${string}:${any("match", "find")}(${pattern}, ${optional(position)}${any("", ", true")})`,
  gmatch: code`local s = "" for a, b in ${string}:gmatch(${pattern}) do s = s .. a .. tostring(b) .. ";" end return s`,
  gsub: code`return ${string}:gsub(${pattern}, ${replacement}, ${optional(position)})`,
  format: code`return ("${joined(directive, 2)}"):format(${fc.oneof(position, scalar)}, ${scalar})`,
  select: code`return select(${fc.oneof(position, any('"#"'))}, table.unpack(${list}))`,
  "concat and unpack": fc.oneof(
    code`return table.concat(${list}, ${optional(string)}, ${optional(position)}, ${optional(position)})`,
    code`return table.unpack(${list}, ${optional(position)}, ${optional(position)})`,
  ),
  "changes of a list": code`local t, r = ${list} ${joined(change, 3, " ")} return ${any("r", "#t", "t[1]", "t[2]", "t[3]")}`,
};

test.each(Object.entries(FAMILIES))("%s: a result is real Lua's, or else unknown", async (_, bodies) => {
  let [valid, known] = [0, 0];
  const property = fc.property(bodies, (body) => {
    const expected = real(body);
    if (expected === null) return;
    valid++;
    const found = evaluated(body);
    if (found === undefined) return;
    known++;
    expect(found, body).toBe(expected);
  });
  await fc.assert(property, seeded(400));
  // An evaluator that knows nothing would pass the rest.
  expect(known / valid).toBeGreaterThan(0.3);
});

test.each([
  "return 4 / 2",
  "return 2 ^ 3",
  "return 1e3",
  'return (("ab"):gsub("%w*", "x"))',
  'local s = "" for word in ("u,v"):gmatch("[^,]*") do s = s .. word .. ";" end return s',
  'return #"\\255"',
  "return #{ 1, nil, 3 }",
])("`%s` is unknown, since Lua's versions differ or its bytes are lost", (body) => {
  expect(evaluated(body)).toBeUndefined();
});

test("a deep extension keeps the fields of both inner tables", () => {
  const body = 'local t = vim.tbl_deep_extend("force", { a = { b = 1 } }, { a = { c = 2 } }) return t.a.b, t.a.c';
  expect(evaluated(body)).toBe("|1|2");
});

test("a file of settings is read whole, with its functions and loops", () => {
  const names = Array.from({ length: 1500 }, (_, index) => `"m${index}"`);
  const { globals } = readDataFile(`
    local function modules(...) local t = {} for _, n in ipairs({ ... }) do t[n] = n .. ".lua" end return t end
    build = { modules = modules("a", "b") }
    names = { ${names} }
    text = "${"x".repeat(5000)}" .. "!"
    build.itself = build`);
  expect([...globals.get("build").value.fields.get("modules").fields.values()]).toEqual(["a.lua", "b.lua"]);
  expect([globals.get("names").value.list.length, globals.get("text").value.length]).toEqual([1500, 5001]);
  expect(globals.get("text").line).toBe(5);
});
