import { isValidLua, type ParsedLua, parseLua } from "../lua/parse.ts";

const STANDARD_FUNCTIONS =
  "assert collectgarbage dofile error getmetatable ipairs load loadfile next pairs pcall print rawequal rawget rawlen " +
  "rawset require select setmetatable tonumber tostring type warn xpcall";

export const STANDARD_LIBRARIES = "_G coroutine debug io math os package string table utf8".split(" ");
export const STANDARD_NAMES = [...STANDARD_LIBRARIES, "_ENV", "_VERSION", ...STANDARD_FUNCTIONS.split(" ")];
export const LUA_51_NAMES = "unpack loadstring setfenv getfenv module".split(" ");

/** Parses an example, with its bare expressions made statements. */
export function parseLoosely(code: string, { recover = false } = {}): ParsedLua {
  const whole = parseLua(code, { recover: false });
  if (!whole.fault) return whole;
  const isBare = (line: string) =>
    !/^\s*(?:$|--|local\b|function\b|return\b|end\b)|[,({=]\s*$/.test(line) && isValidLua(`_ = ${line}`);
  // In a table or a call that spans lines, the last entry is an expression too.
  const lines = code
    .split("\n")
    .map((line, index, all) => (!/[,({]\s*$/.test(all[index - 1] ?? "") && isBare(line) ? `_ = ${line}` : line));
  return parseLua(lines.join("\n"), { recover });
}
