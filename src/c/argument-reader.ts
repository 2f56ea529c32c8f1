import { type Host, Interpreter } from "./interpreter.ts";
import { REGISTRY_INDEX, STACK_EFFECTS, TYPE_NAMES } from "./lua-api.ts";
import type { Program } from "./program.ts";
import type { CFunction } from "./unit.ts";
import { type CValue, is, LUA_STATE, UNKNOWN } from "./value.ts";

const MAX_STEPS = 5000;
const MAX_POSITION = 32;

const CHECK = /^luaL_(check|opt|test)(\w+)$/;
const TYPE_TEST = /^(?:lua_is\w+|lua_type|luaL_testudata)$/;
const CHECKED_TYPES: Record<string, string> = {
  int: "integer",
  integer: "integer",
  long: "integer",
  unsigned: "integer",
  number: "number",
  string: "string",
  lstring: "string",
  option: "string",
};
/** After these, a position no longer tells which argument is meant. */
const MOVES_VALUES = /^lua_(?:insert|remove|rotate)$/;
const TAKES_FROM_TOP = /^lua_(?:pushcclosure|call|pcall|concat)$/;
const STORES_VALUE = /^(?:lua_(?:set(?:field|table|i)|rawset[ip]?|pushcclosure)|luaL_ref)$/;
/** What `lua_gettop` gives once the function has pushed values: the position of one of those. */
const OWN_POSITION: CValue = { kind: "unknown" };

/** What the code does with one argument. */
export interface Argument {
  /** The variable that receives it, and how many calls deep that is. The outermost names it best. */
  variable: { name: string; depth: number } | null;
  checkedTypes: Set<string | null>;
  defaults: CValue[];
  isAlwaysChecked: boolean;
  isTested: boolean;
  /** It is read by a function that is made for optional arguments. */
  isReadAsOptional: boolean;
}

/** What the function has put on the stack above its arguments. */
interface Pushed {
  hasPushed: boolean;
  height: number;
}

function checkedType(checked: string, detail: CValue | undefined): string | null {
  if (checked === "udata") return typeof detail === "string" ? detail : "userdata";
  if (checked === "type") return typeof detail === "number" ? (TYPE_NAMES[detail] ?? null) : null;
  return CHECKED_TYPES[checked] ?? null;
}

function countedEffect(name: string, [first, second]: CValue[]): { pops: number; pushes: number } {
  const count = (value: CValue | undefined) => (typeof value === "number" ? value : 0);
  if (name === "lua_pushcclosure") return { pops: count(second), pushes: 1 };
  return { pops: name === "lua_pop" ? count(first) : 0, pushes: 0 };
}

/** What a function of Lua's API gives for a position where there is no argument. */
function resultWithoutValue(name: string): CValue {
  if (name === "lua_type") return -1;
  // `lua_isnil` is false there, but is true of the nil that a caller passes to leave an argument out.
  if (name.startsWith("lua_isnone") || name === "lua_isnil") return 1;
  return TYPE_TEST.test(name) || name.startsWith("lua_to") ? 0 : UNKNOWN;
}

/** Follows a C function that Lua calls, and notes what it does with each argument. */
export class ArgumentReader implements Host<Pushed> {
  readonly arguments = new Map<number, Argument>();
  /** The new objects that it leaves on the stack: the name of each one's metatable, and the stack's height there. */
  readonly made = new Map<string, number>();
  /** Whether it may read arguments other than those noted. */
  readsMore = false;
  countsArguments = false;
  /** Whether it raises an error, or requires the argument that was left out. */
  fails = false;
  readonly #interpreter: Interpreter<Pushed>;
  readonly #leftOut: number | undefined;
  /** Positions above this one do not hold arguments any more. */
  #lastPosition = MAX_POSITION;
  #hasPushed = false;
  #height = 0;
  #hasTestedLeftOut = false;
  #hasMadeObject = false;
  #fetchedMetatable: CValue | undefined;

  /** With `leftOut`, it follows a call that has no argument at that position. */
  constructor(target: CFunction, program: Program, leftOut?: number) {
    this.#interpreter = new Interpreter(program, this, MAX_STEPS);
    this.#leftOut = leftOut;
    try {
      this.#interpreter.call(target, [LUA_STATE]);
      this.fails ||= this.#interpreter.hasRaised;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.readsMore = true;
    }
  }

