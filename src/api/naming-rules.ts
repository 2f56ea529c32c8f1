import { Closure, isMade, isUnknown, passesAllOn, Table, type Value } from "../values/value.ts";

/** Every rule that goes by how a name is spelt. Each is for what values cannot tell. */
export const spelling = {
  /** A function from a class library. */
  makesClass: /^(?:class|(?:new|make|create|define)_?class|middleclass|extends?|subclass|derive|inherit)$/i,
  /** One of those that belongs to the parent class. */
  extendsClass: /^(?:extends?|subclass|derive|inherit)$/i,
  /** The library itself, as in `Class:extend()`, which is no parent. */
  classLibrary: /class$/i,
  /** A function from outside the project that gives a function like the one that it is given. */
  wrapsFunction: /wrap|memo|^(?:async|void|once|protect)$|debounce|throttle/i,
  /** A function that makes another known under a name. */
  registers: /^register|create_user_command$/i,
  /** A field of a class that holds its methods. */
  prototypeField: /^(?:prototype|__index|__base|static)$/,
  /** The first parameter of a function that is called with a colon. In a class, it may be an unused one. */
  self: /^self$/,
  selfInClass: /^(?:self|this|_|_self)$/,
  /** What code calls a table when it gives it no name of its own. */
  anyTable:
    /^(?:_?\w?|mod(?:ule)?|exports?|lib|api|self|this|result|ret|obj(?:ect)?|instance|_?mt|meta(?:table)?|methods|proto|_(?:class|base)_\d+)$/i,
  metatableSuffix: /_?(?:mt|meta(?:table)?|metat)$/i,
  /** Machinery, or not meant for callers; but not `_VERSION` and its like, nor `__call`. */
  privateName: /^_(?![A-Z]{2,}$|_call$)/,
  metamethod: /^__[a-z][a-z_]*$/,
  /** What Lua, Luau or a class library calls. Any other name with two underscores is machinery. */
  hook: /^__(?:index|newindex|call|tostring|concat|len|eq|lt|le|unm|add|sub|mul|i?div|mod|pow|b(?:and|or|xor|not)|sh[lr]|i?pairs|iter|close|gc|init|new)$/,
};

/** What a lazy loader is given takes nothing, and makes the function that callers get. */
function isFactory({ term, unit }: Closure): boolean {
  return term.params.length === 0 && !term.isVariadic && /\breturn\s+function\b/.test(unit.text.slice(...term.span));
}

/** The function whose parameters a value takes, looking through wrappers. */
export function functionOf(value: Value): Closure | undefined {
  const making = isMade(value) ? value.making : undefined;
  const wrapped = making?.args.find((arg) => arg instanceof Closure);
  const isWrapper = passesAllOn(value)
    ? making?.args.length === 1
    : isUnknown(value) && spelling.wrapsFunction.test(making?.name ?? "");
  return isWrapper && wrapped && !isFactory(wrapped) ? wrapped : value instanceof Closure ? value : undefined;
}

export function isMadeAsClass({ making }: Table): boolean {
  return spelling.makesClass.test(making?.name ?? "");
}

/** The tables that the call which made a table was given. `Base:extend()` and `Base.extend()` are both given `Base`. */
export function ingredientsOf(table: Table): Table[] {
  const { making } = table;
  const owner = making?.callee instanceof Table ? making.callee.source?.table : undefined;
  const isLibraryCall = spelling.makesClass.test(making?.name ?? "") && !spelling.extendsClass.test(making?.name ?? "");
  const given = [isLibraryCall || !owner?.loader ? undefined : owner, ...(making?.args ?? [])];
  return [...new Set(given.filter((arg): arg is Table => arg instanceof Table && isMade(arg) && arg !== table))];
}
