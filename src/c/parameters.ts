import { type Host, Interpreter } from "./interpreter.ts";
import { REGISTRY_INDEX, STACK_EFFECTS, TYPE_NAMES } from "./lua-api.ts";
import type { NativeFunction, NativeParam } from "./module.ts";
import type { Program } from "./program.ts";
import type { CFunction } from "./unit.ts";
import { type CValue, is, LUA_STATE, UNKNOWN } from "./value.ts";

const MAX_STEPS = 5000;
const MAX_PARAMETERS = 32;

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
/** Functions that move arguments, after which a position no longer tells which argument is meant. */
const MOVES_VALUES = /^lua_(?:insert|remove|rotate)$/;
const LUA_KEYWORD = /^(?:and|elseif|end|function|in|local|nil|not|or|repeat|then|until)$/;

/** What the code does with one argument. */
interface Argument {
  /** The variable that receives it, and how many calls deep that is. The outermost names it best. */
  variable: { name: string; depth: number } | null;
  checkedTypes: Set<string | null>;
  isAlwaysChecked: boolean;
  isTested: boolean;
  acceptsNil: boolean;
  defaults: Set<string | null>;
}

function luaSource(value: CValue | undefined, type: string | null): string | null {
  if (typeof value === "string") return /^[ -~]*$/.test(value) ? JSON.stringify(value) : null;
  return typeof value === "number" && type !== "string" ? String(value) : null;
}

const onlyOne = <T>(values: Set<T | null>): T | null => (values.size === 1 ? ([...values][0] ?? null) : null);

/** Follows a C function that Lua calls, and notes what it does with each argument. */
class ArgumentReader implements Host<null> {
  readonly interpreter: Interpreter<null>;
  readonly made = new Set<string>();
  /** Whether it may read arguments other than those noted. */
  readsMore = false;
  readonly #arguments = new Map<number, Argument>();
  /** Positions above this one do not hold arguments any more. */
  #lastPosition = MAX_PARAMETERS;
  #countsArguments = false;
  #hasPushed = false;
  #hasMadeObject = false;
  #fetchedMetatable: CValue | undefined;

  constructor(program: Program) {
    this.interpreter = new Interpreter(program, this, MAX_STEPS);
  }

  save(): null {
    return null;
  }

  restore(): void {}

  callUnknown(): void {
    this.readsMore = true;
  }

  assigned(name: string, value: CValue, depth: number): void {
    const argument = is(value, "unknown") ? this.#arguments.get(value.argument ?? 0) : undefined;
    if (argument && depth < (argument.variable?.depth ?? Number.POSITIVE_INFINITY)) argument.variable = { name, depth };
  }

  callApi(name: string, args: CValue[]): CValue {
    const [first] = args;
    if (name === "lua_upvalueindex") return REGISTRY_INDEX - 1;
    // The value is `luaL_opt(L, check, position, default)`'s third argument.
    if (name === "luaL_opt") return this.#read("lua_isnoneornil", args.slice(1));
    this.#noteObjects(name, args);
    if (name === "lua_gettop") this.#countsArguments ||= !this.#hasPushed;
    else if (name === "lua_settop" && typeof first === "number" && first >= 0) {
      if (!this.interpreter.isConditional) this.#lastPosition = Math.min(this.#lastPosition, first);
    } else if (MOVES_VALUES.test(name) && typeof first === "number" && first > 0) {
      this.readsMore ||= this.#lastPosition === MAX_PARAMETERS;
      this.#lastPosition = Math.min(this.#lastPosition, first - 1);
    }
    const effect = STACK_EFFECTS.get(name);
    const result = effect?.takesPosition ? this.#read(name, args) : UNKNOWN;
    this.#hasPushed ||= (effect?.pushes ?? 0) > 0;
    return result;
  }

