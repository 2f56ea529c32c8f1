import { scan } from "../lua/scanner.ts";
import { visibleCode } from "../markdown/code-language.ts";
import type { Link } from "../model/api.ts";
import { lastPart } from "../model/walk.ts";
import type { PageContext, RunSetup } from "./context.ts";
import { type CodeToken, tokenizeCode } from "./highlighter.ts";
import { escapeHtml, Html, html, joinHtml } from "./html.ts";
import type { CodeLink } from "./surroundings.ts";

function tokenMarkup({ text, style }: CodeToken): string {
  return style ? `<span class="${style}">${escapeHtml(text)}</span>` : escapeHtml(text);
}

/** Cuts the tokens where links start and end. `links` are in the order of the text. */
function linkedLines(code: string, language: string, links: CodeLink[], page: PageContext | undefined): Html[] {
  let [at, next] = [-1, 0];
  const linkedToken = ({ text, style }: CodeToken) => {
    const start = at;
    const upTo = (end: number) => {
      const piece = text.slice(at - start, end - start);
      at = end;
      return piece && tokenMarkup({ text: piece, style });
    };
    let markup = "";
    for (let link = links[next]; link && link.start < start + text.length; link = links[next]) {
      const href = page?.href(link.url);
      const end = Math.min(link.end, start + text.length);
      if (href && end > at) markup += `${upTo(Math.max(at, link.start))}<a href="${escapeHtml(href)}">${upTo(end)}</a>`;
      // A dotted name can run over several tokens.
      if (end < link.end) break;
      next++;
    }
    return markup + upTo(start + text.length);
  };
  return tokenizeCode(code, language).map((tokens) => {
    at++;
    return new Html(tokens.map(linkedToken).join(""));
  });
}

const CALLEE = /(?<![\w.:])[.:]?[\w.:]*\w(?=\s*[({"'])/g;

/** The last name of each call that `calls` knows by the way that it is written. */
function callLinks(code: string, calls: Link[]): CodeLink[] {
  const urls = new Map(calls.map(({ text, url }) => [text, url]));
  return [...withoutStringsAndComments(code).matchAll(CALLEE)].flatMap(({ 0: written, index }) => {
    const [url, end] = [urls.get(written), index + written.length];
    return url ? { start: end - lastPart(written).length, end, url } : [];
  });
}

/** Of each, only the first character stays, and positions hold. */
function withoutStringsAndComments(code: string): string {
  let [kept, from] = ["", 0];
  scan(code, (kind, start, end) => {
    if (kind !== "string" && kind !== "comment") return;
    kept += code.slice(from, start + 1).padEnd(end - from);
    from = end;
  });
  return kept + code.slice(from);
}

/** Highlighted code, as the markup of each line. */
export function highlightLines(code: string, language: string, calls: Link[] = [], page?: PageContext): Html[] {
  return linkedLines(code, language, calls.length > 0 ? callLinks(code, calls) : [], page);
}

/** A block of lines. The attribute marks one that the playground can run. */
export function codeFrame(body: Html, run?: RunSetup, className = ""): Html {
  const runnable = run && html` data-run="${JSON.stringify(run)}"`;
  return html`<div class="code${className && ` ${className}`}"${runnable}><pre class="shiki" tabindex="0"><code>${body}</code></pre></div>`;
}

/** The stylesheet draws the numbers, so copying leaves them out. */
export function numberedLines(lines: Html[], first: number, withAnchors = false): Html {
  const width = Math.max(2, String(first + lines.length - 1).length);
  const label = (number: number) =>
    withAnchors ? `id="L${number}"` : `data-n="${String(number).padStart(width, "0")}"`;
  return new Html(lines.map(({ markup }, index) => `<span ${label(first + index)}>${markup}\n</span>`).join(""));
}

/** `isMarked` picks the lines to tint, counted from 1. */
export function codeExample(
  code: string,
  language: string,
  page: PageContext,
  setup?: RunSetup,
  isMarked?: (line: number) => boolean,
): Html {
  const shown = visibleCode(code);
  if (shown.trim() === "") return html``;
  const hidden = [...code.matchAll(/^\s*--! ?(?:setup|env) (.*)/gm)].map(([, line]) => line).join("\n");
  const run = setup && language === "lua" ? { ...setup, prelude: hidden || undefined } : undefined;
  const lines = linkedLines(shown, language, page.around.codeLinks.get(code) ?? [], page);
  const body = joinHtml(
    lines.map((line, index) => (isMarked?.(index + 1) ? html`<mark>${line}</mark>` : line)),
    "\n",
  );
  return codeFrame(body, run && page.medium.canRun?.(code, run) ? run : undefined);
}
