import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { nativeModules } from "../../src/c/modules.ts";
import { readC } from "../../src/c/read.ts";
import { seeded } from "../support/seeded.ts";

function modulesOf(files, declared = {}, cutOff = undefined) {
  const sources = Object.entries(files).map(([path, text]) => ({
    path,
    code: JSON.parse(JSON.stringify(readC(text))),
  }));
  return nativeModules(sources, declared, cutOff);
}

function paramText({ name, type, optional, default: fallback }) {
  return name + (optional ? "?" : "") + (type ? `: ${type}` : "") + (fallback ? ` = ${fallback}` : "");
}

function listing(fields, prefix = "") {
  return fields.flatMap(({ key, value }) => {
    if (value.kind === "table") return listing(value.fields, `${prefix}${key}.`);
    if (value.kind === "constant") return `${prefix}${key} = ${value.value ?? "?"}`;
    const results = value.returns.length > 0 ? ` -> ${value.returns}` : "";
    return `${prefix}${key}(${value.params?.map(paramText).join(", ") ?? "?"})${results}`;
  });
}

const FUNCTIONS = `
static int on(lua_State *L) { return 0; }
static int off(lua_State *L) { return 0; }
static const luaL_Reg both[] = { {"on", on}, {"off", off}, {NULL, NULL} };
static const struct luaL_Reg one[] = { {"on", on}, {0, 0} };`;

const lamp = (before, body) => `${FUNCTIONS}\n${before}\nint luaopen_lamp(lua_State *L) {\n${body}\nreturn 1;\n}`;

describe("a module's table", () => {
  test.each([
    ["luaL_newlib", "", "luaL_newlib(L, both);", ["on()", "off()"]],
    ["luaL_register with a name", "", 'luaL_register(L, "lamp", one);', ["on()"]],
    ["luaL_openlib with upvalues", "", "lua_newtable(L); lua_pushnil(L); luaL_openlib(L, NULL, one, 1);", ["on()"]],
    ["single fields", "", 'lua_newtable(L); lua_pushcfunction(L, on); lua_setfield(L, -2, "up");', ["up()"]],
    [
      "a table inside it",
      "",
      'luaL_newlib(L, one); lua_pushliteral(L, "all"); luaL_newlib(L, both); lua_rawset(L, -3);',
      ["on()", "all.on()", "all.off()"],
    ],
    [
      "a loop of the project's own",
      "static void add(lua_State *L, const luaL_Reg *r) { for (; r->name != NULL; r++) { lua_pushcfunction(L, r->func); lua_setfield(L, -2, r->name); } }",
      "lua_newtable(L); add(L, both);",
      ["on()", "off()"],
    ],
    [
      "macros that paste and quote",
      "#define DEFINE(n) static int l_##n(lua_State *L) { return 0; }\n#define ENTRY(n) { #n, l_##n }\nDEFINE(dim)\nstatic luaL_Reg made[] = { ENTRY(dim), {NULL, NULL} };",
      "luaL_newlib(L, made);",
      ["dim()"],
    ],
    [
      "constants from a macro, an enum and the system",
      'enum { LOW = 4, HIGH };\n#define VERSION "1." "2"\n#define SET(n) lua_pushinteger(L, n); lua_setfield(L, -2, #n)',
      'lua_newtable(L); SET(HIGH); SET(EINVAL); lua_pushstring(L, "v" VERSION); lua_setfield(L, -2, "_VERSION");',
      ["HIGH = 5", "EINVAL = ?", "_VERSION = v1.2"],
    ],
    [
      "constants from an array of structs",
      'static const struct { const char *key; int n; } levels[] = { {"DIM", 1 << 1}, {"FULL", 0x10} };',
      "size_t i; lua_newtable(L); for (i = 0; i < sizeof(levels) / sizeof(levels[0]); ++i) { lua_pushinteger(L, (lua_Integer) levels[i].n); lua_setfield(L, -2, levels[i].key); }",
      ["DIM = 2", "FULL = 16"],
    ],
    [
      "one of two alternatives for Lua's versions",
      "",
      '#if LUA_VERSION_NUM < 502\nluaL_register(L, "lamp", both);\n#else\nluaL_newlib(L, one);\n#endif',
      ["on()"],
    ],
    [
      "the entries of every platform, but none that is switched off",
      'static luaL_Reg some[] = {\n#ifdef _WIN32\n{"a", on},\n#else\n{"b", on},\n#endif\n#if 0\n{"c", on},\n#endif\n#ifdef LAMP_DEBUG\n{"d", on},\n#endif\n// {"e", on},\n{"f", NULL}, {NULL, NULL}, {"g", on} };',
      "luaL_newlib(L, some);",
      ["b()", "a()"],
    ],
    [
      "a statement after another library's macro",
      "",
      'luaL_newlib(L, one); lua_newtable(L); FOR_EACH_ERROR(X) lua_setfield(L, -2, "errors");',
      ["on()"],
    ],
    [
      "an error path",
      "static int start(lua_State *L) { if (ready()) { luaL_newlib(L, one); return 1; } return luaL_error(L, 0); }",
      "start(L);",
      ["on()"],
    ],
    [
      "nothing from a table that is set in what an unknown function pushed",
      "",
      "luaL_newlib(L, one); push_class(L); luaL_setfuncs(L, both, 0); lua_pop(L, 1);",
      ["on()"],
    ],
    [
      "a string from a buffer",
      "",
      'luaL_Buffer b; luaL_newlib(L, one); luaL_buffinit(L, &b); luaL_pushresult(&b); lua_setfield(L, -2, "banner");',
      ["on()", "banner = ?"],
    ],
    [
      "no value for a constant on which branches differ",
      "",
      `lua_newtable(L); if (big()) lua_pushstring(L, "big"); else lua_pushstring(L, "little"); lua_setfield(L, -2, "order");
      if (wide()) { lua_pushinteger(L, 8); lua_setfield(L, -2, "size"); } else { lua_pushinteger(L, 4); lua_setfield(L, -2, "size"); }`,
      ["order = ?", "size = ?"],
    ],
    [
      "text that is written as bytes, and no fraction as an integer",
      "",
      'lua_newtable(L); lua_pushliteral(L, "\\xc2\\xb0C"); lua_setfield(L, -2, "unit"); lua_pushinteger(L, (int) 2.5); lua_setfield(L, -2, "n");',
      ["unit = °C", "n = ?"],
    ],
  ])("has %s", (_, before, body, expected) => {
    const [module, ...others] = modulesOf({ "lamp.c": lamp(before, body) });
    expect(listing(module.table.fields)).toEqual(expected);
    expect([module.name, module.globals, others]).toEqual(["lamp", [], []]);
  });

  test("is filled by other files, each with its own static names", () => {
    const [module] = modulesOf({
      "src/parts.h": '#define KEY "dim"',
      "src/core.c": `#include "parts.h"\n${FUNCTIONS}\nstatic const luaL_Reg parts[] = { {"dimmer", dimmer_open}, {0, 0} };
        int luaopen_lamp_core(lua_State *L) { luaL_newlib(L, one); for (int i = 0; parts[i].name; i++) parts[i].func(L); return 1; }`,
      "src/dimmer.c": `#include "parts.h"\n\nstatic int\ndim(lua_State *L) { return 0; }\nstatic luaL_Reg one[] = { {KEY, dim}, {0, 0} };
        int dimmer_open(lua_State *L) { luaL_setfuncs(L, one, 0); return 0; }`,
    });
    expect(module.name).toBe("lamp.core");
    expect(module.table.fields.map(({ key, file, line }) => `${key} ${file}:${line}`)).toEqual([
      "on src/core.c:3",
      "dim src/dimmer.c:3",
    ]);
  });

  test("is read from C++", () => {
    const [module] = modulesOf({
      "lamp.cpp": `namespace home { class Lamp { public: static int dim(lua_State *L); };
        int Lamp::dim(lua_State *L) { auto level = static_cast<int>(luaL_checkinteger(L, 1)); std::vector<int> v; return 0; } }
        extern "C" { int luaopen_lamp(lua_State *L) {
          const luaL_Reg all[] = { {"dim", &home::Lamp::dim}, {"blink", [](lua_State *L) { return 0; }}, {nullptr, nullptr} };
          luaL_newlib(L, all); return 1; } }`,
    });
    expect(listing(module.table.fields)).toEqual(["dim(level: integer)", "blink(?)"]);
  });
});

