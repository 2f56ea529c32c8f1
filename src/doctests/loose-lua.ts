import { isValidLua, type ParsedLua, parseLua } from "../lua/parse.ts";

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
