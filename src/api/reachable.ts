import type { Report } from "../model/diagnostic.ts";
import { guarded, type SourceCode, type SourceText, sourceFileOf } from "../sources/source-file.ts";
import { isUnknown, Table, type Value } from "../values/value.ts";
import { World } from "../values/world.ts";

/** Loads every Lua file in the evaluator, and takes its program from it: that is a quarter of a file's memory. */
export function evaluate(sources: SourceCode[], report: Report): World {
  const scripts = sources.flatMap(({ path, moduleName, text, program, outline }) =>
    program ? { path, moduleName, text, program, sites: outline.declarations.map(({ site }) => site) } : [],
  );
  for (const source of sources) source.program = null;
  const world = new World(scripts);
  for (const unit of world.units) guarded(unit.path, report, () => world.load(unit));
  return world;
}

/** Tells whether a caller finds a value at a path in a module, shown or not. Few commands ask, so it reads again. */
export function reachability(texts: SourceText[]): (requireName: string, path: string[]) => boolean {
  let evaluated: World | undefined;
  return (requireName, path) => {
    evaluated ??= evaluate(
      texts.flatMap(
        (text) =>
          guarded(
            text.path,
            () => {},
            () => sourceFileOf(text),
          ) ?? [],
      ),
      () => {},
    );
    let value: Value = evaluated.units.find(({ moduleName }) => moduleName === requireName)?.result;
    for (const key of path) {
      const table: Value = value;
      if (!(table instanceof Table)) return false;
      const found = table.raw(key) ?? evaluated.lookUp(table, key);
      value = isUnknown(found) && found.source?.table === table && !found.slots ? undefined : found;
    }
    return value !== undefined;
  };
}
