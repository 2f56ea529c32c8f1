import { createValue } from "../model/create.ts";
import type { SourceFile } from "../sources/source-file.ts";
import { fieldOf, stringsOf } from "../values/constant.ts";
import type { Dialect, Entry, ItemEntry } from "./dialect.ts";
import { readDocTable } from "./doc-table-values.ts";
import { proseResults } from "./prose-types.ts";
import { hang, joinText } from "./text.ts";
import { bracketedParams, takeParentheses } from "./types/values.ts";

/** The text is laid out for a terminal, so lines that are indented keep their shape as code. */
function asMarkdown(text: string): string {
  const [first = "", ...more] = text.split("\n");
  return hang(first, more).replace(/(?<=^|\n)(?: {2,}\S.*(?:\n+(?= {2,}\S)|$|(?=\n)))+/g, (indented) => {
    return /^\s*(?:[-*]|\d+[.)]) /.test(indented) ? indented : `\`\`\`text\n${hang("", indented.split("\n"))}\n\`\`\``;
  });
}

/** `function(T, [opt]) returns string or nil` on the first line, then the long text. */
function readEntry(name: string, text: string, line: number): ItemEntry {
  const entry: ItemEntry = { role: "item", line, endLine: line + text.split("\n").length, name, visibility: "public" };
  const [head = "", afterHead = ""] = /^\s*function\s*(?=\()/.test(text) ? text.split(/function\s*(.*)/s) : [];
  const call = head.trim() === "" ? takeParentheses(afterHead) : null;
  if (!call) {
    const [synopsis = ""] = text.trim().split("\n", 1);
    return {
      ...entry,
      kind: name === "T" ? "alias" : undefined,
      synopsis: synopsis.trim(),
      text: asMarkdown(text.trim()),
    };
  }
  const [tail = "", long = ""] = call.rest.replace(/^\s*\n\s*(?=returns\b)/, " ").split(/\n(.*)/s);
  const [, results = "", raises] =
    /^\s*returns\s+(.*?)(?:,? ((?:or|and) (?:calls|raises|throws) .*?))?\.?\s*$/i.exec(tail) ?? [];
  // A long phrase after `returns` is a sentence, not a type.
  const isType = results !== "" && results.split(/\s+or\s+|,/).every((phrase) => phrase.trim().split(" ").length <= 3);
  return {
    ...entry,
    kind: "function",
    synopsis: `function(${call.inside.replace(/\s+/g, " ")})${tail}`.trim(),
    params: bracketedParams(call.inside),
    complete: true,
    returns: isType ? proseResults(results) : [],
    errors: isType && raises ? [createValue(null, { description: raises.replace(/^\w+ /, "") })] : [],
    text: asMarkdown(isType || tail.trim() === "" ? `\n${long}` : `${tail}\n${long}`),
  };
}

function read(file: SourceFile): Entry[] {
  const { table, lines } = readDocTable(file);
  const [oneLine, overview] = ["__oneline", "__overview"].map((key) => stringsOf(table.fields.get(key))[0]?.trim());
  const hidden = table.fields.get("__private");
  const summary = oneLine === undefined ? {} : { summary: oneLine };
  const entries: Entry[] = [
    {
      role: "module",
      line: 1,
      ...summary,
      text: joinText(overview && asMarkdown(overview)),
      order: stringsOf(table.fields.get("__order")),
    },
  ];
  for (const [name, text] of table.fields) {
    if (name.startsWith("__") || typeof text !== "string") continue;
    const entry = readEntry(name, text, lines.get(name) ?? 1);
    const isPrivate = fieldOf(hidden, name) || stringsOf(hidden).includes(name);
    // Public signatures name the module's type, so it stays, marked as private.
    if (isPrivate) Object.assign(entry, name === "T" ? { badges: ["private"] } : { visibility: "private" });
    entries.push(entry);
  }
  return entries;
}

export const docTable: Dialect = {
  name: "doc-table",
  marks: ({ outline }) => outline.declarations.filter(({ path }) => path.includes("__doc")).length,
  recognise: () => "no",
  read: (_blocks, { file }) => read(file),
};
