import { LineIndex } from "./lines.ts";
import { codeTokens, type Token } from "./scanner.ts";
import { isFailure, strictParse } from "./strict-parse.ts";

const CONTINUES = /^(?:end|else|elseif|until|then|and|or|in)$/;
const FUNCTION_HEAD = /^(?:local\s+)?(?:[\w.:]+\s*=\s*)?function\b[\w.:\s]*\([\w\s,.]*\)/;
const TABLE_HEAD = /^(?:(?:local\s+)?[\w.]+\s*=|return)\s*\{/;
/** How many pieces may join to finish a statement whose body is not indented. */
const LOOKAHEAD = 30;
const MAX_DEPTH = 3;

/**
 * Blanks the statements that do not parse, keeping the length of the text. Indentation tells where statements start,
 * since after a fault the grammar no longer can. A broken function keeps its head, and so its documentation.
 */
export function repair(text: string): string {
  const lines = new LineIndex(text);
  const tokens = codeTokens(text);
  const kept: { start: number; code: string }[] = [];
  const codeOf = (first: Token[], last = first) => text.slice(first[0]?.start, last.at(-1)?.end);

  const split = (span: Token[]): Token[][] => {
    const indent = lines.columnAt(span[0]?.start ?? 0);
    const pieces: Token[][] = [];
    let previousLine = 0;
    for (const token of span) {
      const opensLine = lines.lineAt(token.start) > previousLine && lines.columnAt(token.start) <= indent;
      if (pieces.length === 0 || (opensLine && token.kind === "name" && !CONTINUES.test(token.text))) pieces.push([]);
      pieces.at(-1)?.push(token);
      previousLine = lines.lineAt(token.end - 1);
    }
    return pieces;
  };

  /** How many pieces from `index` make whole statements; 0 if none do. */
  const wholeLength = (pieces: Token[][], index: number): number => {
    for (const [offset, last] of pieces.slice(index, index + LOOKAHEAD).entries()) {
      const result = strictParse(codeOf(pieces[index] ?? [], last), "5.3");
      if (!isFailure(result)) return offset + 1;
      if (!result.message.includes("<eof>")) break;
    }
    return 0;
  };

  const salvage = (piece: Token[], depth: number) => {
    const [code, start] = [codeOf(piece), piece[0]?.start ?? 0];
    const head = FUNCTION_HEAD.exec(code)?.[0] ?? TABLE_HEAD.exec(code)?.[0];
    const closer = head?.endsWith("{") ? "}" : "end";
    const closed = head?.padEnd(code.length - closer.length).concat(closer);
    if (closed?.length === code.length && !isFailure(strictParse(closed, "5.3"))) kept.push({ start, code: closed });
    else if (depth < MAX_DEPTH)
      recover(
        piece.filter((token) => lines.lineAt(token.start) > lines.lineAt(start)),
        depth + 1,
      );
  };

  const recover = (span: Token[], depth: number) => {
    const pieces = split(span);
    for (let index = 0; index < pieces.length; ) {
      const piece = pieces[index] ?? [];
      const length = wholeLength(pieces, index);
      if (length > 0) kept.push({ start: piece[0]?.start ?? 0, code: codeOf(piece, pieces[index + length - 1]) });
      else salvage(piece, depth);
      index += length || 1;
    }
  };

  recover(tokens, 0);
  let repaired = "";
  for (const [index, { start, code }] of kept.entries()) {
    // A return, or a dangling name before a bracket, is fine alone but would spoil what follows it.
    const spoils = index < kept.length - 1 && isFailure(strictParse(`${code} do end`, "5.3"));
    if (!spoils) repaired = repaired.padEnd(start) + code;
  }
  return repaired.padEnd(text.length);
}
