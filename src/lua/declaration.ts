import type { FunctionTypes, Typing } from "./annotations.ts";
import type { Required } from "./requires.ts";

export interface Parameter {
  name: string;
  /** Its Luau annotation. */
  type: string | null;
  /** The comments beside it and above it. */
  comment: string | null;
  commentAbove: string | null;
  /** The constant that the function's body puts in its place when it is nil, as Lua source. */
  default: string | null;
  /** Blanks between it and what precedes it on its line. */
  gap: number;
}

export interface FunctionShape extends Omit<FunctionTypes, "varargs"> {
  kind: "function";
  /** Where its node starts. */
  start: number;
  params: Parameter[];
  /** Null when the body is empty or only raises: a stub says nothing about results. */
  returnsValue: boolean | null;
  /** The types of the results, where its `return` statements make them certain. */
  certainResults: string[];
  /** The comment after the parameter list, on its line. */
  headComment: string | null;
  /** The parameter list closes on the line of its last parameter, so `headComment` may be about that. */
  closesAtParam: boolean;
}

/** What a declared name is set to, as far as the syntax tells. */
export type Shape =
  | FunctionShape
  | { kind: "table"; fields: Declaration[]; positional: string[] }
  | { kind: "reference"; path: string[] }
  | (Required & { kind: "require"; path: string[] })
  /** `callee` and `references`, its arguments that are names, are for users' own styles. */
  | { kind: "call"; callee: string[]; references: string[][]; fields: Declaration[] }
  | { kind: "literal"; text: string; type: string }
  | { kind: "type"; text: string; generics: string; isEnum: boolean }
  | { kind: "unknown" };

/** A name that the code gives a value: a variable, a function, a table's field or a Luau type. */
export interface Declaration extends Typing {
  /** `M.a.b` as its names. What a file returns has the root `RETURNED`. */
  path: string[];
  /** Declared with a colon. */
  isMethod: boolean;
  /** The first name of the path is a local variable. */
  isLocal: boolean;
  /** Inside a function, so not declared by merely loading the file. */
  inFunction: boolean;
  /** A field written inside a table constructor. */
  inTable: boolean;
  shape: Shape;
  /** Members that no path of names leads to, and the outline does not list: a type's fields, a table's other entries. */
  parts?: Declaration[];
  /** On the first variable of a statement, those after it. */
  others?: Declaration[];
  /** The comment beside it: after its table's `{`, or else after it on its last line. */
  comment: string | null;
  /** A long string joined to the value, as in `decorate[[text]] .. value`. */
  docstring: { callee: string[]; text: string; line: number } | null;
  start: number;
  /** Where the syntax binds it: the start of the variable, or else `start`. The evaluator notes values by this offset. */
  site: number;
  line: number;
}

export const RETURNED = "(return)";

export function fieldsOf({ shape }: Declaration): Declaration[] {
  return "fields" in shape ? shape.fields : [];
}