test("a manifest says whether an underscore in a module's name is a dot", () => {
  const files = { "a.c": "int luaopen_rex_posix(lua_State *L) { lua_newtable(L); return 1; }" };
  expect(modulesOf(files)[0].name).toBe("rex.posix");
  expect(modulesOf(files, { "a.c": "rex_posix" })[0].name).toBe("rex_posix");
});

test.each(["lua-utf8", "utf8-v2"])("the module %s is opened by what stands on one side of its hyphen", (name) => {
  const files = { "a.c": "int luaopen_utf8(lua_State *L) { lua_newtable(L); return 1; }" };
  expect(modulesOf(files, { "a.c": name }).map((module) => module.name)).toEqual([name]);
});

test("a module may set globals", () => {
  const [module] = modulesOf({ "lamp.c": lamp("", 'lua_register(L, "lamp_on", on);') });
  expect([listing(module.table.fields), listing(module.globals)]).toEqual([[], ["lamp_on()"]]);
});

test("a class has its methods, and stays with the module that makes its objects", () => {
  const [first, second] = modulesOf({
    "lamp.c": `#define BULB "lamp.Bulb"
      static Bulb *check(lua_State *L, int at) { return (Bulb *) luaL_checkudata(L, at, BULB); }
      static int dim(lua_State *L) { Bulb *b = check(L, 1); b->level = luaL_optnumber(L, 2, 0.5); return 0; }
      static int create(lua_State *L) { lua_newuserdata(L, sizeof(Bulb)); luaL_setmetatable(L, BULB); return 1; }
      static int pair(lua_State *L) { lua_newtable(L); create(L); lua_setfield(L, -2, "left"); return 1; }
      static luaL_Reg methods[] = { {"dim", dim}, {0, 0} }, functions[] = { {"new", create}, {"pair", pair}, {0, 0} };
      static void set_up(lua_State *L) {
        if (luaL_newmetatable(L, BULB)) { luaL_newlib(L, methods); lua_setfield(L, -2, "__index"); }
        lua_pop(L, 1);
      }
      int luaopen_lamp(lua_State *L) { set_up(L); lua_newtable(L); return 1; }
      int luaopen_lamp_bulb(lua_State *L) { set_up(L); luaL_newlib(L, functions); return 1; }`,
  });
  expect(first.classes).toEqual([]);
  expect(listing(second.table.fields)).toEqual(["new() -> lamp.Bulb", "pair()"]);
  expect(second.classes.flatMap(({ name, fields }) => listing(fields, `${name}:`))).toEqual([
    "lamp.Bulb:dim(self: lamp.Bulb, level?: number = 0.5)",
  ]);
});

