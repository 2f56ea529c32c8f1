import { type Host, Interpreter } from "./interpreter.ts";
import { STACK_EFFECTS } from "./lua-api.ts";
import {
  eitherValue,
  getField,
  LuaStack,
  type LuaTable,
  type LuaValue,
  NIL,
  newTable,
  SOME_VALUE,
  setField,
  UNSURE,
} from "./lua-stack.ts";
import type { NativeConstant, NativePlace } from "./module.ts";
import type { Program } from "./program.ts";
import type { CFunction } from "./unit.ts";
import { type CValue, LUA_STATE, memberOf, operate, UNKNOWN } from "./value.ts";

const MAX_STEPS = 500_000;

function constant(type: NativeConstant["type"], value: CValue | undefined): NativeConstant {
  // Casts are dropped, so a fraction may arrive where C has made an integer of it.
  const fits =
    type === "integer" ? Number.isInteger(value) : typeof value === (type === "string" ? "string" : "number");
  if (!fits || typeof value === "object" || value === undefined) return { kind: "constant", type, value: null };
  return { kind: "constant", type, value: type === "boolean" ? value !== 0 : value };
}

const keyOf = (key: LuaValue): CValue =>
  key.kind === "constant" && typeof key.value === "string" ? key.value : UNKNOWN;

/** Follows a `luaopen_*` function on a model of the Lua stack, to see which tables it fills. */
export class Loader implements Host<LuaValue[]> {
  readonly stack = new LuaStack();
  /** The metatables made by `luaL_newmetatable`. */
  readonly classes = new Map<string, { table: LuaTable; place: NativePlace }>();
  readonly interpreter: Interpreter<LuaValue[]>;

  constructor(program: Program) {
    this.interpreter = new Interpreter(program, this, MAX_STEPS);
  }

  /** Calls a C function as Lua would, on a stack of its own, and gives its result. */
  callFromLua(target: CFunction | undefined, args: LuaValue[]): LuaValue {
    const outer = this.stack.values;
    this.stack.values = args;
    const count = this.interpreter.call(target, [LUA_STATE]);
    const left = this.stack.values.filter((value) => value !== UNSURE);
    this.stack.values = outer;
    return (count === 0 ? NIL : left.at(typeof count === "number" ? -count : -1)) ?? SOME_VALUE;
  }

  save(): LuaValue[] {
    return [...this.stack.values];
  }

  restore(values: LuaValue[]): void {
    this.stack.values = [...values];
  }

  join(values: LuaValue[], others: LuaValue[]): LuaValue[] {
    return values.map((value, index) => eitherValue(value, others[index]));
  }

  callUnknown(): void {
    this.stack.push(UNSURE);
  }

  callApi(name: string, args: CValue[], place: NativePlace): CValue {
    const { stack } = this;
    if (name === "lua_gettop") return stack.values.length;
    if (name === "lua_absindex") return operate("+", stack.indexOf(args[0]) ?? UNKNOWN, 1);
    if (name === "luaL_newmetatable") return this.#newMetatable(args[0], place);
    const pushed = this.#valuePushed(name, args, place);
    if (pushed) stack.push(pushed);
    else if (!this.#store(name, args, place) && !this.#rearrange(name, args)) {
      const { pops = 0, pushes = 0 } = STACK_EFFECTS.get(name) ?? {};
      stack.take(pops);
      stack.fill(pushes, SOME_VALUE);
    }
    return UNKNOWN;
  }

