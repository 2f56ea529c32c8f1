import { type Expression, rangeOf } from "./syntax.ts";

/** Teal's types look like others' and mean something else, so their text travels with its notation. */
export type CodeNotation = "standard" | "teal";

export interface FunctionTypes {
  generics: string;
  varargs: string | null;
  /** The name in Lua 5.5's `...name`. */
  varargsName: string | null;
  /** The parameters that are written `name?`. */
  optional: string[];
  returns: string | null;
  notation: CodeNotation;
}

/** A named field of a table type, or a value of an enum. */
export interface TypeMember {
  name: string;
  type: string | null;
  start: number;
  end: number;
}

/** A type that leaves no value in the lowered code. */
export interface TypeAlias {
  /** Its name, after those of the records that hold it. */
  path: string[];
  kind: "alias" | "enum";
  generics: string;
  type: string;
  members: TypeMember[];
  isLocal: boolean;
  start: number;
  end: number;
}

/** A record, an interface or a declared class, which is a table in the lowered code. */
export interface DeclaredType {
  kind: "class" | "interface";
  generics: string;
  parents: string[];
}

/** What lowering took out of the code. Offsets are those of the original text. */
export interface Annotations {
  notation: CodeNotation;
  /** Types, by the offset of the parameter's, variable's or field's name. */
  names: Map<number, string>;
  /** By the offset at which the function's node starts. */
  functions: Map<number, FunctionTypes>;
  aliases: TypeAlias[];
  /** By the offset of the table's name. */
  tables: Map<number, DeclaredType>;
  /** The outermost cast of a value, by the offset at which its node ends. */
  casts: Map<number, string>;
  /** Markdown, by the offset at which the node starts. */
  deprecations: Map<number, string>;
  /** Where a node starts, by the offset of an attribute or keyword before it that the tree leaves out. */
  starts: Map<number, number>;
  /** The names that Luau's `export` puts in the file's result. The lowered code assigns them as globals. */
  exports: string[];
}

export function noAnnotations(notation: CodeNotation = "standard"): Annotations {
  return {
    notation,
    names: new Map(),
    functions: new Map(),
    aliases: [],
    tables: new Map(),
    casts: new Map(),
    deprecations: new Map(),
    starts: new Map(),
    exports: [],
  };
}

export interface Typing {
  /** Its annotation, or else what its value is cast to. */
  type: string | null;
  notation: CodeNotation;
  declares: DeclaredType | null;
  deprecated: string | null;
}

function castOf(value: Expression | undefined, { casts }: Annotations): string | null {
  // A cast after an operator is that of one operand.
  const type = value && !("operator" in value) ? casts.get(rangeOf(value)[1]) : undefined;
  return type && type !== "any" ? type : null;
}

/** What the annotations say of a declaration. `site` is where its name is bound, and `start` where its node starts. */
export function typingOf(
  { annotations }: { annotations: Annotations },
  { site, start, value }: { site: number; start: number; value?: Expression | undefined },
): Typing {
  const { names, tables, deprecations, notation } = annotations;
  return {
    type: names.get(site) ?? castOf(value, annotations),
    notation,
    declares: tables.get(site) ?? null,
    deprecated: deprecations.get(start) ?? (value && deprecations.get(rangeOf(value)[0])) ?? null,
  };
}
