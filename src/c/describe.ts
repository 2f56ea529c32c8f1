import type { Loader } from "./loader.ts";
import { TYPE_NAMES } from "./lua-api.ts";
import { getField, type LuaTable, type LuaValue } from "./lua-stack.ts";
import type { NativeField, NativeFunction, NativeModule, NativePlace } from "./module.ts";
import type { Signatures } from "./signatures.ts";
import type { CValue } from "./value.ts";

const MAX_TABLE_DEPTH = 4;
const PLAIN_TYPES = [...TYPE_NAMES.filter((name) => name !== "userdata"), "integer"];

/** A table's own fields, after those that it gets through `__index`. */
function visibleFields(table: LuaTable, metatable: LuaValue | null): LuaTable["fields"] {
  const chain = new Set([table]);
  let parent = metatable && getField(metatable, "__index");
  while (parent?.kind === "table" && !chain.has(parent)) {
    chain.add(parent);
    parent = parent.metatable && getField(parent.metatable, "__index");
  }
  return new Map([...chain].reverse().flatMap(({ fields }) => [...fields]));
}

/** Turns what a loader has built into plain data. */
export function describeLoaded(
  loader: Loader,
  moduleTable: LuaTable,
  signatures: Signatures,
): Pick<NativeModule, "table" | "classes" | "globals"> {
  function describeFunction(code: CValue, place: NativePlace): NativePlace & { value: NativeFunction } {
    const target = loader.interpreter.functionOf(code);
    const { params, returns } = target ? signatures.of(target) : { params: null, returns: [] };
    const classes = returns.filter((name) => loader.classes.has(name));
    return { ...(target?.place ?? place), value: { kind: "function", params, returns: classes } };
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
    if (!first || PLAIN_TYPES.includes(first.type ?? "")) return field;
    const others = rest.map((param, index) => (param.name === "self" ? { ...param, name: `arg${index + 2}` } : param));
    const params = [{ ...first, name: "self", optional: false }, ...others];
    return { ...field, value: { ...field.value, params } };
  }

  const metamethods = moduleTable.metatable?.kind === "table" ? describeFields(moduleTable.metatable) : [];
  const call = metamethods.map(asMethod).find(({ key }) => key === "__call");
  return {
    table: { kind: "table", fields: describeFields(moduleTable), call },
    classes: [...loader.classes].map(([name, { table, place }]) => ({
      name,
      ...place,
      fields: describeFields(table, table).map(asMethod),
    })),
    globals: describeFields(loader.stack.globals),
  };
}
