import { LineIndex } from "../lua/lines.ts";
import type { Branch, CFile, Row } from "./file.ts";

const COMMENT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/;
const RAW_STRING = /R"(?<delimiter>\w{0,16})\([\s\S]*?(?:\)\k<delimiter>"|$)/;
const QUOTED = /"(?:\\\r\n|\\[\s\S]|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/;
const NUMBER = /\.?\d(?:[eEpP][+-]|[\w.])*/;
const NAME = /[A-Za-z_$][\w$]*/;
const OPERATOR = /\.\.\.|<<=?|>>=?|->|::|##|\+\+|--|&&|\|\||[-+*/%&|^!=<>]=/;
const LINE_END = /\\\r?\n|\n/;
const TOKEN = new RegExp(
  [COMMENT, RAW_STRING, QUOTED, NUMBER, NAME, OPERATOR, LINE_END, /\S/].map(({ source }) => source).join("|"),
  "g",
);
const COMMENT_OR_CONTINUATION = /^(?:\/[/*]|\\\r?\n)/;

/** The C standard asks compilers for 63 levels of `#if`. */
const MAX_NESTING = 63;

interface Line {
  line: number;
  tokens: string[];
  /** Whether a parenthesis touches the third token, as it does in `#define F(x)` but not in `#define F (x)`. */
  takesArguments: boolean;
}

function* logicalLines(text: string): Generator<Line> {
  const index = new LineIndex(text);
  let current: Line | null = null;
  for (const { 0: token, index: start } of text.matchAll(TOKEN)) {
    if (token === "\n") {
      if (current) yield current;
      current = null;
    } else if (!COMMENT_OR_CONTINUATION.test(token)) {
      current ??= { line: index.lineAt(start), tokens: [], takesArguments: false };
      if (current.tokens.push(token) === 3) current.takesArguments = text[start + token.length] === "(";
    }
  }
  if (current) yield current;
}

function definition({ tokens, takesArguments }: Line): Row {
  const name = tokens[2] ?? "";
  const close = takesArguments ? tokens.indexOf(")") : -1;
  if (close < 0) return { kind: "define", name, macro: { params: null, tokens: tokens.slice(3) } };
  const params = tokens
    .slice(4, close)
    .filter((token) => token !== ",")
    .map((token) => (token === "..." ? "__VA_ARGS__" : token));
  return { kind: "define", name, macro: { params, tokens: tokens.slice(close + 1) } };
}

function branchOf([, directive = "", ...rest]: string[]): Branch {
  if (directive === "else") return { condition: ["1"], rows: [] };
  if (directive.endsWith("ndef")) return { condition: ["!", "defined", ...rest], rows: [] };
  return { condition: directive.endsWith("def") ? ["defined", ...rest] : rest, rows: [] };
}

/** Of a file that never mentions Lua, such as a bundled library, only the directives are kept. */
export function readC(text: string): CFile {
  const keepsCode = /lua/i.test(text);
  const file: CFile = { rows: [] };
  const open: Branch[][] = [];
  for (const each of logicalLines(text)) {
    const { line, tokens } = each;
    const rows = open.at(-1)?.at(-1)?.rows ?? file.rows;
    const directive = tokens[0] === "#" ? (tokens[1] ?? "") : null;
    if (directive === null) {
      if (keepsCode) rows.push({ kind: "code", line, tokens });
    } else if (directive === "define") rows.push(definition(each));
    else if (directive === "undef") rows.push({ kind: "undef", name: tokens[2] ?? "" });
    else if (directive === "include") rows.push({ kind: "include", path: tokens.slice(2).join("").slice(1, -1) });
    else if (directive === "endif") open.pop();
    else if (directive.startsWith("el")) open.at(-1)?.push(branchOf(tokens));
    else if (directive.startsWith("if")) {
      const branches = [branchOf(tokens)];
      if (open.push(branches) <= MAX_NESTING) rows.push({ kind: "if", branches });
    }
  }
  return file;
}
