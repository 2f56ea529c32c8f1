import type { CallTerm, Term } from "../lua/program.ts";
import { stepsOf } from "../values/statements.ts";
import {
  Closure,
  isKnownTable,
  isMade,
  isUnknown,
  passesAllOn,
  type Table,
  type Value,
  variableNamed,
} from "../values/value.ts";
import type { World } from "../values/world.ts";
import { spelling } from "./spelling.ts";

/** In tokens. A longer function is hardly a single call, so its body need not be compiled. */
const LONGEST_FORWARDER = 40;

/** In `lazy(function() return function(a) … end end)`, the argument only makes the function that callers get. */
function isFactory(closure: Closure): boolean {
  if (closure.term.params.length > 0 || closure.term.isVariadic) return false;
  const last = stepsOf(closure).at(-1);
  return last?.kind === "return" && last.values[0]?.kind === "function";
}

/** The function that a value is a mere wrapper of. */
export function wrappedBy(value: Value): Closure | undefined {
  const making = isMade(value) ? value.making : undefined;
  const wrapped = making?.args.find((arg) => arg instanceof Closure);
  if (!making || !wrapped) return undefined;
  const isWrapper = passesAllOn(value)
    ? making.args.length === 1
    : isUnknown(value) && spelling.wrapsFunction.test(making.name);
  return isWrapper && !isFactory(wrapped) ? wrapped : undefined;
}

/** The function whose parameters a value takes, looking through a wrapper. */
export function closureOf(value: Value): Closure | undefined {
  return wrappedBy(value) ?? (value instanceof Closure ? value : undefined);
}

function onlyCallOf(closure: Closure): CallTerm | undefined {
  const [step, next] = stepsOf(closure);
  const call = step?.kind === "return" ? step.values[0] : step?.kind === "call" ? step.call : undefined;
  return call?.kind === "call" && !next ? call : undefined;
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

export function paramsOf({ term }: Closure): string[] {
  return term.isVariadic ? [...term.params, "..."] : term.params;
}

/** The parameter that an argument passes on, with or without a default. */
function passedName(argument: Term | undefined): string | undefined {
  if (argument?.kind === "binary" && argument.operator === "or") return passedName(argument.left);
  return argument?.kind === "name" ? argument.name : undefined;
}

export interface Forwarding {
  target: Closure;
  params: string[];
}

/**
 * `function M.pour(...) return fill(...) end` takes the parameters of `fill`. A wrapper that a factory has made, as in
 * `M.pour = checked(fill)`, also takes the names of `fill` for its named parameters, since its own are generic.
 * `object` is the function's first argument, where that is known. `tokens` is the length of its definition.
 */
export function forwardingOf(
  closure: Closure,
  object: Table | undefined,
  tokens: number,
  world: World,
): Forwarding | undefined {
  const { term, making } = closure;
  const isMadeAroundAnother = making?.args.some((arg) => arg instanceof Closure) ?? false;
  const call = (term.isVariadic || isMadeAroundAnother) && tokens <= LONGEST_FORWARDER && onlyCallOf(closure);
  const target = call && calleeOf(call, closure, object, world);
  if (!call || !(target instanceof Closure)) return undefined;

  const taken = paramsOf(target).slice(Number(call.method !== null));
  const nameInTarget = (name: string) => taken[call.args.findIndex((argument) => passedName(argument) === name)];
  const mayRename = (name: string) => making?.args.includes(target) && !spelling.self.test(name);
  const own = term.params.map((name) => (mayRename(name) && nameInTarget(name)?.replace("...", "")) || name);
  const fixed = call.args.length - 1;
  const passesVarargs = call.args.at(-1)?.kind === "varargs" && fixed <= taken.length - Number(target.term.isVariadic);
  const params = [...own, ...(passesVarargs ? taken.slice(fixed) : term.isVariadic ? ["..."] : [])];
  const tellsMore = params.join() !== paramsOf(closure).join() && new Set(params).size === params.length;
  return tellsMore ? { target, params } : undefined;
}
