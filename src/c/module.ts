/** What C and C++ code gives to Lua. All of it is plain data without cycles, which JSON can hold. */

export interface NativePlace {
  file: string;
  line: number;
}

/** A parameter, as a `luaL_check*` or `luaL_opt*` call shows it. */
export interface NativeParam {
  /** The C variable that receives it, `self` for a method's object, `...` where more may follow, or else `arg2`. */
  name: string;
  /** One of Lua's type names, `integer`, or a class's registered name. Null where the code does not show it. */
  type: string | null;
  optional: boolean;
  /** As Lua source. */
  default: string | null;
}

export interface NativeFunction {
  kind: "function";
  /** Null where the code does not show them. */
  params: NativeParam[] | null;
  /** The registered names of the classes whose new objects it returns. Another module may list such a class. */
  returns: string[];
}

export interface NativeConstant {
  kind: "constant";
  /** Null where the code does not show it. */
  type: "string" | "number" | "integer" | "boolean" | null;
  /** Null where only a compiler would know it. */
  value: string | number | boolean | null;
}

export interface NativeTable {
  kind: "table";
  fields: NativeField[];
  /** The `__call` of its metatable. */
  call?: NativeField | undefined;
}

export type NativeValue = NativeFunction | NativeConstant | NativeTable;

/** Its place is the function's definition if that was found, and otherwise where the field is set. */
export interface NativeField extends NativePlace {
  key: string;
  value: NativeValue;
}

/** A metatable that is registered under a name. */
export interface NativeClass extends NativePlace {
  name: string;
  /** Its methods and metamethods, with `__index` already followed. */
  fields: NativeField[];
}

/** Its place is its `luaopen_*` function. */
export interface NativeModule extends NativePlace {
  /** What `require` takes. */
  name: string;
  table: NativeTable;
  classes: NativeClass[];
  /** The globals that loading it sets, apart from its own table. */
  globals: NativeField[];
}
