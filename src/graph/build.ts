import type { NativeModule } from "../c/module.ts";
import type { Declaration } from "../lua/declaration.ts";
import type { Program } from "../lua/program.ts";
import type { TokenStarts } from "../lua/token-places.ts";
import type { RequireAlias } from "../values/required-files.ts";
import type { Closure, Table, Unit } from "../values/value.ts";
import { World } from "../values/world.ts";
import { asMadeTable, fieldWrites } from "./fields.ts";
import type { Graph } from "./graph.ts";
import { type LazyContent, lazyContentOf } from "./lazy-tables.ts";
import { type NativeScript, nativeScriptOf } from "./native-script.ts";
import { Parts } from "./parts.ts";
import { resultsIn } from "./results.ts";
import { writeGraph } from "./write-graph.ts";

export interface LuaFile {
  path: string;
  moduleName: string;
  text: string;
  tokenStarts: TokenStarts;
  program: Program;
  /** Only the declarations outside functions. */
  declarations: Declaration[];
}

/** Runs one file's share of the work, so that a failure costs only that file. */
type Guard = (file: string, work: () => void) => void;

/** The offsets of the functions whose syntax shows that they return no table. */
function plainFunctionsOf({ declarations }: LuaFile): Set<number> {
  const starts = declarations.flatMap(({ shape }) => {
    if (shape.kind !== "function") return [];
    const { returnsValue, certainResults } = shape;
    const isPlain = certainResults.length > 0 && !certainResults.some((type) => type.includes("table"));
    return !returnsValue || isPlain ? shape.start : [];
  });
  return new Set(starts);
}

/** A file may return a table that another made in advance, and give it most of its fields. It then counts as the maker. */
function adoptFilledResult(unit: Unit): void {
  const table = asMadeTable(unit.result);
  if (!table || table.loader === unit || table.loader?.result === table || table.source) return;
  const writes = fieldWrites(table);
  if (writes.filter(({ loader }) => loader === unit).length * 2 > writes.length) table.loader = unit;
}

/** Evaluates a project's code, and gives what it makes. None of the code is run. */
export function buildGraph(
  files: LuaFile[],
  nativeModules: NativeModule[],
  aliases: RequireAlias[],
  guard: Guard,
): Graph {
  const nativeScripts = nativeModules.map(nativeScriptOf);
  const luaScripts = files.map(({ declarations, ...file }) => ({
    ...file,
    sites: declarations.map(({ site }) => site),
  }));
  // Of two scripts with one name, `require` finds the later, as Lua tries its own files before C.
  const world = new World([...nativeScripts, ...luaScripts], aliases);
  const eachUnit = (work: (unit: Unit, index: number) => void) => {
    for (const [index, unit] of world.units.entries()) guard(unit.path, () => work(unit, index));
  };
  eachUnit((unit) => world.load(unit));
  eachUnit(adoptFilledResult);

  const lazy = new Map<Table, LazyContent>();
  eachUnit((unit) => {
    const table = asMadeTable(unit.result);
    const content = table?.loader === unit ? lazyContentOf(table, unit, world) : undefined;
    if (table && content) lazy.set(table, content);
  });
  const roots = [...world.units.flatMap(({ result }) => asMadeTable(result) ?? []), world.globals];
  const parts = new Parts(roots, new Map([...lazy].map(([table, { proxied }]) => [table, proxied])));

  const results = new Map<Closure, Table[]>();
  const natives = new Map<Unit, NativeScript>();
  eachUnit((unit, index) => {
    const [native, file] = [nativeScripts[index], files[index - nativeScripts.length]];
    if (native) natives.set(unit, native);
    for (const [closure, tables] of file ? resultsIn(unit, plainFunctionsOf(file), parts, world) : [])
      results.set(closure, tables);
  });
  return writeGraph({ world, parts, lazy, results, natives });
}
