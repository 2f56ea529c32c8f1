import type { CommentBlock, CommentLine } from "../lua/comment-blocks.ts";
import { fenceTracker } from "../markdown/code-spans.ts";
import { splitSummary } from "../markdown/summary.ts";
import type { ItemKind, Value } from "../model/api.ts";
import { createValue } from "../model/create.ts";
import { addExample } from "./common-tags.ts";
import type { Dialect, Entry, ItemEntry, ReadContext } from "./dialect.ts";
import { proseResults } from "./prose-types.ts";
import { addText } from "./tags.ts";
import { dedent, hang, joinText } from "./text.ts";
import { bracketedParams, takeParentheses } from "./types/values.ts";

const MODULE = /^===\s*([^\s=]+)\s*=+/;
const KIND = /^(?:Function|Method|Constructor|Variable|Constant|Field|Command|Deprecated)$/;
const HEADING = /^(Parameters|Returns|Notes|Examples?):\s*$/;
const BULLET = /^\s*[*-] +/;
const NAMED_BULLET = /^`?([\w.]+)`?(?: *[-:–] +| +(?=\()|$)([\s\S]*)$/;

/** Runs of lines with exactly three comment characters. Longer markers are passed over; shorter ones end a run. */
function docstrings({ lines }: CommentBlock): CommentLine[][] {
  if (!lines.some(({ text }) => text.includes("===") || KIND.test(text.trim()))) return [];
  const runs: CommentLine[][] = [[]];
  for (const line of lines) {
    if (line.marker.length === 3) runs.at(-1)?.push({ ...line, text: line.text.replace(/^ /, "").trimEnd() });
    else if (line.marker.length < 3) runs.push([]);
  }
  return runs.filter(
    ([first, second]) =>
      MODULE.test(first?.text ?? "") ||
      (/^\s*\w+[.:]\S/.test(first?.text ?? "") && KIND.test(second?.text.trim() ?? "")),
  );
}

function sectionsOf(lines: CommentLine[]): Map<string, string[]> {
  const isFenced = fenceTracker();
  const sections = new Map<string, string[]>([["", []]]);
  let current = "";
  for (const { text } of lines) {
    const heading = isFenced(text) ? undefined : HEADING.exec(text)?.[1];
    if (heading) current = heading.replace(/^Example$/, "Examples");
    if (!sections.has(current)) sections.set(current, []);
    if (!heading) sections.get(current)?.push(text);
  }
  return sections;
}

/** The outermost bullets, each with the lines nested under it; and the text that is under none. */
function bullets(lines: string[] = []): { items: string[]; loose: string } {
  const items: string[][] = [];
  const loose: string[] = [];
  const margin = lines.find((line) => BULLET.test(line))?.search(/\S/) ?? 0;
  for (const [index, line] of lines.entries()) {
    const startsLoose = /^\S/.test(line) && lines[index - 1] === "" && !BULLET.test(line);
    if (BULLET.test(line) && line.search(/\S/) <= margin && !(loose.length > 0 && items.length > 0))
      items.push([line.replace(BULLET, "")]);
    else if (items.length === 0 || startsLoose || loose.length > 0)
      loose.push(...(line || loose.length > 0 ? [line] : []));
    else items.at(-1)?.push(line);
  }
  const texts = items.map(([first = "", ...more]) => hang(first, more));
  return { items: texts.filter((text) => !/^(?:none|nothing)\.?$/i.test(text)), loose: dedent(loose) };
}

/** Gives each parameter its bullet: by name where the bullet has it, else by position. */
function describeParams(params: Value[], items: string[]): { unmatched: string[]; missing: Value[] } {
  const parsed = items.map((item) => {
    const [, name = "", text = item] = NAMED_BULLET.exec(item) ?? [];
    return { item, name, text, used: false };
  });
  const missing = params.filter((param) => {
    const bullet = parsed.find(({ name, used }) => !used && name === param.name);
    if (bullet) [param.description, bullet.used] = [bullet.text, true];
    return !bullet;
  });
  const spare = parsed.filter(({ used }) => !used).map(({ item }) => item);
  for (const param of missing.splice(0, spare.length)) param.description = spare.shift() ?? "";
  return { unmatched: spare, missing };
}

/** A signature's parameters. Where it offers alternatives, as in `{a, b}|c`, each name that has a bullet is one. */
function paramsOf(list: string, items: string[]): Value[] {
  const written = bracketedParams(list);
  if (!list.includes("|")) return written;
  const names = new Set(items.map((item) => NAMED_BULLET.exec(item)?.[1]));
  const params = written.flatMap((param) => {
    const offered = param.name?.split(/[\s|,{}[\]]+/).filter((name) => names.has(name)) ?? [];
    return offered.length > 0 ? offered.map((name) => ({ ...param, name, fields: [] })) : param;
  });
  return [...new Map(params.map((param) => [param.name, param])).values()];
}

function asList(items: string[]): string {
  return items.map((item) => `- ${item.replaceAll("\n", "\n  ")}`).join("\n");
}

function readCall(entry: ItemEntry, tail: string, sections: Map<string, string[]>, { report }: ReadContext): void {
  const call = takeParentheses(tail.trimStart());
  const [parameters, results] = [bullets(sections.get("Parameters")), bullets(sections.get("Returns"))];
  entry.params = paramsOf(call?.inside ?? "", parameters.items);
  entry.complete = true;
  const { unmatched, missing } = describeParams(entry.params, parameters.items);
  addText(
    entry,
    joinText(parameters.loose, unmatched.length > 0 ? `Parameters:\n\n${asList(unmatched)}` : "", results.loose),
  );
  // `a | b` offers two parameters for one place, and `...` any number.
  const isFlexible = /\||\.\.\./.test(call?.inside ?? "");
  if (sections.has("Parameters") && !isFlexible && unmatched.length + missing.length > 0) {
    report({
      code: "signature-mismatch",
      message: `The signature of \`${entry.name}\` has ${entry.params.length} parameter(s), but \`Parameters:\` lists ${parameters.items.length}.`,
      remedy: "Give each parameter one bullet, and indent the bullets that only add detail.",
      line: entry.line,
      word: call?.inside || (entry.name ?? ""),
    });
  }

  const alternatives = proseResults(/->(.*)/.exec(call?.rest ?? tail)?.[1] ?? "");
  const values = alternatives[0] ?? [];
  if (values.length === 0) values.push(...results.items.map((description) => createValue(null, { description })));
  else if (values.length === results.items.length)
    for (const [index, value] of values.entries()) value.description = results.items[index] ?? "";
  else if (values[0])
    values[0].description = results.items.length > 1 ? asList(results.items) : (results.items[0] ?? "");
  entry.returns = values.length > 0 ? [values, ...alternatives.slice(1)] : [];
}

function readDocstring([first, ...rest]: CommentLine[], context: ReadContext): Entry {
  const place = { line: first?.line ?? 1, endLine: rest.at(-1)?.line ?? first?.line ?? 1 };
  const synopsis = first?.text.trim() ?? "";
  const moduleName = MODULE.exec(synopsis)?.[1];
  if (moduleName) return { role: "module", ...place, name: moduleName, text: dedent(rest.map(({ text }) => text)) };

  const [, name = "", tail = ""] = /^([\w.:]*\w)(.*)$/.exec(synopsis) ?? [];
  const label = rest[0]?.text.trim().toLowerCase() ?? "";
  const sections = sectionsOf(rest.slice(1));
  const hasCall = tail.trimStart().startsWith("(");
  const kind = (
    label !== "deprecated" ? label : !hasCall ? "variable" : name.includes(":") ? "method" : "function"
  ) as ItemKind;
  const { summary, description } = splitSummary(dedent(sections.get("") ?? []));
  const entry: ItemEntry = {
    role: "item",
    ...place,
    name,
    naming: "qualified",
    kind,
    synopsis,
    summary,
    text: description,
  };
  if (label === "deprecated") entry.deprecated = "";
  if (hasCall || /^(?:function|method|constructor)$/.test(kind) || sections.has("Parameters"))
    readCall(entry, tail, sections, context);
  else addText(entry, dedent(sections.get("Returns") ?? []));
  const notes = dedent(sections.get("Notes") ?? []);
  if (notes && !/^[*-] +none\.?$/i.test(notes)) entry.notes = [{ label: "Notes", text: notes }];
  addExample(entry, dedent(sections.get("Examples") ?? []).replace(/^[*-] +`(.*)`$/gm, "$1"));
  return entry;
}

export const hammerspoon: Dialect = {
  name: "hammerspoon",
  hidesUnmarked: true,
  recognise: (block) =>
    block.lines.some(({ marker }) => marker.length === 3) && docstrings(block).length > 0 ? "sure" : "no",
  read: (blocks, context) => blocks.flatMap(docstrings).map((lines) => readDocstring(lines, context)),
};
