import { compileBody } from "../lua/compile.ts";
import type { Declaration } from "../lua/declaration.ts";
import type { CallTerm, Term } from "../lua/program.ts";
import { Closure, isKnownTable, type Table, type Value, variableNamed } from "../values/value.ts";
import type { World } from "../values/world.ts";
import { definitionOf } from "./origins.ts";
import type { Workshop } from "./workshop.ts";

/** Spares compiling the bodies that cannot be one call. */
const ENDS_WITH_VARARGS = /^\s*(?:return\s+)?[\w.:[\]]+\s*\([\w\s.,]*\.\.\.\s*\)[\s;]*$/;

/** The call that is a function's whole body, if it is given the function's `...` last. */
function onlyCallOf({ term, unit }: Closure): CallTerm | undefined {
  if (!term.isVariadic || !term.body || !ENDS_WITH_VARARGS.test(unit.text.slice(...term.body))) return undefined;
  const [step] = compileBody(term.body, unit.text, unit.program);
  const call = step?.kind === "return" ? step.values[0] : step?.kind === "call" ? step.call : undefined;
  return call?.kind === "call" ? call : undefined;
}

function calleeOf({ callee, method }: CallTerm, closure: Closure, object: Table | undefined, world: World): Value {
  const fieldOf = (table: Value, key: Value) =>
    isKnownTable(table) && typeof key === "string" ? (table.raw(key) ?? world.lookUp(table, key)) : undefined;
  const resolve = (term: Term): Value => {
    if (term.kind === "constant") return term.value ?? undefined;
    if (term.kind === "index") return fieldOf(resolve(term.base), resolve(term.key));
    if (term.kind !== "name") return undefined;
    const position = closure.term.params.indexOf(term.name);
    if (position >= 0) return position === 0 ? object : undefined;
    const variable = variableNamed(closure.scope, term.name);
    return variable ? variable.value : (closure.environment ?? world.globals).raw(term.name);
  };
  return method ? fieldOf(resolve(callee), method) : resolve(callee);
}

/**
 * A function such as `function(_, ...) return new(...) end` takes what the other one takes. Gives its definition with
 * those parameters for its `...`. `object` is its first argument, where that is known.
 */
export function withForwardedParams(
  origin: Declaration,
  value: Value,
  object: Table | undefined,
  shop: Workshop,
): Declaration {
  if (!(value instanceof Closure) || origin.shape.kind !== "function") return origin;
  const call = onlyCallOf(value);
  const callee = call && calleeOf(call, value, object, shop.world);
  if (!call || !(callee instanceof Closure)) return origin;
  const shape = definitionOf(callee, shop)?.shape;
  const left = callee.term.params.length - (call.args.length - 1) - Number(call.method !== null);
  if (shape?.kind !== "function" || left < 0) return origin;
  const own = origin.shape.params.slice(0, -1);
  const forwarded = shape.params.slice(Math.max(0, shape.params.length - left - Number(callee.term.isVariadic)));
  const isRepeated = forwarded.some(({ name }) => own.some((param) => param.name === name));
  return isRepeated ? origin : { ...origin, shape: { ...origin.shape, params: [...own, ...forwarded] } };
}
