import type { CommentBlock } from "../lua/comment-blocks.ts";
import type { Declaration } from "../lua/declaration.ts";
import type { Value } from "../model/api.ts";
import { isBuiltInType } from "../model/built-in-types.ts";
import { createValue } from "../model/create.ts";
import type { SourceFile } from "../sources/source-file.ts";
import { addExample } from "./common-tags.ts";
import type { Dialect, ItemEntry, Match } from "./dialect.ts";
import { add, tagged } from "./tags.ts";
import { dedent, hang, proseOf, span } from "./text.ts";
import { parseType } from "./types/parse.ts";
import { bracketedParams, splitOutside } from "./types/values.ts";

const CALL = /^\s*([\w.:]+)\s*\(([\w\s,.[\]]*)\)\s*/;
const CLAUSE = /(=+>|(?:\b\w+|\.\.\.)\s*:)/;
const EXAMPLES = /^[ #]*(?:Examples?|Tests?):?[ #]*$/im;

interface Clause {
  head: string;
  pattern: string;
  comment: string;
}

/** Splits what follows the parameter list into `==> pattern` and `name: pattern` clauses; null if it is prose. */
function readClauses(lines: string[]): Clause[] | null {
  const clauses: Clause[] = [];
  for (const line of lines) {
    const [code = "", comment = ""] = line.split(/--(.*)/);
    for (const [index, piece] of code.split(CLAUSE).entries()) {
      const last = clauses.at(-1);
      if (index % 2 === 1) clauses.push({ head: piece.replace(/\s*:$/, ""), pattern: "", comment: "" });
      else if (last) last.pattern += piece;
      else if (piece.trim()) return null;
    }
    const last = clauses.at(-1);
    if (last) last.comment = `${last.comment} ${comment.trim()}`.trim();
  }
  const isPattern = ({ pattern }: Clause) =>
    splitOutside(pattern).every((each) => parseType(each, "pattern").tree.kind !== "raw");
  return clauses.every(isPattern) ? clauses : null;
}

function results({ pattern, comment }: Clause): Value[] {
  return splitOutside(pattern).map((each, index) =>
    createValue(null, { type: parseType(each, "pattern"), description: index === 0 ? comment : "" }),
  );
}

function readSignature(paragraph: string): Partial<ItemEntry> | null {
  const [, opening = ""] = /^((?:\s*--.*\n)*)/.exec(paragraph) ?? [];
  const text = paragraph.slice(opening.length);
  const close = text.search(/\)(?<!--.*)/);
  const call = close < 0 ? null : CALL.exec(text.slice(0, close + 1).replace(/--.*/g, ""));
  const clauses = call && readClauses(text.slice(close + 1).split("\n"));
  if (!call || !clauses) return null;
  const [, designator = "", list = ""] = call;
  const params = bracketedParams(list, /[\s,]/);
  for (const param of params) {
    const clause = clauses.find(({ head }) => head === param.name);
    // With no clause of its own, a parameter is named by its type.
    const written = clause?.pattern ?? (isBuiltInType(param.name ?? "") ? param.name : null);
    Object.assign(param, {
      type: written ? parseType(written.trim(), "pattern") : null,
      description: clause?.comment ?? "",
    });
  }
  const returns = clauses.filter(({ head }) => head.endsWith(">")).map(results);
  const synopsis = `${designator}(${list.replace(/\s+/g, " ")})`;
  return { params, returns, synopsis, complete: true, kind: designator.includes(":") ? "method" : undefined };
}

function readDocstring(docstring: string, entry: ItemEntry): ItemEntry {
  const [first = "", ...more] = docstring.split("\n");
  const [prose = "", ...afterHeading] = (
    /^\s/.test(first) ? dedent([first, ...more]) : hang("", [first, ...more])
  ).split(EXAMPLES);
  const paragraphs = prose.split(/\n\s*\n/);
  for (const [index, paragraph] of paragraphs.entries()) {
    const signature = readSignature(paragraph);
    if (!signature) continue;
    Object.assign(entry, signature);
    paragraphs.splice(index, 1);
    break;
  }
  entry.text = paragraphs.join("\n\n").trim();
  // Prose between the examples explains them; the examples themselves share their variables.
  const lines = afterHeading.join("\n").split("\n");
  const margin = lines.find((line) => /^\s*>/.test(line))?.search(/\S/) ?? 0;
  const isCode = (line: string) => line.trim() === "" || line.search(/\S/) >= margin;
  const remarks = dedent(lines.filter((line) => !isCode(line)));
  if (remarks) add(entry, "notes", { label: "About the examples", text: remarks });
  addExample(entry, dedent(lines.filter(isCode)));
  return entry;
}

function annotated({ outline }: SourceFile): Declaration[] {
  const required = outline.declarations.filter(
    ({ shape }) => shape.kind === "require" && /(?:^|\.)annotate$/.test(shape.module),
  );
  const names = new Set(["annotate", ...required.map(({ path }) => path.join("."))]);
  const isAnnotate = (callee: string) => names.has(callee) || /^require\W+annotate\W+$/.test(callee);
  return outline.declarations.filter(({ docstring }) => docstring && isAnnotate(docstring.callee.join(".")));
}

function recognise(block: CommentBlock): Match {
  if (block.opener !== "--[[---" || !block.declaration || tagged(block).tags.length > 0) return "no";
  const text = proseOf(block.lines);
  return EXAMPLES.test(text) || text.split(/\n\s*\n/).some(readSignature) ? "sure" : "possible";
}

export const annotate: Dialect = {
  name: "annotate",
  marks: (file) => annotated(file).length,
  recognise,
  read(blocks, { file }) {
    const docstrings = annotated(file).map((declaration) => {
      const { text = "", line = declaration.line } = declaration.docstring ?? {};
      return readDocstring(text, {
        role: "item",
        line,
        endLine: line + text.split("\n").length,
        declaration,
        visibility: "public",
      });
    });
    const comments = blocks.map((block) =>
      readDocstring(proseOf(block.lines), { role: "item", ...span(block), declaration: block.declaration }),
    );
    return [...docstrings, ...comments];
  },
};
