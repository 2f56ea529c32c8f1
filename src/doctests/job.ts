import type { Segment } from "./segments.ts";

/** One run of the harness, in a fresh Lua state. */
export interface Job {
  /** Those marked `replay` belong to an example that this one continues, and are not checked again. */
  segments: (Segment & { replay?: boolean })[];
  prelude: string;
  module?: string | undefined;
  subject?: string | undefined;
  /** The names of the project's modules. */
  names: string[];
  /** The embedded Lua gets the functions that only 5.1 has. */
  isLua51: boolean;
  /** From 1 on, the clock, chance, the order of keys and addresses are changed. */
  variation?: number;
  /** Shows each value, for the playground, in place of checking it. */
  live?: boolean;
  /** A whole program shares its globals with its modules, and gets no name for free. */
  isProgram?: boolean;
  /** For a user's own interpreter: where each module's file is, and where the result goes. */
  paths?: [name: string, path: string][];
  resultPath?: string;
}

/** Something that the code asked for, and did not get. */
export interface Need {
  kind: "name" | "module" | "syntax" | "file" | "input" | "variable" | "process" | "exit" | "loop";
  name: string;
}

export interface JobResult {
  output: string;
  /** Expectations that were not met. `segment` counts from 1. */
  failures: { segment: number; actual: string; error?: string; needs: Need[]; isMisquoted?: true }[];
  /** Calls that broke their documented types. `param` is absent for a result. */
  mismatches: { id: string; param?: string; expected: string; actual: string }[];
  /** An error that nothing expected, and the line, counting from the prelude's first, on which it was raised. */
  error?: string;
  errorLine?: number;
  loadFailure?: { module: string; message: string };
  /** The needs at the end of the run. */
  needs: Need[];
  /** Modules that were not found, even if the code went on without them. */
  missing: string[];
  /** What the code used that differs from run to run. */
  varies: ("clock" | "chance" | "order")[];
}

export function failedJob(error: string): JobResult {
  return { output: "", failures: [], mismatches: [], needs: [], missing: [], varies: [], error };
}

export function luaLiteral(value: unknown): string {
  if (typeof value === "string")
    return `"${value.replace(/[^ !#-[\]-\uffff]/g, (char) => `\\${String(char.charCodeAt(0)).padStart(3, "0")}`)}"`;
  if (Array.isArray(value)) return `{${value.map(luaLiteral).join(",")}}`;
  if (value === null || value === undefined) return "nil";
  if (typeof value !== "object") return String(value);
  return `{${Object.entries(value)
    .map(([key, each]) => `[${luaLiteral(key)}]=${luaLiteral(each)}`)
    .join(",")}}`;
}

export function programFor(harness: string, job: Job): string {
  return `local job = (function() return ${luaLiteral(job)} end)()\n${harness}`;
}
