/** Facts about Lua's C API, from 5.1 to 5.4. */

export const REGISTRY_INDEX = -1_001_000;
export const GLOBALS_INDEX = -10_002;
/** Stands for every upvalue. */
export const UPVALUE_INDEX = REGISTRY_INDEX - 1;

/** In the order of their `LUA_T*` codes, from 0. */
export const TYPE_NAMES = "nil boolean lightuserdata number string table function userdata thread".split(" ");

export const LUA_CONSTANTS: Record<string, number> = {
  LUA_VERSION_NUM: 504,
  LUA_REGISTRYINDEX: REGISTRY_INDEX,
  LUA_GLOBALSINDEX: GLOBALS_INDEX,
  LUA_TNONE: -1,
  ...Object.fromEntries(TYPE_NAMES.map((name, code) => [`LUA_T${name.toUpperCase()}`, code])),
};

const named = (prefix: string, names: string) => names.split(/\s+/).map((name) => prefix + name);

const RAISING = [...named("lua_", "error"), ...named("luaL_", "error argerror typeerror typerror")];

/** These change the stack, but are given a `luaL_Buffer` in place of the state. */
export const BUFFER_FUNCTIONS = named("luaL_", "pushresult pushresultsize addvalue");

/** The functions whose first argument after the state is a position on the stack. */
const READING = [
  ...named("lua_is", "boolean cfunction function integer lightuserdata nil none noneornil number string table"),
  ...named("lua_is", "thread userdata"),
  ...named("lua_to", "boolean cfunction integer integerx lstring number numberx pointer string thread userdata"),
  ...named("luaL_check", "any int integer long lstring number option string type udata unsigned"),
  ...named("luaL_opt", "int integer long lstring number string unsigned"),
  ...named("lua_", "type rawlen objlen strlen rawequal equal lessthan compare absindex copy"),
  ...named("luaL_", "testudata typename len getn"),
];

/** How many values each function takes from the stack, and how many it leaves, where that is fixed. */
const EFFECTS: [pops: number, pushes: number, takesPosition: boolean, names: string[]][] = [
  [0, 0, true, READING],
  [0, 1, true, named("lua_", "pushvalue getfield geti rawgeti rawgetp getmetatable getuservalue getiuservalue")],
  [0, 1, true, ["lua_getfenv", "lua_len", "luaL_tolstring", "luaL_getsubtable", "luaL_getmetafield"]],
  [1, 1, true, named("lua_", "gettable rawget")],
  [1, 0, true, named("lua_", "setfield seti rawseti rawsetp setmetatable setuservalue setiuservalue setfenv")],
  [1, 0, true, ["lua_replace", "lua_setupvalue", "luaL_ref"]],
  [2, 0, true, named("lua_", "settable rawset")],
  [1, 2, true, ["lua_next"]],
  [0, 0, false, [...RAISING, ...named("lua_", "gettop checkstack typename gc atpanic getallocf status register")]],
  [0, 0, false, named("luaL_", "argcheck argexpected checkstack checkversion unref setmetatable opt")],
  [0, 0, false, named("luaL_", "buffinit buffinitsize")],
  [0, 1, false, named("lua_push", "nil boolean integer unsigned number string lstring literal fstring vfstring")],
  [0, 1, false, named("lua_push", "cfunction lightuserdata thread globaltable")],
  [0, 1, false, named("lua_", "newtable createtable newuserdata newuserdatauv newthread getglobal")],
  [0, 1, false, named("luaL_", "newlib newlibtable newmetatable getmetatable requiref pushfail where gsub")],
  [0, 1, false, named("luaL_", "loadstring loadbuffer loadbufferx loadfile loadfilex fileresult execresult")],
  [0, 1, false, named("luaL_", "pushresult pushresultsize")],
  [1, 0, false, ["lua_setglobal", "luaL_addvalue"]],
];

export interface StackEffect {
  pops: number;
  pushes: number;
  takesPosition: boolean;
}

export const STACK_EFFECTS = new Map<string, StackEffect>(
  EFFECTS.flatMap(([pops, pushes, takesPosition, names]) =>
    names.map((name) => [name, { pops, pushes, takesPosition }]),
  ),
);

/** The functions whose effect on the stack depends on their arguments. */
const VARYING = new Set([
  ...named("lua_", "pop settop insert remove rotate concat call pcall pushcclosure upvalueindex"),
  ...named("luaL_", "setfuncs register openlib"),
]);

export const isLuaApi = (name: string): boolean => STACK_EFFECTS.has(name) || VARYING.has(name);

/** `first` is the argument after the state, which for `luaL_argcheck` is its condition. */
export function raisesError(name: string, first: unknown): boolean {
  return RAISING.includes(name) || (name.startsWith("luaL_arg") && first === 0);
}