test.each([
  [
    'const char *path = luaL_checkstring(L, 1); int end = (int) luaL_optinteger(L, 2, -1); luaL_optstring(L, 3, "r");',
    'path: string, end_?: integer = -1, arg3?: string = "r"',
  ],
  ["luaL_checktype(L, 1, LUA_TTABLE); int deep = lua_toboolean(L, 2);", "arg1: table, deep?: boolean"],
  ["int n = 0; if (lua_gettop(L) > 0) n = luaL_checkinteger(L, 1);", "n?: integer"],
  ["int n = lua_isnoneornil(L, 1) ? 0 : luaL_checkinteger(L, 1);", "n?: integer"],
  ["if (lua_gettop(L) > 1) return lua_error(L); int fd = lua_tointeger(L, 1);", "fd"],
  ["if (lua_isnumber(L, 1)) return 0; const char *name = luaL_checkstring(L, 1);", "name"],
  ["for (int i = 1; i <= lua_gettop(L); i++) luaL_checknumber(L, i);", "arg1?: number, ..."],
  ["const char *name = luaL_checkstring(L, 1); return options(L);", "name: string, ..."],
  [
    "switch (lua_gettop(L)) { case 2: y = luaL_checkinteger(L, 2); case 1: x = luaL_checkinteger(L, 1); break; default: return lua_error(L); }",
    "x: integer, y?: integer",
  ],
  ["std::string from(luaL_checkstring(L, 1)); std::string to{luaL_checkstring(L, 2)};", "from: string, to: string"],
  ["return elsewhere(L);", "?"],
  ["luaL_checkstring(L, -1);", "?"],
  ['lua_newtable(L); lua_pushinteger(L, 1); lua_setfield(L, -2, "a");', ""],
])("the parameters of { %s }", (body, expected) => {
  const source = `static int f(lua_State *L) { ${body} return 0; }
    int luaopen_m(lua_State *L) { lua_newtable(L); lua_pushcfunction(L, f); lua_setfield(L, -2, "f"); return 1; }`;
  expect(listing(modulesOf({ "m.c": source })[0].table.fields)).toEqual([`f(${expected})`]);
});

describe("odd input", () => {
  const doubling = Array.from({ length: 40 }, (_, n) => `#define M${n + 1} M${n} M${n}`).join("\n");

  test.each([
    ["macros that double", `${doubling}\nint luaopen_bad(lua_State *L) { M40 }`],
    ["a loop without end", "int luaopen_bad(lua_State *L) { for (int i = 1; i; i++) lua_gettop(L); }"],
    ["deep brackets", `int luaopen_bad(lua_State *L) { x = ${"(".repeat(50_000)}1${")".repeat(50_000)}; }`],
  ])("a file with %s is reported, and the others are read", (_, text) => {
    const cut = [];
    const modules = modulesOf({ "bad.c": text, "lamp.c": lamp("", "luaL_newlib(L, one);") }, {}, (file) =>
      cut.push(file),
    );
    expect([cut, modules.map(({ name }) => name)]).toEqual([["bad.c"], ["lamp"]]);
  });

  test("a damaged file gives no function that it does not name", async () => {
    const source = lamp("#define NEW(l) luaL_newlib(L, l)", "if (ok(L)) { NEW(both); } else return 0;");
    const scraps = fc.constantFrom(
      "",
      "(",
      ")",
      "{",
      "}",
      "[",
      '"',
      "/*",
      "\n#if X\n",
      "\n#endif\n",
      ";",
      ",",
      "::",
      "<",
    );
    const damage = fc.array(fc.tuple(fc.nat(source.length), fc.nat(8), scraps), { maxLength: 4 });
    const property = fc.property(damage, (edits) => {
      const text = edits.reduce(
        (all, [at, length, scrap]) => all.slice(0, at) + scrap + all.slice(at + length),
        source,
      );
      const keys = modulesOf({ "lamp.c": text }).flatMap(({ table }) => table.fields.map(({ key }) => key));
      expect(keys.filter((key) => !text.replaceAll('"', "").includes(key))).toEqual([]);
    });
    await fc.assert(property, seeded(500));
  });
});
