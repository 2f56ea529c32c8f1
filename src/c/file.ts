export interface Macro {
  /** Null for a macro without parentheses. A variable number of arguments ends the list with `__VA_ARGS__`. */
  params: string[] | null;
  tokens: string[];
}

/** One `#if`, `#elif` or `#else`, with what it encloses. */
export interface Branch {
  condition: string[];
  rows: Row[];
}

export type Row =
  | { kind: "code"; line: number; tokens: string[] }
  | { kind: "define"; name: string; macro: Macro }
  | { kind: "undef"; name: string }
  | { kind: "include"; path: string }
  | { kind: "if"; branches: Branch[] };

/** A C or C++ file as tokens and directives. It cannot be parsed yet, since its macros may come from other files. */
export interface CFile {
  rows: Row[];
}

export interface CSource {
  path: string;
  code: CFile;
}
