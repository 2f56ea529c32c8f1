import type { Code } from "mdast";
import { languageOf } from "../markdown/code-language.ts";
import { codeExample } from "./code.ts";
import type { PageContext, RunSetup } from "./context.ts";
import { type Html, html } from "./html.ts";

/** `title="main.lua"`, or VitePress's `[main.lua]`. */
const TITLE = /\btitle=(?:"([^"]+)"|'([^']+)')| \[(.+)\]$/;
/** MkDocs's `hl_lines="1 4-6"`, or Docusaurus's `{1,4-6}`. */
const MARKED_LINES = /\bhl_lines=["']([\d -]+)["']|\{([\d, -]+)\}/;
const LONGEST_INFO = 300;

/** A block of code, with the caption and the marked lines that its fence asks for. */
export function fencedCode({ value, lang, meta }: Code, page: PageContext, run: RunSetup | undefined): Html {
  const info = `${lang ?? ""} ${meta ?? ""}`.slice(0, LONGEST_INFO);
  const captured = (pattern: RegExp) => pattern.exec(info)?.slice(1).join("");
  const title = captured(TITLE);
  const ranges = captured(MARKED_LINES)
    ?.match(/\d+(?:-\d+)?/g)
    ?.map((range) => range.split("-").map(Number));
  const isMarked = ranges && ((line: number) => ranges.some(([from = 0, to = from]) => from <= line && line <= to));
  const block = codeExample(value, languageOf(lang, value), page, run, isMarked);
  return html`${title && html`<p class="code-title">${title}</p>`}${block}`;
}
