import type { NativeClass, NativeField, NativeModule, NativeValue } from "../c/module.ts";
import type { Step, Term } from "../lua/program.ts";
import type { Script } from "../values/world.ts";

/** A module in C, as the Lua that would make the same tables. Its offsets are positions in `fields`. */
export interface NativeScript extends Script {
  fields: NativeField[];
  /** The variable of each class, by the name that it is registered under. */
  classVariables: Map<string, string>;
}

const FILLER_WORD = /^(?:lua|meta|metatable|mt|class|type|object)$/i;

/** `tcp{client}` is `tcp_client`, and `directory metatable` is `directory`. */
function variableFor({ name }: NativeClass, moduleName: string): string {
  const words = name.match(/[A-Za-z_]\w*/g) ?? [];
  const moduleWords = moduleName.toLowerCase().split(".");
  const telling = words.filter((word) => !FILLER_WORD.test(word));
  const own = telling.filter((word) => !moduleWords.includes(word.toLowerCase()));
  return ([own, telling, words].find((each) => each.length > 0) ?? ["Object"]).join("_");
}

export function nativeScriptOf({ name, file, line, table, classes, globals }: NativeModule): NativeScript {
  const fields: NativeField[] = [];
  const termOf = (value: NativeValue, site: number): Term => {
    if (value.kind === "constant")
      return value.value === null ? { kind: "unknown" } : { kind: "constant", value: value.value };
    if (value.kind === "function") {
      const names = value.params?.map((param) => param.name) ?? ["..."];
      const params = names.filter((each) => each !== "...");
      return { kind: "function", span: [site, site], params, isVariadic: params.length < names.length, body: null };
    }
    const entries = value.fields.map((field) => {
      const at = fields.push(field) - 1;
      return { key: { kind: "constant", value: field.key } as const, value: termOf(field.value, at), site: at };
    });
    // C may set fields in ways that its registration tables do not show.
    const made: Term = { kind: "table", fields: entries, isCut: true };
    if (!value.call) return made;
    const args = [made, termOf({ kind: "table", fields: [value.call] }, site)];
    return { kind: "call", callee: { kind: "name", name: "setmetatable" }, method: null, args, required: null };
  };
  const local = (field: NativeField): Step => {
    const site = fields.push(field) - 1;
    return { kind: "local", start: site, names: [field.key], sites: [site], values: [termOf(field.value, site)] };
  };
  const assign = (target: Term, value: Term, site: number): Step => {
    return { kind: "assign", start: site, targets: [target], sites: [site], values: [value] };
  };

  const setGlobals = globals.map((field) => {
    const site = fields.push(field) - 1;
    return assign({ kind: "name", name: field.key }, termOf(field.value, site), site);
  });
  const classVariables = new Map<string, string>();
  const makeClasses = classes.flatMap((each) => {
    const wanted = variableFor(each, name);
    const key = [...classVariables.values()].includes(wanted) ? `${wanted}_${classVariables.size}` : wanted;
    classVariables.set(each.name, key);
    const base: Term = { kind: "name", name: key };
    const index: Term = { kind: "index", base, key: { kind: "constant", value: "__index" } };
    // What else a metatable holds is the C code's own bookkeeping.
    const methods = each.fields.filter(({ value }) => value.kind === "function");
    return [local({ ...each, key, value: { kind: "table", fields: methods } }), assign(index, base, -1)];
  });
  const makeModule = local({ key: "M", file, line, value: table });
  const finish: Step = { kind: "return", start: -1, values: [{ kind: "name", name: "M" }] };
  return {
    path: file,
    moduleName: name,
    text: "",
    tokenStarts: Uint32Array.from(fields.keys()),
    program: { body: [...setGlobals, ...makeClasses, makeModule, finish], code: null },
    sites: [...fields.keys()],
    fields,
    classVariables,
  };
}
