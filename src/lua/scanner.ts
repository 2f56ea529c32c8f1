export type TokenKind = "name" | "number" | "string" | "symbol" | "comment";

export interface Token {
  kind: TokenKind;
  text: string;
  start: number;
  end: number;
}

export const keywords = new Set(
  "and break do else elseif end false for function if in local nil not or repeat return then true until while".split(
    " ",
  ),
);

const NUMBER = /0[xX](?:[pP][+-]|\w|\.(?!\.))*|\.?\d(?:[eE][+-]|\w|\.(?!\.))*/y;
// `>` never joins what follows it, because Luau closes nested type arguments with `>>` and `>=`.
const SYMBOL = /\.\.[.=]?|\/\/=?|::|->|&&|\|\||[-+*/%^=~!<|&]=|[\s\S]/y;
const LONG_OPENER = /\[(=*)\[/y;

/** Each is a whole token, whatever follows it. */
const LONE_SYMBOLS = "(),{}];#";

const QUOTES = new Set(`"'\``);
/** How deep Luau's interpolated strings are followed into each other. It keeps the stack from overflowing. */
const DEEPEST_INTERPOLATION = 50;

function startsName(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code > 127;
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function nameEnd(text: string, start: number): number {
  let end = start + 1;
  while (end < text.length && (startsName(text.charCodeAt(end)) || isDigit(text.charCodeAt(end)))) end++;
  return end;
}

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

function lineEnd(text: string, at: number): number {
  const end = text.indexOf("\n", at);
  return end < 0 ? text.length : end;
}

/** An unfinished string stops at its line's end, so that the rest of a broken file can still be read. */
function quotedEnd(text: string, start: number, depth = 0): number {
  const quote = text[start];
  let braces = 0;
  for (let at = start + 1; at < text.length; at++) {
    const char = text.charAt(at);
    if (char === "\\") at = text[at + 1] === "z" ? matchEnd(/\s*/y, text, at + 2) - 1 : at + 1;
    else if (braces > 0 && depth < DEEPEST_INTERPOLATION && QUOTES.has(char)) at = quotedEnd(text, at, depth + 1) - 1;
    else if (quote === "`" && char === "{") braces++;
    else if (quote === "`" && char === "}") braces = Math.max(0, braces - 1);
    else if (braces === 0 && char === quote) return at + 1;
    else if (braces === 0 && char === "\n") return at;
  }
  return text.length;
}

/** Visits the tokens of any Lua or Luau text, valid or not, until the visitor returns "stop". */
export function scan(text: string, visit: (kind: TokenKind, start: number, end: number) => unknown): void {
  const missingClosers = new Set<string>();
  const longEnd = (at: number): number => {
    const body = matchEnd(LONG_OPENER, text, at);
    if (body < 0) return -1;
    const closer = `]${"=".repeat(body - at - 2)}]`;
    const end = missingClosers.has(closer) ? -1 : text.indexOf(closer, body);
    if (end >= 0) return end + closer.length;
    missingClosers.add(closer);
    return lineEnd(text, at);
  };

  let at = text.startsWith("#") ? lineEnd(text, 0) : 0;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code <= 32) {
      at++;
      continue;
    }
    const char = text.charAt(at);
    let kind: TokenKind = "symbol";
    let end = -1;
    if (startsName(code)) {
      kind = "name";
      end = nameEnd(text, at);
    } else if (LONE_SYMBOLS.includes(char)) end = at + 1;
    else if (char === "-" && text[at + 1] === "-") {
      kind = "comment";
      end = text[at + 2] === "[" ? longEnd(at + 2) : -1;
      if (end < 0) end = lineEnd(text, at);
    } else if (char === '"' || char === "'" || char === "`" || char === "[") {
      kind = "string";
      end = char === "[" ? longEnd(at) : quotedEnd(text, at);
    } else if (isDigit(code) || char === ".") {
      kind = "number";
      end = matchEnd(NUMBER, text, at);
    }
    if (end < 0) {
      kind = "symbol";
      end = matchEnd(SYMBOL, text, at);
    }
    if (visit(kind, at, end) === "stop") return;
    at = end;
  }
}

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  scan(text, (kind, start, end) => tokens.push({ kind, text: text.slice(start, end), start, end }));
  return tokens;
}

export function codeTokens(text: string): Token[] {
  return tokenize(text).filter((token) => token.kind !== "comment");
}

/** Whether a pattern matches from the start of a name in the code, and not just in comments and strings. */
export function matchesInCode(pattern: RegExp, text: string): boolean {
  if (!pattern.test(text)) return false;
  const sticky = new RegExp(pattern, "y");
  let isFound = false;
  scan(text, (kind, start) => {
    isFound = kind === "name" && matchEnd(sticky, text, start) >= 0;
    return isFound && "stop";
  });
  return isFound;
}
