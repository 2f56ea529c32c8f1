const CLASSES: Record<string, string> = {
  a: "A-Za-z",
  c: "\\x00-\\x1f",
  d: "0-9",
  l: "a-z",
  p: "!-/:-@\\[-`{-~",
  s: " \\t-\\r",
  u: "A-Z",
  w: "A-Za-z0-9",
  x: "0-9A-Fa-f",
};

/** One part of a Lua pattern: a bracket of a capture, or a set, class or character with its repetition. */
const PART = /([()])|(\[\^?\]?(?:%.|[^\]%])*\]|%.|.)([-*+?]?)/gs;
/** Balanced pairs, frontiers, back references and position captures. */
const UNSUPPORTED = /%[bf\d]|\(\)/;
const MOST_BACKTRACKING = 2e6;

function literal(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

function single(written: string): string {
  if (!written.startsWith("%")) return literal(written);
  const letter = written.slice(1);
  const members = CLASSES[letter.toLowerCase()];
  return members ? `[${letter === letter.toLowerCase() ? "" : "^"}${members}]` : literal(letter);
}

function set(written: string): string {
  const isNegated = written[1] === "^";
  const members = [...written.slice(isNegated ? 2 : 1, -1).matchAll(/([^%])-([^%])|%?./gs)].map(([whole, from, to]) =>
    from && to ? `[${literal(from)}-${literal(to)}]` : single(whole),
  );
  return `[${isNegated ? "^" : ""}${members.join("")}]`;
}

/** A Lua pattern as a regular expression, with the steps that matching may take. Null if it is past the evaluator. */
export function translatePattern(pattern: string, subject: string): { expression: RegExp; steps: number } | null {
  if (UNSUPPORTED.test(pattern.replaceAll("%%", ""))) return null;
  const [, start = "", body = "", end = ""] = /^(\^?)((?:%.|.)*?)(\$?)$/s.exec(pattern) ?? [];
  let repeats = start ? 0 : 1;
  const source = body.replace(PART, (_, bracket: string | undefined, item: string, repeat: string) => {
    if (bracket) return bracket;
    if (repeat) repeats++;
    const one = item === "." ? "." : item.length > 2 ? set(item) : single(item);
    return one + (repeat === "-" ? "*?" : repeat);
  });
  // Lua's repetitions do not nest, so the work is at worst a power of the subject's length.
  const worstCase = (subject.length + 1) ** repeats;
  if (worstCase > MOST_BACKTRACKING) return null;
  try {
    return { expression: new RegExp(start + source + end, "gsv"), steps: Math.ceil(worstCase / 2000) };
  } catch {
    return null;
  }
}
