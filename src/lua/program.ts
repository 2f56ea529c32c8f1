import type { Required } from "./requires.ts";

/** Code as the evaluator needs it: plain data, with every function's body left as a range until it is called. */
export interface Program {
  body: Step[];
  /** The plain Lua that the file was rewritten to, where that is not its text. */
  code: string | null;
}

export type Span = [start: number, end: number];

export interface FunctionTerm {
  kind: "function";
  span: Span;
  /** With `self` for a method, and without `...`. */
  params: string[];
  isVariadic: boolean;
  body: Span | null;
}

export interface CallTerm {
  kind: "call";
  callee: Term;
  method: string | null;
  args: Term[];
  /** What the argument of a `require` looks like, in case its value is not known. */
  required: Required | null;
  /** It stands in parentheses, and so gives only its first result. */
  isTruncated?: true;
}

export interface TableTerm {
  kind: "table";
  fields: { key: Term | null; value: Term; site: number }[];
  /** It is data, of which only a part is kept. */
  isCut: boolean;
}

export type Term =
  | { kind: "constant"; value: string | number | boolean | null }
  | { kind: "unknown" | "varargs" }
  | { kind: "name"; name: string }
  | { kind: "index"; base: Term; key: Term }
  | { kind: "unary"; operator: string; operand: Term }
  /** The operator `either` stands for one of two values. */
  | { kind: "binary"; operator: string; left: Term; right: Term }
  | FunctionTerm
  | CallTerm
  | TableTerm;

export interface Clause {
  test: Term | null;
  body: Step[];
  span: Span;
}

/** A `site` is the offset at which a name is bound, as `Declaration.site` has it. */
export type Step = { start: number } & (
  | { kind: "local"; names: string[]; sites: number[]; values: Term[] }
  | { kind: "assign"; targets: Term[]; sites: number[]; values: Term[] }
  | { kind: "call"; call: Term }
  | { kind: "return"; values: Term[] }
  | { kind: "if"; clauses: Clause[] }
  | { kind: "do"; body: Step[] }
  | { kind: "while" | "repeat"; test: Term; body: Step[] }
  | { kind: "count" | "each"; names: string[]; values: Term[]; body: Step[] }
  | { kind: "break" | "continue" }
  | { kind: "goto" | "label"; label: string }
);
