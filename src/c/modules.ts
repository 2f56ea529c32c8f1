import { posix } from "node:path";
import { describeLoaded } from "./describe.ts";
import type { CSource } from "./file.ts";
import { Loader } from "./loader.ts";
import { getField, type LuaValue, newTable, SOME_VALUE } from "./lua-stack.ts";
import type { NativeClass, NativeModule } from "./module.ts";
import { Program } from "./program.ts";
import { Signatures } from "./signatures.ts";
import type { CFunction } from "./unit.ts";

const PREFIX = "luaopen_";
/** A project that bundles Lua itself has these too. */
const STANDARD_LIBRARY = /^(?:base|coroutine|debug|io|math|os|package|string|table|utf8|jit|ffi)$/;

const openerOf = (module: string) => PREFIX + module.replaceAll(".", "_");

/** The functions that `require` looks for. Lua leaves out a hyphen with what follows it, or up to 5.3 what precedes it. */
const openersOf = (module: string) => [module.replace(/-.*/, ""), module.replace(/^[^-]*-/, "")].map(openerOf);

/** An underscore in `luaopen_a_b` may stand for a dot or for itself, so other evidence is asked first. */
function moduleName(opener: CFunction, declared: string[], tokens: Set<string>): string {
  const strings = [...tokens].filter((token) => token.startsWith('"')).map((token) => token.slice(1, -1));
  const named = [
    ...declared,
    ...[posix.parse(opener.place.file).name, ...strings].filter((text) => !text.includes("-")),
  ];
  const exact = named.find((name) => openersOf(name).includes(opener.name));
  if (exact) return exact;
  const parent = declared.find((name) => opener.name.startsWith(`${openerOf(name)}_`)) ?? "";
  return parent + opener.name.slice(openerOf(parent).length).replace(parent ? /_/g : /(?<=[^_])_/g, ".");
}

function load(name: string, opener: CFunction, program: Program, signatures: Signatures): NativeModule | null {
  const loader = new Loader(program);
  const { globals } = loader.stack;
  const result = loader.callFromLua(opener, [{ kind: "constant", type: "string", value: name }]);
  // Under Lua 5.1, a module that `luaL_register` has named need not return its table.
  const registered = name.split(".").reduce<LuaValue>((table, key) => getField(table, key) ?? SOME_VALUE, globals);
  const table = [result, registered].find((value) => value.kind === "table");
  if (!table && globals.fields.size === 0 && loader.classes.size === 0) return null;
  if (table && table === registered) globals.fields.delete(name.split(".")[0] ?? "");
  for (const [key, { value }] of globals.fields) if (value === table) globals.fields.delete(key);
  return { name, ...opener.place, ...describeLoaded(loader, table ?? newTable(), signatures) };
}

/** Modules that share their setup code register the same classes. Each stays with the modules that make its objects. */
function withOwnClasses(modules: NativeModule[]): NativeModule[] {
  const idOf = ({ name, file, line }: NativeClass) => `${file}:${line}:${name}`;
  const registrations = modules.flatMap((module) => module.classes.map((each) => ({ module, id: idOf(each) })));
  const byClass = Map.groupBy(registrations, ({ id }) => id);
  const makes = ({ table }: NativeModule, { name }: NativeClass) =>
    table.fields.some(({ value }) => value.kind === "function" && value.returns.includes(name));
  const belongsTo = (module: NativeModule, each: NativeClass) => {
    const sharing = (byClass.get(idOf(each)) ?? []).map((registration) => registration.module);
    return makes(module, each) || (sharing[0] === module && !sharing.some((other) => makes(other, each)));
  };
  return modules.map((module) => ({ ...module, classes: module.classes.filter((each) => belongsTo(module, each)) }));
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
  const signatures = new Signatures(program);
  const modules = new Map<string, NativeModule>();
  for (const [unit, tokens] of program.unitsWith((token) => token.startsWith(PREFIX))) {
    for (const [symbol, [opener]] of unit.definitions) {
      if (!symbol.startsWith(PREFIX) || opener?.kind !== "function" || opener.isStatic) continue;
      const name = moduleName(opener, declaredNames, tokens);
      const isBundled = STANDARD_LIBRARY.test(name) && !declaredNames.includes(name);
      if (isBundled || (modules.has(name) && declared[unit.path] !== name)) continue;
      try {
        const module = load(name, opener, program, signatures);
        if (module) modules.set(name, module);
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        program.unread.add(unit.path);
      }
    }
  }
  for (const file of program.unread) cutOff(file);
  return withOwnClasses([...modules.values()]);
}
