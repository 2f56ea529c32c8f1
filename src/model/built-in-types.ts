/** The Lua type behind each name that some style uses for one. */
const LUA_TYPES = new Map(
  Object.entries({
    nil: "nil void none nothing",
    boolean: "boolean bool",
    number: "number num float double",
    integer: "integer int",
    string: "string str char type",
    table: "table tab tbl array list dictionary dict map",
    function: "function func fun fn callback iterator",
    thread: "thread coroutine",
    userdata: "userdata lightuserdata file file*",
    any: "any unknown never self object value mixed callable cdata buffer vector vararg",
  }).flatMap(([type, names]) => names.split(" ").map((name) => [name, type] as const)),
);

export function luaTypeOf(name: string): string | undefined {
  return LUA_TYPES.get(name);
}

export function isBuiltInType(name: string): boolean {
  return LUA_TYPES.has(name);
}

/** The names that always mean Lua's own types, whatever the project defines. */
export const primitiveTypes = "nil boolean number integer string table function thread userdata any unknown self".split(
  " ",
);
