const CLASSES: Record<string, string> = {
  a: "A-Za-z",
  c: "\\x00-\\x1f\\x7f",
  d: "0-9",
  g: "!-~",
  l: "a-z",
  p: "!-\\/:-@\\[-`{-~",
  s: "\\t-\\r ",
  u: "A-Z",
  w: "A-Za-z0-9",
  x: "0-9A-Fa-f",
};
const QUANTIFIERS: Record<string, string> = { "": "", "*": "*", "+": "+", "-": "*?", "?": "?" };
/** A bracket, the anchor at the end, or a set, class or character with its quantifier. */
const PIECE = /([()]|\$$)|(\[\^?(?:%.|[^%])(?:%.|[^%\]])*\]|%.|.)([*+?-]?)/gs;
/** Balanced pairs, frontiers, back references and captures of a position. */
const NO_EQUIVALENT = /^(?:%[bf\d]|[%[])$/;

function literal(char: string): string {
  return /\w/.test(char) ? char : `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

function single(item: string): string {
  if (item === ".") return "[^]";
  const char = item.at(-1) ?? "";
  const members = item.length > 1 ? CLASSES[char.toLowerCase()] : undefined;
  return members ? `[${char === char.toLowerCase() ? "" : "^"}${members}]` : literal(char);
}

function set(item: string): string {
  const isNegated = item[1] === "^";
  const members = item.slice(isNegated ? 2 : 1, -1).matchAll(/([^%])-([^%])|%?./gs);
  const choices = [...members].map(([member, from, to]) =>
    from && to ? `[${literal(from)}-${literal(to)}]` : member === "." ? literal(member) : single(member),
  );
  // Members may overlap, and a lookahead is never tried twice.
  return `(?:(?${isNegated ? "!" : "="}${choices.join("|")})[^])`;
}

/** A Lua pattern as a regular expression. Null if it is malformed, or uses what those lack. */
export function fromLuaPattern(pattern: string, flags = ""): RegExp | null {
  const start = pattern.startsWith("^") ? "^" : "";
  let source = start;
  for (const [, mark, item = "", quantifier = ""] of pattern.slice(start.length).matchAll(PIECE)) {
    if (NO_EQUIVALENT.test(item) || (mark === ")" && source.endsWith("("))) return null;
    source += mark ?? (item.startsWith("[") ? set(item) : single(item)) + QUANTIFIERS[quantifier];
  }
  try {
    return new RegExp(source, flags);
  } catch {
    return null;
  }
}

/** What `string.match` returns: the captures, or the whole match if there are none. */
export function capturesOf(match: RegExpMatchArray): string[] {
  return match.length > 1 ? match.slice(1) : [match[0]];
}
