import { lastPart } from "../model/walk.ts";
import { Closure, isMade, type Unit, type Write } from "../values/value.ts";
import { asTable, type FileScope } from "./file-scope.ts";
import { functionOf, spelling } from "./naming-rules.ts";
import { fieldWrites } from "./reach.ts";
import type { Workshop } from "./workshop.ts";

const QUOTED_NAME = /(?<=["'])[\w./-]+(?=["'])/g;

type Field = Write & { key: string };

function functionsOf({ result }: Unit): Field[] {
  const table = asTable(result);
  return table ? fieldWrites(table).filter(({ key, value }) => functionOf(value) && !key.startsWith("_")) : [];
}

/** The field that a module would be, if its package's table held it. */
function asField(unit: Unit): Field {
  const flags = { isFirst: false, inFunction: false, isFiledAway: false };
  const origin = { unit, site: -1, loader: unit, loaderAt: 0, from: null };
  return { holder: null, key: lastPart(unit.moduleName), value: unit.result, ...origin, ...flags };
}

/**
 * What a module's `__index` function hands out from other files: the modules of its package, loaded on first use, or
 * the functions of a module that it names. Each is found by asking for it.
 */
export function lentFields({ result, unit, file }: FileScope, { world }: Workshop): Field[] {
  if (!result || result.loader !== unit || !(result.metatable?.raw("__index") instanceof Closure)) return [];
  const isLent = ({ key, value }: Field) =>
    isMade(value) &&
    !spelling.privateName.test(key) &&
    result.raw(key) === undefined &&
    world.lookUp(result, key) === value;
  const quoted = new Set(file.text.match(QUOTED_NAME));
  const others = world.units.filter((other) => other !== unit);
  const isChild = ({ moduleName }: Unit) => moduleName === `${file.moduleName}.${lastPart(moduleName)}`;
  const isNamed = (other: Unit) => quoted.has(other.moduleName) || unit?.requires.has(other);
  const modules = others.filter((other) => isChild(other) || isNamed(other)).map(asField);
  // One function tells whether the rest of its module is worth asking for.
  const lenders = others.filter(isNamed).map(functionsOf);
  const isLender = (fields: Field[]) => {
    const sample = fields.find(({ key }) => result.raw(key) === undefined);
    return sample !== undefined && isLent(sample);
  };
  return [...modules, ...lenders.filter(isLender).flat()].filter(isLent);
}
