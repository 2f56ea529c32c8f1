import { codeFrame, highlightLines, numberedLines } from "../code.ts";
import type { PageContext } from "../context.ts";
import { breakable, html } from "../html.ts";
import { type PageBody, pageHeader } from "../page.ts";

const LANGUAGES: Record<string, string> = {
  lua: "lua",
  luau: "luau",
  c: "c",
  h: "c",
  m: "objective-c",
  mm: "objective-c",
};

/** A whole file, with an anchor on each line. */
export function codeFileBody(label: "example" | "source", file: string, code: string, page: PageContext): PageBody {
  const language =
    LANGUAGES[file.slice(file.lastIndexOf(".") + 1).toLowerCase()] ??
    (/\.(?:cc|cpp|cxx|hpp)$/i.test(file) ? "cpp" : "lua");
  const hosted = page.repositoryUrl(file);
  const run = label === "example" && page.medium.canRun?.(code, {}) ? {} : undefined;
  const body = html`
    ${pageHeader(label, breakable(file), hosted && html`<a class="source" href="${hosted}">repo</a>`)}
    ${codeFrame(numberedLines(highlightLines(code.trimEnd(), language), 1, true), run, "listing")}`;
  return { description: `The ${label} file ${file}.`, html: body };
}
