import type { NativePlace } from "./module.ts";

export interface Token extends NativePlace {
  text: string;
}

/** Casts are dropped, and what the parser does not understand is `unknown`. */
export type Expression =
  | { kind: "unknown" }
  | { kind: "literal"; value: string | number }
  | { kind: "name"; name: string }
  | { kind: "call"; callee: Expression; args: Expression[]; place: NativePlace }
  | { kind: "unary"; operator: string; operand: Expression }
  | { kind: "binary"; operator: string; left: Expression; right: Expression }
  | { kind: "assign"; target: Expression; value: Expression; givesOldValue: boolean }
  | { kind: "choice"; test: Expression; yes: Expression; no: Expression }
  | { kind: "member"; object: Expression; name: string }
  | { kind: "list"; items: { field: string | null; value: Expression }[] };

export interface Variable {
  name: string;
  /** The last name in its type, under which a struct's fields are found. */
  type: string;
  /** The fields of a struct that is declared along with it. */
  fields: string[] | null;
  isArray: boolean;
  value: Expression | null;
}

/** A label of a `switch`, with the statements up to the next. The value of `default` is null. */
export interface Case {
  value: Expression | null;
  body: Statement[];
}

export type Statement =
  | { kind: "expression"; expression: Expression }
  | { kind: "variables"; variables: Variable[] }
  | { kind: "block"; body: Statement[] }
  | { kind: "if"; test: Expression; yes: Statement; no: Statement }
  | { kind: "loop"; test: Expression; step: Expression; body: Statement; testsFirst: boolean }
  | { kind: "switch"; subject: Expression; cases: Case[] }
  | { kind: "return"; value: Expression }
  | { kind: "break" | "continue" | "goto" };

export const UNKNOWN_EXPRESSION: Expression = { kind: "unknown" };

export const isName = (text: string): boolean => /^[A-Za-z_$][\w$]*$/.test(text);