  /** The value that a function leaves on the stack, if it is one of those whose value matters. */
  #valuePushed(name: string, [first, second, third]: CValue[], place: NativePlace): LuaValue | null {
    const { stack } = this;
    switch (name) {
      case "lua_pushnil":
        return NIL;
      case "lua_pushboolean":
        return constant("boolean", first);
      case "lua_pushinteger":
        return constant("integer", first);
      case "lua_pushnumber":
        return constant("number", first);
      case "lua_pushstring":
      case "lua_pushliteral":
        return first === 0 ? NIL : constant("string", first);
      case "lua_pushlstring":
      case "lua_pushfstring":
        return constant("string", UNKNOWN);
      case "lua_pushcclosure":
      case "lua_pushcfunction":
        stack.take(second ?? 0);
        return { kind: "function", code: first ?? UNKNOWN };
      case "lua_pushvalue":
        return stack.at(first);
      case "lua_pushglobaltable":
        return stack.globals;
      case "lua_newtable":
      case "lua_createtable":
      case "luaL_newlibtable":
        return newTable();
      case "luaL_newlib":
        return this.#register(newTable(), first, place);
      case "lua_getglobal":
        return getField(stack.globals, first) ?? SOME_VALUE;
      case "luaL_getmetatable":
        return getField(stack.registry, first) ?? SOME_VALUE;
      case "lua_getfield":
        return getField(stack.at(first), second) ?? SOME_VALUE;
      case "lua_gettable":
      case "lua_rawget":
        return getField(stack.at(first), keyOf(stack.pop())) ?? SOME_VALUE;
      case "luaL_getsubtable":
        return subtable(stack.at(first), second, place);
      case "luaL_requiref": {
        const module = this.callFromLua(this.interpreter.functionOf(second), [constant("string", first)]);
        if (third === 1) setField(stack.globals, first, module, place);
        return module;
      }
      default:
        return null;
    }
  }

  /** Carries out a function that writes to a table. False if `name` is none of them. */
  #store(name: string, [first, second, third]: CValue[], place: NativePlace): boolean {
    const { stack } = this;
    const table = stack.at(first);
    const set = (holder: LuaValue, key: CValue | undefined, value: LuaValue) => {
      const ofOtherBranch = this.interpreter.isConditional ? getField(holder, key) : undefined;
      setField(holder, key, eitherValue(value, ofOtherBranch), place);
    };
    switch (name) {
      case "lua_setfield":
        set(table, second, stack.pop());
        return true;
      case "lua_settable":
      case "lua_rawset": {
        const value = stack.pop();
        set(table, keyOf(stack.pop()), value);
        return true;
      }
      case "lua_setglobal":
        set(stack.globals, first, stack.pop());
        return true;
      case "lua_register":
        setField(stack.globals, first, { kind: "function", code: second ?? UNKNOWN }, place);
        return true;
      case "lua_setmetatable": {
        const metatable = stack.pop();
        if (table.kind === "table") table.metatable = metatable;
        return true;
      }
      case "luaL_setfuncs":
        stack.take(second);
        this.#register(stack.at(-1), first, place);
        return true;
      case "luaL_register":
      case "luaL_openlib":
        stack.take(third ?? 0);
        if (first !== 0) stack.push(this.#globalTable(first, place));
        this.#register(stack.at(-1), second, place);
        return true;
      default:
        return false;
    }
  }

  /** Carries out a function that moves values, or takes as many as it is told. False if `name` is none of them. */
  #rearrange(name: string, [first, second]: CValue[]): boolean {
    const { stack } = this;
    const index = stack.indexOf(first);
    switch (name) {
      case "lua_pop":
        stack.take(first);
        return true;
      case "lua_settop": {
        const isRelative = typeof first === "number" && first < 0;
        const surplus = operate("-", isRelative ? -1 : stack.values.length, first ?? UNKNOWN);
        if (typeof surplus === "number" && surplus < 0) stack.fill(-surplus, NIL);
        else stack.take(surplus);
        return true;
      }
      case "lua_remove":
        if (index !== null) stack.values.splice(index, 1);
        return true;
      case "lua_insert":
      case "lua_replace": {
        const value = stack.pop();
        if (index !== null) stack.values.splice(index, Number(name === "lua_replace"), value);
        return true;
      }
      case "lua_copy": {
        const to = stack.indexOf(second);
        if (to !== null) stack.values[to] = stack.at(first);
        return true;
      }
      case "lua_rotate":
        if (index === null || typeof second !== "number") stack.take(UNKNOWN);
        else stack.values.splice(index, 0, ...stack.values.splice(second > 0 ? -second : index - second));
        return true;
      case "lua_concat":
        stack.take(first);
        stack.push(constant("string", UNKNOWN));
        return true;
      case "lua_call":
      case "lua_pcall": {
        const args = stack.take(first);
        const callee = stack.pop();
        const target = callee.kind === "function" ? this.interpreter.functionOf(callee.code) : undefined;
        const result = target ? this.callFromLua(target, args) : SOME_VALUE;
        if (typeof second !== "number" || second < 0) stack.push(UNSURE);
        else stack.fill(second, second === 1 ? result : SOME_VALUE);
        return true;
      }
      default:
        return false;
    }
  }

  /** The table that Lua 5.1's `luaL_register` fills: a global, whose name may have dots. */
  #globalTable(name: CValue | undefined, place: NativePlace): LuaValue {
    if (typeof name !== "string") return newTable();
    return name.split(".").reduce<LuaValue>((table, key) => subtable(table, key, place), this.stack.globals);
  }

  #newMetatable(name: CValue | undefined, place: NativePlace): number {
    const existing = getField(this.stack.registry, name);
    const table = newTable();
    this.stack.push(existing ?? table);
    if (existing) return 0;
    setField(this.stack.registry, name, table, place);
    if (typeof name === "string") this.classes.set(name, { table, place });
    return 1;
  }

  /** Sets the functions of a `luaL_Reg` array, which ends at a null name. An entry without a function is a placeholder. */
  #register(table: LuaValue, entries: CValue | undefined, place: NativePlace): LuaValue {
    if (typeof entries !== "object" || entries.kind !== "pointer") return table;
    for (const entry of entries.items.slice(entries.offset)) {
      const [name, code] = [memberOf(entry, "name"), memberOf(entry, "func")];
      if (name === 0) break;
      if (code !== 0) setField(table, name, { kind: "function", code }, place);
    }
    return table;
  }
}

function subtable(table: LuaValue, key: CValue | undefined, place: NativePlace): LuaValue {
  const existing = getField(table, key);
  if (existing?.kind === "table") return existing;
  const created = newTable();
  setField(table, key, created, place);
  return created;
}
