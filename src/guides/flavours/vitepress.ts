import { posix } from "node:path";
import { isInVitepress } from "../../config/vitepress.ts";
import { codeBlock, escapeMarkdown, fenceTracker, replaceInProse } from "../../markdown/code-spans.ts";
import { frontMatterOf } from "../../markdown/front-matter.ts";
import { Includes } from "../formats/includes.ts";
import { blanked, type GuideSource } from "./source.ts";

const BADGE = /<Badge\b([^<>]{0,300}?)(?:\/>|>(.{0,500}?)<\/Badge>)/g;
const SCRIPT_OR_STYLE = /^<(script|style)\b[^<>]*>[\s\S]{0,20000}?<\/\1>/gm;
const CONTENTS_MARK = /^\[\[toc\]\]$/gim;
/** `<<< @/a.lua#region{1,2} [title]` shows a file as code. */
const CODE_IMPORT = /^<<< +([^\s#{[]+)(?:#([\w-]+))?(\{[^{}\n]*\})?( \[.*\])?[ \t]*$/gm;
/** `<!--@include: ./a.md#region{3,}-->` takes in Markdown. */
const INCLUDE = /<!--\s*@include: *([^\s#{]+?)(?:#([\w-]+))?(?:\{(\d*),(\d*)\})?\s*-->/g;
const LINE_MARK = / ?(?:--|\/\/|#) \[!code (?:highlight|hl|focus|warning|error|\+\+|(--))(?::(\d+))?\]/;

function regionOf(text: string, name: string | undefined): string {
  if (name === undefined) return text;
  const lines = text.split("\n");
  const start = lines.findIndex((line) => line.includes(`#region ${name}`));
  const end = lines.findIndex(
    (line, index) => index > start && new RegExp(`#endregion(?: ${name}\\b|\\W*$)`).test(line),
  );
  return start < 0 || end < 0 ? "" : lines.slice(start + 1, end).join("\n");
}

function withIncludes(markdown: string, folder: string, source: GuideSource): string {
  const includes = new Includes(source);
  const expand = (text: string, within: string[], outerLine?: number): string => {
    const read = (name: string, line: number) => {
      const path = name.startsWith("@")
        ? posix.join(folder, name.slice(1))
        : posix.join(posix.dirname(within.at(-1) ?? source.file), name);
      return { path, text: includes.read({ name, path, line: outerLine ?? line, within }) };
    };
    const withCode = replaceInProse(text, CODE_IMPORT, ([whole, name = "", region, marked = "", title = ""], line) => {
      const code = regionOf(read(name, line).text ?? "", region).trimEnd();
      return code ? codeBlock(code, `${posix.extname(name).slice(1)}${marked}${title}`) : escapeMarkdown(whole);
    });
    return replaceInProse(withCode, INCLUDE, ([whole, name = "", region, from, to], line) => {
      const { path, text: included = "" } = read(name, line);
      const lines = regionOf(included, region).split("\n");
      const part = lines.slice(Number(from || 1) - 1, Number(to || lines.length)).join("\n");
      return part
        ? expand(part.slice(frontMatterOf(part).text.length), [...within, path], outerLine ?? line)
        : escapeMarkdown(whole);
    });
  };
  return expand(markdown, []);
}

/** A badge is set apart from the heading that it stands in. Only the words between its tags count in the anchor. */
function badge([, attributes = "", content]: RegExpExecArray): string {
  return `<sup>${content ?? escapeMarkdown(/\stext=(["'])(.*?)\1/.exec(attributes)?.[2] ?? "")}</sup>`;
}

/** Moves comments such as `[!code highlight]` into their fence's list of marked lines. A removed line keeps a word. */
function withMarkedLines(markdown: string): string {
  if (!markdown.includes("[!code ")) return markdown;
  const isFenced = fenceTracker();
  const lines = markdown.split("\n");
  const marked = new Map<number, string[]>();
  let fence: number | undefined;
  for (const [index, line] of lines.entries()) {
    if (!isFenced(line)) continue;
    if (fence === undefined) fence = index;
    else if (/^[\s>]*(?:`{3,}|~{3,})\s*$/.test(line)) fence = undefined;
    const found = LINE_MARK.exec(line);
    if (!found || fence === undefined) continue;
    lines[index] = line.replace(LINE_MARK, found[1] ? (mark) => mark.replace(/\[.*/, "removed") : () => "").trimEnd();
    const ranges = marked.get(fence) ?? [];
    ranges.push(`${index - fence}-${index - fence + Number(found[2] ?? 1) - 1}`);
    marked.set(fence, ranges);
  }
  for (const [index, ranges] of marked)
    lines[index] = lines[index]?.replace(/[`~]{3,}[\w-]*/, `$& {${ranges.join(",")}}`) ?? "";
  return lines.join("\n");
}

/** Rewrites what VitePress adds to Markdown, in the pages of such a site. None of its scripts is run. */
export function fromVitepress(markdown: string, source: GuideSource): string {
  const site = source.vitepress;
  if (!site || !isInVitepress(source.file, site)) return markdown;
  const blank = ([whole]: RegExpExecArray) => blanked(whole);
  let text = withIncludes(markdown, site.folder, source);
  for (const pattern of [SCRIPT_OR_STYLE, CONTENTS_MARK]) text = replaceInProse(text, pattern, blank);
  return withMarkedLines(replaceInProse(text, BADGE, badge));
}
