import luaparse from "luaparse";
import type { Chunk } from "./syntax.ts";

export interface ParseFailure {
  offset: number;
  message: string;
}

export type Grammar = "5.1" | "5.3";

// LuaJIT allows them. The typings of luaparse wrongly admit only `false`.
const UNICODE_NAMES: object = { extendedIdentifiers: true };

/** One run of luaparse. A stack overflow passes through, for the caller to report as a limit. */
export function strictParse(text: string, luaVersion: Grammar): Chunk | ParseFailure {
  // Failing is routine here, and the stack of a deep parser is slow to record.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return luaparse.parse(text, { luaVersion, ranges: true, comments: false, ...UNICODE_NAMES });
  } catch (error) {
    if (error instanceof RangeError) throw error;
    // luaparse throws a bare TypeError on a few malformed inputs.
    const { index, message } = error as { index?: number; message: string };
    if (index === undefined) return { offset: text.length, message: "unexpected symbol" };
    return { offset: index, message: message.replace(/^\[\d+:\d+\] /, "") };
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

export function isFailure(result: Chunk | ParseFailure): result is ParseFailure {
  return "offset" in result;
}
