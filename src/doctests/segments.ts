import { isValidLua } from "../lua/parse.ts";
import { codeTokens, type Token, tokenize } from "../lua/scanner.ts";
import { TEST_DIRECTIVE } from "../markdown/code-language.ts";

/** Lines of code, with what the last of them should give. */
export interface Segment {
  lines: string[];
  /** For each line, its index in the example. */
  indexes: number[];
  expect?: Expectation;
  /** Typed at a prompt: the lines are one statement or expression. */
  whole?: boolean;
}

export interface Expectation {
  /** A transcript's output may be values, printed text or an error's message. */
  kind: "value" | "error" | "transcript";
  text: string;
  /** A bare value in a comment, which may as well be a remark. */
  isTentative?: boolean;
}

export interface ParsedExample {
  segments: Segment[];
  skip: boolean;
  /** It has lines for a shell, which are left out of the segments. */
  hasShell: boolean;
  continues: boolean;
  /** Code that runs unseen before this example. */
  setup: string[];
  /** Code that runs unseen before this example and the later ones of its file. */
  environment: string[];
}

/** `--> look here <--` points, and expects nothing. */
const MARK = /^--(>| ?=>|#(?=\s|$))\s?(?!.*<--+\s*$)(.*)$/;
const WORDED_RESULT = /^--+\s*(?:(?:returns|prints|outputs?|result|gives|yields)\b:?|->|==>?)\s*(.+)$/i;
const SHELL_LINE =
  /^(?:\$ \S|> (?:lua(?:jit|rocks|u|[\d.]*)(?:\s*$| +-{0,2}[\w./])|(?!(?:local|function|return|if|for|while|repeat|do|not|goto|global)\b)[a-z][\w-]* +(?!(?:and|or)\b)[a-z]))/;
const ENDS_IN_VALUE = /[)"'}]\s*$/;
const CALL_ON_ONE_LINE = /^\s*[\w.:]+\s*[("'{].*[)"'}]\s*$/;
const PROMPT = /^(>>?)(?: |$|(?==))(.*)/;

function isOpen(text: string): boolean {
  return text === "" || text.split(/[{(]/).length > text.split(/[})]/).length;
}

/** To the scanner, a `#` at the very start opens a shebang. In an example it is the length of something. */
export function tokensOf(code: string): Token[] {
  return tokenize(code.replace(/^#(?!!)/, " "));
}

/** A line without the comment that ends it, and that comment. */
function splitComment(line: string): [code: string, comment: string] {
  const last = tokensOf(line).at(-1);
  return last?.kind === "comment" ? [line.slice(0, last.start), last.text] : [line, ""];
}

/** Values written out, with no word among them: what prose cannot be taken for. */
function isLiteral(text: string): boolean {
  const tokens = codeTokens(text);
  const isPart = ({ kind, text }: Token, at: number) =>
    kind !== "name"
      ? kind === "string" || /^[-\d.,={}[\]]/.test(text)
      : /^(?:true|false|nil)$/.test(text) || tokens[at + 1]?.text === "=";
  return tokens.length > 0 && !text.includes("...") && tokens.every(isPart) && isValidLua(`return ${text}`);
}

/** What a comment such as `-- Returns 3`, or just `-- 3`, says of the code before it. */
function statedResult(code: string, comment: string, above = "", below = ""): Expectation | undefined {
  // On a line of its own, it may as well speak of the code that follows, or of a function that was only defined.
  const closesCall = ENDS_IN_VALUE.test(splitComment(above)[0]) && /^\s*(?:$|--)/.test(below);
  if (code.trim() === "" && !closesCall) return undefined;
  const worded = WORDED_RESULT.exec(comment)?.[1]
    ?.replace(/\.\s*$/, "")
    .trim();
  const text = worded ?? (CALL_ON_ONE_LINE.test(code) ? comment.slice(2).trim() : "");
  return isLiteral(text) ? { kind: "value", text, isTentative: worded === undefined } : undefined;
}

function readTranscript(lines: [number, string][]): Segment[] {
  const segments: Segment[] = [];
  let isInShell = false;
  for (const [index, line] of lines) {
    const [, prompt, typed = ""] = PROMPT.exec(line) ?? [];
    isInShell = SHELL_LINE.test(line) || (isInShell && !prompt);
    if (isInShell) continue;
    const [code, comment] = splitComment(typed);
    if (prompt === ">" || (prompt && segments.length === 0)) segments.push({ lines: [], indexes: [], whole: true });
    const last = segments.at(-1);
    if (!last) continue;
    if (prompt) {
      last.lines.push(last.lines.length === 0 ? code.replace(/^\s*(?:=|return\b)/, "") : code);
      last.indexes.push(index);
    }
    const output = prompt ? (MARK.exec(comment)?.[2] ?? "") : line.replace(/^stdin:\d+: /, "");
    if (output.trim() || last.expect)
      last.expect = { kind: "transcript", text: `${last.expect?.text ?? ""}\n${output}`.trim() };
  }
  return segments;
}

function readScript(lines: [number, string][]): Segment[] {
  const text = lines.map(([, line]) => line).join("\n");
  const comments = new Map(
    tokensOf(text).flatMap((token) => (token.kind === "comment" ? [[token.end, token.text]] : [])),
  );
  const hasMarks = comments.values().some((comment) => MARK.test(comment));
  const segments: Segment[] = [];
  let end = -1;
  for (const [at, [index, line]] of lines.entries()) {
    end += line.length + 1;
    const comment = comments.get(end) ?? "";
    const code = comment.includes("\n") ? line : line.slice(0, line.length - comment.length);
    // An author who uses marks means other comments as remarks.
    const stated =
      hasMarks || !comment ? undefined : statedResult(code, comment, lines[at - 1]?.[1], lines[at + 1]?.[1]);
    const [, mark = stated && ">", expected = ""] = MARK.exec(comment) ?? [];
    let last = segments.at(-1);
    if (last?.expect && comment && code.trim() === "" && (mark || isOpen(last.expect.text))) {
      last.expect.text = `${last.expect.text}\n${mark ? expected : comment.slice(2)}`.trim();
      continue;
    }
    if (!last || last.expect) {
      last = { lines: [], indexes: [] };
      segments.push(last);
    }
    if (code.trim() !== "" || !mark) {
      // Some guides write `= x` as at a prompt, or end a line with a backslash to say that the statement goes on.
      last.lines.push((mark ? code.replace(/^\s*=(?!=)/, "") : code).replace(/ \\\s*$/, ""));
      last.indexes.push(index);
    }
    while (mark && last.lines.at(-1)?.trim() === "") {
      last.lines.pop();
      last.indexes.pop();
    }
    if (mark && last.lines.length > 0)
      last.expect = stated ?? { kind: mark === "#" ? "error" : "value", text: expected.trim() };
  }
  return segments;
}

/** Cuts an example at each thing that it expects. */
export function parseExample(code: string): ParsedExample {
  const example: ParsedExample = {
    segments: [],
    skip: false,
    hasShell: false,
    continues: false,
    setup: [],
    environment: [],
  };
  const lines = [...code.split("\n").entries()].filter(([, line]) => {
    const [, directive, rest = ""] = TEST_DIRECTIVE.exec(line) ?? [];
    if (directive === "setup" || directive === "env") example[directive === "env" ? "environment" : "setup"].push(rest);
    else if (directive) example[directive === "continue" ? "continues" : "skip"] = true;
    return !directive;
  });
  const first = lines.find(([, line]) => line.trim() && !line.startsWith("--"))?.[1] ?? "";
  const isTranscript = PROMPT.test(first) || SHELL_LINE.test(first);
  example.hasShell = isTranscript && lines.some(([, line]) => SHELL_LINE.test(line));
  example.segments = isTranscript ? readTranscript(lines) : readScript(lines);
  return example;
}

export function codeOf({ segments }: ParsedExample): string {
  return segments.flatMap(({ lines }) => lines).join("\n");
}

export function expectsSomething({ segments }: ParsedExample): boolean {
  return segments.some(({ expect }) => expect);
}

export function expectsFirmly({ segments }: ParsedExample): boolean {
  return segments.some(({ expect }) => expect && !expect.isTentative);
}
