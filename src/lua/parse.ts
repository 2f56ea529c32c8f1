import type { Finding } from "../model/diagnostic.ts";
import { limits } from "../model/limits.ts";
import { type Annotations, type CodeNotation, noAnnotations } from "./annotations.ts";
import { LineIndex } from "./lines.ts";
import { lower } from "./lowering.ts";
import { repair } from "./recovery.ts";
import { scan, type Token, tokenize } from "./scanner.ts";
import { isFailure, type ParseFailure, strictParse } from "./strict-parse.ts";
import type { Chunk, Statement } from "./syntax.ts";
import type { TokenStarts } from "./token-places.ts";

export interface Comment {
  start: number;
  end: number;
  /** Where the code before it ends and the code after it starts; -1 where there is none. */
  codeBefore: number;
  codeAfter: number;
}

export type Fault = Omit<Finding, "file">;

export interface ParsedLua {
  text: string;
  /** What luaparse read: `text`, or the plain Lua of the same length that it was rewritten to. */
  code: string;
  lines: LineIndex;
  /** With a fault: the statements that could be saved. */
  body: Statement[];
  comments: Comment[];
  tokenStarts: TokenStarts;
  annotations: Annotations;
  fault: Fault | null;
}

const OPENS = new Set(["(", "{", "[", "do", "function", "if", "repeat"]);
const CLOSES = new Set([")", "}", "]", "end", "until"]);
const FIRST_LETTERS = [...OPENS, ...CLOSES].map((word) => word[0]).join("");

/** Finds the comments, the tokens, and the offset at which nesting first passes the limit. */
function survey(text: string): Pick<ParsedLua, "comments" | "tokenStarts"> & { tooDeepAt: number } {
  const comments: Comment[] = [];
  const starts: number[] = [];
  let [codeBefore, waiting, depth, tooDeepAt] = [-1, 0, 0, -1];
  scan(text, (kind, start, end) => {
    if (kind === "comment") {
      comments.push({ start, end, codeBefore, codeAfter: -1 });
      return;
    }
    for (; waiting < comments.length; waiting++) (comments[waiting] as Comment).codeAfter = start;
    if (end - start <= 8 && kind !== "string" && FIRST_LETTERS.includes(text.charAt(start))) {
      const word = text.slice(start, end);
      if (OPENS.has(word)) depth++;
      else if (depth > 0 && CLOSES.has(word)) depth--;
      if (depth > limits.codeNesting && tooDeepAt < 0) tooDeepAt = start;
    }
    starts.push(start);
    codeBefore = end;
  });
  return { comments, tokenStarts: new Uint32Array(starts), tooDeepAt };
}

/** No one grammar of luaparse takes all real code. The failure that got furthest is the likeliest to be real. */
function parseWithAny(text: string, knownFailure: ParseFailure | null): Chunk | ParseFailure {
  const newer = knownFailure ?? strictParse(text, "5.3");
  if (!isFailure(newer)) return newer;
  const older = strictParse(text, "5.1");
  return isFailure(older) && older.offset <= newer.offset ? newer : older;
}

function nestingFault(line: number): Fault {
  return {
    code: "file-limit",
    message: `The code nests deeper than the limit of ${limits.codeNesting} levels, so the file is left out.`,
    remedy: "Flatten it, or add the file to `exclude`.",
    line,
  };
}

function isUnfinished({ kind, text }: Token): boolean {
  const level = /^(?:--)?\[(=*)\[/.exec(text)?.[1];
  if (level !== undefined) return !text.endsWith(`]${level}]`);
  return kind === "string" && (text.length === 1 || text.at(-1) !== text[0]);
}

function syntaxFault({ offset, message }: ParseFailure, { text, lines }: ParsedLua): Fault {
  // luaparse tells where it gave up on a string or a comment, but the mistake is where that began.
  const unfinished = message.startsWith("unfinished") ? tokenize(text).find(isUnfinished)?.start : undefined;
  const at = unfinished ?? Math.max(0, Math.min(offset, text.trimEnd().length - 1));
  return {
    code: "syntax-error",
    message: `Syntax error: ${message}.`,
    remedy: "Correct the code here, or add the file to `exclude` if it is not Lua.",
    line: lines.lineAt(at),
    column: lines.columnAt(at),
  };
}

function parseInto(parsed: ParsedLua, notation: CodeNotation, looksTooDeep: boolean, recover: boolean): ParsedLua {
  const code = parsed.text.replace(/^#.*/, (shebang) => " ".repeat(shebang.length));
  // Teal's `local type T = U` is Lua too, with another meaning.
  const plain = notation === "teal" || looksTooDeep ? null : strictParse(code, "5.3");
  if (plain && !isFailure(plain)) return { ...parsed, code, body: plain.body };
  const { text, annotations } = lower(code, notation);
  // Function types and if-expressions have no `end`, so only the lowered code tells the true depth.
  const tooDeepAt = looksTooDeep ? survey(text).tooDeepAt : -1;
  if (tooDeepAt >= 0) return { ...parsed, comments: [], fault: nestingFault(parsed.lines.lineAt(tooDeepAt)) };
  const lowered = parseWithAny(text, text === code ? plain : null);
  if (!isFailure(lowered)) return { ...parsed, code: text, body: lowered.body, annotations };
  const saved = recover ? repair(text) : text;
  const repaired = recover ? strictParse(saved, "5.3") : lowered;
  return {
    ...parsed,
    code: saved,
    body: isFailure(repaired) ? [] : repaired.body,
    annotations,
    fault: syntaxFault(lowered, parsed),
  };
}

/** Parses Lua, Luau or Teal. It never throws: a file with a fault keeps what can be saved, unless `recover` is off. */
export function parseLua(text: string, { recover = true, teal = false } = {}): ParsedLua {
  const { tooDeepAt, ...found } = survey(text);
  const lines = new LineIndex(text);
  const empty: ParsedLua = { text, code: text, lines, body: [], ...found, annotations: noAnnotations(), fault: null };
  try {
    return parseInto(empty, teal ? "teal" : "standard", tooDeepAt >= 0, recover);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { ...empty, comments: [], fault: nestingFault(1) };
  }
}

export function isValidLua(text: string): boolean {
  return parseLua(text, { recover: false }).fault === null;
}
