import { posix } from "node:path";
import type { CSource } from "./file.ts";
import { Loader } from "./loader.ts";
import { getField, type LuaTable, type LuaValue, newTable, SOME_VALUE } from "./lua-stack.ts";
import type { NativeField, NativeFunction, NativeModule, NativePlace } from "./module.ts";
import { signatureOf } from "./parameters.ts";
import { Program } from "./program.ts";
import type { CFunction } from "./unit.ts";
import { type CValue, is } from "./value.ts";

const PREFIX = "luaopen_";
/** A project that bundles Lua itself has these too. */
const STANDARD_LIBRARY = /^(?:base|coroutine|debug|io|math|os|package|string|table|utf8|jit|ffi)$/;
const MAX_TABLE_DEPTH = 4;

/** The function that `require` looks for. Lua 5.4 leaves out a hyphen with what follows it. */
const openerOf = (module: string) => PREFIX + module.replace(/-.*/, "").replaceAll(".", "_");

/** An underscore in `luaopen_a_b` may stand for a dot or for itself, so other evidence is asked first. */
function moduleName(opener: CFunction, declared: string[], tokens: Set<string>): string {
  const strings = [...tokens].filter((token) => token.startsWith('"')).map((token) => token.slice(1, -1));
  const named = [...declared, posix.parse(opener.place.file).name, ...strings.filter((text) => !text.includes("-"))];
  const exact = named.find((name) => openerOf(name) === opener.name);
  if (exact) return exact;
  const parent = declared.find((name) => opener.name.startsWith(`${openerOf(name)}_`));
  if (parent) return `${parent}.${opener.name.slice(openerOf(parent).length + 1)}`;
  return opener.name.slice(PREFIX.length).replace(/(?<=[^_])_/g, ".");
}

/** A table's own fields, after those that it gets through `__index`. */
function visibleFields(table: LuaTable, metatable: LuaValue | null): LuaTable["fields"] {
  const chain = new Set([table]);
  let parent = metatable && getField(metatable, "__index");
  for (
    ;
    parent?.kind === "table" && !chain.has(parent);
    parent = parent.metatable && getField(parent.metatable, "__index")
  ) {
    chain.add(parent);
  }
  return new Map([...chain].reverse().flatMap(({ fields }) => [...fields]));
}

/** Turns what a loader has built into plain data. */
function describer(loader: Loader, program: Program) {
  function describeFunction(code: CValue, place: NativePlace): NativePlace & { value: NativeFunction } {
    const target = loader.interpreter.functionOf(code);
    const { params, returns } = target ? signatureOf(target, program) : { params: null, returns: [] };
    const symbol = is(code, "symbol") ? code.name : "";
    const classes = returns.filter((name) => loader.classes.has(name));
    return { ...(target?.place ?? place), value: { kind: "function", symbol, params, returns: classes } };
  }

  function describeFields(table: LuaTable, metatable = table.metatable, outer: LuaTable[] = []): NativeField[] {
    const path = [...outer, table];
    return [...visibleFields(table, metatable)].flatMap(([key, { value, place }]): NativeField[] => {
      if (value.kind === "function") return [{ key, ...describeFunction(value.code, place) }];
      if (value.kind === "constant") return [{ key, ...place, value }];
      if (value.kind !== "table") return [{ key, ...place, value: { kind: "constant", type: null, value: null } }];
      if (key === "__index" || key === "__metatable" || path.includes(value)) return [];
      const fields = path.length < MAX_TABLE_DEPTH ? describeFields(value, value.metatable, path) : [];
      return [{ key, ...place, value: { kind: "table", fields } }];
    });
  }

  /** In a metatable, a function is a method unless it checks that its first argument is something else. */
  function asMethod(field: NativeField): NativeField {
    if (field.value.kind !== "function") return field;
    const [first, ...rest] = field.value.params ?? [];
    const takesObject = first && (first.type === null || first.type === "userdata" || loader.classes.has(first.type));
    if (!takesObject) return field;
    const others = rest.map((param, index) => (param.name === "self" ? { ...param, name: `arg${index + 2}` } : param));
    const params = [{ ...first, name: "self", optional: false }, ...others];
    return { ...field, value: { ...field.value, params } };
  }

  return { describeFields, asMethod };
}

function load(name: string, opener: CFunction, program: Program): NativeModule | null {
  const loader = new Loader(program);
  const { globals } = loader.stack;
  const result = loader.callFromLua(opener, [{ kind: "constant", type: "string", value: name }]);
  // Under Lua 5.1, a module that `luaL_register` has named need not return its table.
  const registered = name.split(".").reduce<LuaValue>((table, key) => getField(table, key) ?? SOME_VALUE, globals);
  const table = [result, registered].find((value) => value.kind === "table");
  if (!table && globals.fields.size === 0 && loader.classes.size === 0) return null;
  if (table && table === registered) globals.fields.delete(name.split(".")[0] ?? "");
  for (const [key, { value }] of globals.fields) if (value === table) globals.fields.delete(key);
  const { describeFields, asMethod } = describer(loader, program);
  return {
    name,
    ...opener.place,
    table: { kind: "table", fields: describeFields(table ?? newTable()) },
    classes: [...loader.classes].map(([className, { table: metatable, place }]) => ({
      name: className,
      ...place,
      fields: describeFields(metatable, metatable).map(asMethod),
    })),
    globals: describeFields(globals),
  };
}

/**
 * The modules that a project's C and C++ files define, headers included. `declared` gives the module that a manifest
 * builds from each file. `cutOff` is told of each file that went beyond a limit, and so was left out.
 */
export function nativeModules(
  files: CSource[],
  declared: Record<string, string>,
  cutOff: (file: string) => void = () => {},
): NativeModule[] {
  const program = new Program(files, declared);
  const declaredNames = [...new Set(Object.values(declared))].sort();
  const modules = new Map<string, NativeModule>();
  for (const [unit, tokens] of program.unitsWith((token) => token.startsWith(PREFIX))) {
    for (const [symbol, [opener]] of unit.definitions) {
      if (!symbol.startsWith(PREFIX) || opener?.kind !== "function" || opener.isStatic) continue;
      const name = moduleName(opener, declaredNames, tokens);
      const isBundled = STANDARD_LIBRARY.test(name) && !declaredNames.includes(name);
      if (isBundled || (modules.has(name) && declared[unit.path] !== name)) continue;
      try {
        const module = load(name, opener, program);
        if (module) modules.set(name, module);
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        program.unread.add(unit.path);
      }
    }
  }
  for (const file of program.unread) cutOff(file);
  return [...modules.values()];
}
