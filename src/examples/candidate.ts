// What one file offers as examples. It depends on nothing but the file's text.
import type { Required } from "../lua/requires.ts";

/** How code reaches a value: from a module or a global's name, by keys and, with null, by the results of calls. */
export interface Path {
  root: Required | string;
  keys: (string | null)[];
}

export interface Call {
  callee: Path;
  /** `subject`: the example is about it. `involved`: its effect shows in the result. `setup`: it only prepares. */
  role: "subject" | "involved" | "setup";
  /** The test checks just what it returns. */
  givesResult: boolean;
  /** Each with the type of its syntax. Only a short one has its text. */
  arguments: { kind: string; text: string }[];
}

/** Some code that stands alone, if its modules and globals turn out to be the project's. */
export interface Candidate {
  code: string;
  /** The same with its last call's result in a variable, for where the test saw only the first of several. */
  codeForFirstResult: string | null;
  line: number;
  /** What it states after `-->`. */
  results: string[];
  /** It states no result, but its test holds that of its last call to be neither nil nor false. */
  isTruthy: boolean;
  calls: Call[];
  /** Each call of `require`, as the code has it. */
  requires: { text: string; required: Required }[];
  /** The names that it uses and does not declare. */
  globals: string[];
  /** Its strings, but for the names of modules. Any of them may name a file. */
  strings: string[];
  /** The words in the titles of its test and of that test's groups. */
  topics: string[];
  /** It leaves out earlier calls with its variables, whose names suggest that they change nothing. */
  omitsCalls: boolean;
}
