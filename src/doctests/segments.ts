import { tokenize } from "../lua/scanner.ts";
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
}

export interface ParsedExample {
  segments: Segment[];
  skip: boolean;
  continues: boolean;
  /** Code that runs unseen before this example. */
  setup: string[];
  /** Code that runs unseen before this example and the later ones of its file. */
  environment: string[];
}

const MARK = /^--(>| ?=>|#(?=\s|$))\s?(.*)$/;
const PROMPT = /^(>>?)(?: |$|(?==))(.*)/;

function isOpen(text: string): boolean {
  return text === "" || text.split(/[{(]/).length > text.split(/[})]/).length;
}

/** A line without the comment that ends it, and that comment. */
function splitComment(line: string): [code: string, comment: string] {
  const last = tokenize(line).at(-1);
  return last?.kind === "comment" ? [line.slice(0, last.start), last.text] : [line, ""];
}

function readTranscript(lines: [number, string][]): Segment[] {
  const segments: Segment[] = [];
  for (const [index, line] of lines) {
    const [, prompt, typed = ""] = PROMPT.exec(line) ?? [];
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
    tokenize(text).flatMap((token) => (token.kind === "comment" ? [[token.end, token.text]] : [])),
  );
  const segments: Segment[] = [];
  let end = -1;
  for (const [index, line] of lines) {
    end += line.length + 1;
    const comment = comments.get(end) ?? "";
    const code = comment.includes("\n") ? line : line.slice(0, line.length - comment.length);
    const [, mark, expected = ""] = MARK.exec(comment) ?? [];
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
    if (mark && last.lines.length > 0) last.expect = { kind: mark === "#" ? "error" : "value", text: expected.trim() };
  }
  return segments;
}

/** Cuts an example at each thing that it expects. */
export function parseExample(code: string): ParsedExample {
  const example: ParsedExample = { segments: [], skip: false, continues: false, setup: [], environment: [] };
  const lines = [...code.split("\n").entries()].filter(([, line]) => {
    const [, directive, rest = ""] = TEST_DIRECTIVE.exec(line) ?? [];
    if (directive === "setup" || directive === "env") example[directive === "env" ? "environment" : "setup"].push(rest);
    else if (directive) example[directive === "continue" ? "continues" : "skip"] = true;
    return !directive;
  });
  const isTranscript = PROMPT.test(lines.find(([, line]) => line.trim() && !line.startsWith("--"))?.[1] ?? "");
  example.segments = isTranscript ? readTranscript(lines) : readScript(lines);
  return example;
}