  save(): Pushed {
    return { hasPushed: this.#hasPushed, height: this.#height };
  }

  restore({ hasPushed, height }: Pushed): void {
    this.#hasPushed = hasPushed;
    this.#height = height;
  }

  callUnknown(): void {
    this.readsMore = true;
  }

  assigned(name: string, value: CValue, depth: number): void {
    const argument = is(value, "unknown") ? this.arguments.get(value.argument ?? 0) : undefined;
    const saysLittle = depth > 1 && name.length === 1;
    if (argument && !saysLittle && depth < (argument.variable?.depth ?? Number.POSITIVE_INFINITY))
      argument.variable = { name, depth };
  }

  callApi(name: string, args: CValue[]): CValue {
    if (name === "lua_gettop") return this.#top();
    // In `luaL_opt(L, check, position, default)`, the check is named as a function.
    if (name === "luaL_opt" && is(args[0], "symbol"))
      return this.#read(args[0].name.replace("check", "opt"), args.slice(1));
    this.#noteStackChange(name, args);
    const effect = STACK_EFFECTS.get(name);
    const result = effect?.takesPosition ? this.#read(name, args) : UNKNOWN;
    const { pops, pushes } = effect ?? countedEffect(name, args);
    this.#height -= pops;
    this.#noteObjects(name, args);
    this.#height += pushes;
    this.#hasPushed ||= pushes > 0;
    return result;
  }

  #top(): CValue {
    if (this.#hasPushed) return OWN_POSITION;
    this.countsArguments = true;
    return this.#leftOut === undefined ? UNKNOWN : this.#leftOut - 1;
  }

  #noteStackChange(name: string, [first, second]: CValue[]): void {
    const position = typeof first === "number" && first >= 0 && first <= MAX_POSITION ? first : null;
    if (name === "lua_settop" && position !== null && !this.#hasPushed && !this.#interpreter.isConditional) {
      this.#lastPosition = Math.min(this.#lastPosition, position);
    } else if (MOVES_VALUES.test(name) && position) {
      this.readsMore ||= this.#lastPosition > this.arguments.size;
      this.#lastPosition = Math.min(this.#lastPosition, position - 1);
    } else if (TAKES_FROM_TOP.test(name) && !this.#hasPushed && !(name === "lua_pushcclosure" && second === 0)) {
      this.readsMore ||= this.#lastPosition > this.arguments.size;
    }
  }

  #noteObjects(name: string, [first, second]: CValue[]): void {
    if (name.startsWith("lua_newuserdata")) this.#hasMadeObject = true;
    else if (name === "luaL_getmetatable") this.#fetchedMetatable = first;
    else if (name === "lua_getfield" && first === REGISTRY_INDEX) this.#fetchedMetatable = second;
    else if (name.endsWith("_setmetatable") && this.#hasMadeObject) {
      const className = name === "luaL_setmetatable" ? first : this.#fetchedMetatable;
      if (typeof className === "string") this.made.set(className, this.#height);
    } else if (STORES_VALUE.test(name)) {
      for (const [className, height] of this.made) if (height > this.#height) this.made.delete(className);
    }
  }

  #read(name: string, [position, detail]: CValue[]): CValue {
    if (typeof position !== "number" || position < 0) {
      const isOwnValue =
        typeof position === "number" ? this.#hasPushed || position < -MAX_POSITION : position === OWN_POSITION;
      this.readsMore ||= !isOwnValue;
      return UNKNOWN;
    }
    if (position === 0 || position > this.#lastPosition) return UNKNOWN;
    const [, verb, checked = ""] = CHECK.exec(name) ?? [];
    const givesValue = verb !== undefined || name.startsWith("lua_to");
    // Once the function has pushed values, a position that it only copies or indexes may hold one of those.
    if (!givesValue && !TYPE_TEST.test(name) && this.#hasPushed && position > 1 && !this.arguments.has(position)) {
      this.readsMore = true;
      return UNKNOWN;
    }
    const hasDefault = verb === "opt" || (checked === "option" && detail !== 0);
    const isRequired = verb === "check" && !hasDefault;
    if (position === this.#leftOut) {
      const isUsedUnchecked = name.startsWith("lua_to") && name !== "lua_toboolean" && !this.#hasTestedLeftOut;
      this.#hasTestedLeftOut ||= TYPE_TEST.test(name);
      this.fails ||= isRequired || isUsedUnchecked;
      return resultWithoutValue(name);
    }
    const argument = this.#argumentAt(position);
    argument.isTested ||= TYPE_TEST.test(name) && !name.startsWith("lua_isnone") && name !== "lua_isnil";
    argument.isReadAsOptional ||= hasDefault || /^lua_(?:isnone|isnil|toboolean)/.test(name);
    argument.isAlwaysChecked ||= isRequired && !this.#interpreter.isConditional;
    if (hasDefault) argument.defaults.push(detail ?? UNKNOWN);
    if (verb && checked !== "any") argument.checkedTypes.add(checkedType(checked, detail));
    else if (name === "lua_toboolean" && argument.checkedTypes.size === 0) argument.checkedTypes.add("boolean");
    return givesValue ? { kind: "unknown", argument: position } : UNKNOWN;
  }

  #argumentAt(position: number): Argument {
    const argument = this.arguments.get(position) ?? {
      variable: null,
      checkedTypes: new Set(),
      defaults: [],
      isAlwaysChecked: false,
      isTested: false,
      isReadAsOptional: false,
    };
    this.arguments.set(position, argument);
    return argument;
  }
}