  #noteObjects(name: string, [first, second]: CValue[]): void {
    if (name.startsWith("lua_newuserdata")) this.#hasMadeObject = true;
    else if (name === "luaL_getmetatable") this.#fetchedMetatable = first;
    else if (name === "lua_getfield" && first === REGISTRY_INDEX) this.#fetchedMetatable = second;
    else if (name.endsWith("_setmetatable") && this.#hasMadeObject) {
      const className = name === "luaL_setmetatable" ? first : this.#fetchedMetatable;
      if (typeof className === "string") this.made.add(className);
    }
  }

  #read(name: string, [position, detail]: CValue[]): CValue {
    const [, verb, checked = ""] = CHECK.exec(name) ?? [];
    if (typeof position !== "number" || position < 0) {
      const isPseudoIndex = typeof position === "number" && position < -MAX_PARAMETERS;
      this.readsMore ||= !isPseudoIndex && (!this.#hasPushed || (verb !== undefined && typeof position !== "number"));
      return UNKNOWN;
    }
    if (position === 0 || position > this.#lastPosition) return UNKNOWN;
    // Once the function has pushed values, a position that nothing checks may hold one of those.
    if (!verb && this.#hasPushed && !this.#arguments.has(position) && !TYPE_TEST.test(name) && position > 1) {
      this.readsMore ||= !name.startsWith("lua_to");
      if (!name.startsWith("lua_to")) return UNKNOWN;
    }
    const argument = this.#argumentAt(position);
    argument.isTested ||= TYPE_TEST.test(name);
    argument.acceptsNil ||= verb === "opt" || /^lua_is(?:none|noneornil|nil)$/.test(name);
    if (name === "lua_toboolean" && argument.checkedTypes.size === 0) {
      argument.checkedTypes.add("boolean");
      argument.acceptsNil = true;
    }
    if (verb && checked !== "any") {
      const type = typeChecked(checked, detail);
      const isOptional = verb === "opt" || (checked === "option" && detail !== 0);
      argument.checkedTypes.add(type);
      argument.acceptsNil ||= isOptional;
      if (isOptional) argument.defaults.add(luaSource(detail, type));
    }
    const isRequired = verb === "check" && (checked !== "option" || detail === 0);
    argument.isAlwaysChecked ||= isRequired && !this.interpreter.isConditional;
    const givesValue = verb !== undefined || name.startsWith("lua_to");
    return givesValue ? { kind: "unknown", argument: position } : UNKNOWN;
  }

  #argumentAt(position: number): Argument {
    const argument = this.#arguments.get(position) ?? {
      variable: null,
      checkedTypes: new Set(),
      isAlwaysChecked: false,
      isTested: false,
      acceptsNil: false,
      defaults: new Set(),
    };
    this.#arguments.set(position, argument);
    return argument;
  }

  params(): NativeParam[] | null {
    const count = Math.max(0, ...this.#arguments.keys());
    if (count === 0) return this.readsMore || this.#countsArguments ? null : [];
    const params: NativeParam[] = [];
    for (let position = 1; position <= count; position++) {
      const { variable, checkedTypes, isAlwaysChecked, isTested, acceptsNil, defaults } = this.#argumentAt(position);
      const name = variable?.name ?? "";
      const isUsable = name !== "" && !LUA_KEYWORD.test(name) && !params.some((param) => param.name === name);
      // An argument whose type is tested may have other types than the one that some branch checks.
      const mayHaveOtherTypes = isTested && !isAlwaysChecked && !acceptsNil;
      const optional = !isAlwaysChecked && (acceptsNil || (this.#countsArguments && position > 1));
      params.push({
        name: isUsable ? name : `arg${position}`,
        type: mayHaveOtherTypes ? null : onlyOne(checkedTypes),
        optional,
        default: optional ? onlyOne(defaults) : null,
      });
    }
    return this.readsMore ? [...params, { name: "...", type: null, optional: false, default: null }] : params;
  }
}

function typeChecked(checked: string, detail: CValue | undefined): string | null {
  if (checked === "udata") return typeof detail === "string" ? detail : "userdata";
  if (checked === "type") return typeof detail === "number" ? (TYPE_NAMES[detail] ?? null) : null;
  return CHECKED_TYPES[checked] ?? null;
}

/** The parameters of a function that Lua calls, and the names of the metatables that it gives to new objects. */
export function signatureOf(target: CFunction, program: Program): Pick<NativeFunction, "params" | "returns"> {
  const reader = new ArgumentReader(program);
  try {
    reader.interpreter.call(target, [LUA_STATE]);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    reader.readsMore = true;
  }
  return { params: reader.params(), returns: [...reader.made] };
}
