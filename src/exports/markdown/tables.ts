import { visibleCode } from "../../markdown/code-language.ts";
import { codeSpan } from "../../markdown/code-spans.ts";
import { escapeUnsafeHtml } from "../../markdown/portable.ts";
import type { Value } from "../../model/api.ts";
import { typeParts } from "../../model/format-type.ts";
import type { Type } from "../../model/type.ts";

/** A cell is one line, so blocks are flattened. */
function cell(markdown: string): string {
  if (!/[\n|<]/.test(markdown)) return markdown.trim();
  const inline = markdown.replace(/^ *```.*\n([\s\S]*?)^ *```/gm, (_, code: string) =>
    codeSpan(visibleCode(code).trim()),
  );
  const flat = escapeUnsafeHtml(inline.replace(/^[ \t]+/gm, ""))
    .trim()
    .replace(/\n\s*\n|\n(?=[-*] )/g, "<br>")
    .replaceAll("\n", " ");
  return flat.replace(/\\?\|/g, "\\|");
}

export function table(head: string[], rows: string[][]): string {
  if (rows.length === 0) return "";
  return [head, head.map(() => "---"), ...rows.map((row) => row.map(cell))]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
}

export function link(text: string, url: string | null): string {
  return url === null ? text : `[${text}](${url || "./"})`;
}

export function typeMarkdown(type: Type | null): string {
  const runs: { text: string; url: string | null }[] = [];
  for (const part of type ? typeParts(type) : []) {
    const last = runs.at(-1);
    if (last && last.url === null && part.url === null) last.text += part.text;
    else runs.push({ ...part });
  }
  return runs.map(({ text, url }) => (text.trim() ? link(codeSpan(text), url) : text)).join("");
}

/** Values with their fields after them, named by their whole paths. */
export function flatValues(values: Value[], prefix = ""): Value[] {
  return values.flatMap((value) => {
    const name = value.name === null ? null : prefix + value.name;
    return [{ ...value, name }, ...flatValues(value.fields, name === null ? prefix : `${name}.`)];
  });
}

export function describedWithDefault({ description, default: fallback }: Value): string {
  return fallback === null ? description : `${description} (default: ${codeSpan(fallback)})`.trim();
}

const nameCell = ({ name }: Value) => (name === null ? "" : codeSpan(name));

export function parameterTable(params: Value[]): string {
  const isRequired = ({ optional, name }: Value) => !optional && name !== null && name !== "...";
  const rows = flatValues(params).map((param) => [
    nameCell(param),
    typeMarkdown(param.type),
    isRequired(param) ? "✓" : "",
    describedWithDefault(param),
  ]);
  return table(["Parameter", "Type", "Required", "Description"], rows);
}

export function resultTable(title: string, results: Value[]): string {
  return table(
    [title, "Type", "Description"],
    flatValues(results).map((result) => [nameCell(result), typeMarkdown(result.type), result.description]),
  );
}
