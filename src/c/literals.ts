const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
const ESCAPE = /\\(?:x([\da-f]{1,2})|([0-7]{1,3})|(\r?\n)|(.))/gi;

/** The bytes of a string or character literal. */
function bytesOf(literal: string): Buffer {
  const written = Buffer.from(literal.slice(1, -1)).toString("latin1");
  const bytes = written.replace(ESCAPE, (_, hex, octal, lineEnd, other) => {
    if (hex || octal) return String.fromCharCode(hex ? Number.parseInt(hex, 16) : Number.parseInt(octal, 8));
    return lineEnd ? "" : (ESCAPES[other] ?? other);
  });
  return Buffer.from(bytes, "latin1");
}

export function unquote(literal: string): string {
  return bytesOf(literal).toString();
}

/** Null for what is no number, or is too large to hold exactly. */
export function numberOf(literal: string): number | null {
  if (literal.startsWith("'")) return bytesOf(literal).length === 1 ? (bytesOf(literal)[0] ?? null) : null;
  if (!/^[\d.]/.test(literal)) return null;
  const digits = literal.replace(/^0x/i.test(literal) ? /[ul]{1,3}$/i : /[ulf]{1,3}$/i, "");
  const value = /^0[0-7]+$/.test(digits) ? Number.parseInt(digits, 8) : Number(digits);
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : null;
}

const INT_MAX = 2 ** 31 - 1;
const fitsAnyInt = (value: number) => Number.isInteger(value) && value >= 0 && value <= INT_MAX;

const OPERATORS: Record<string, (a: number, b: number) => number | boolean | null> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (a % b === 0 ? a / b : null),
  "%": (a, b) => a % b,
  "<<": (a, b) => (fitsAnyInt(a * 2 ** b) ? a * 2 ** b : null),
  ">>": (a, b) => (fitsAnyInt(a) ? a >> b : null),
  "&": (a, b) => (fitsAnyInt(a) && fitsAnyInt(b) ? a & b : null),
  "|": (a, b) => (fitsAnyInt(a) && fitsAnyInt(b) ? a | b : null),
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "&&": (a, b) => a !== 0 && b !== 0,
  "||": (a, b) => a !== 0 || b !== 0,
};

/** Null where the result would depend on the operands' C types, which are not tracked. */
export function calculate(operator: string, left: number, right: number): number | null {
  const result = OPERATORS[operator]?.(left, right) ?? null;
  return result !== null && Math.abs(Number(result)) <= Number.MAX_SAFE_INTEGER ? Number(result) : null;
}
