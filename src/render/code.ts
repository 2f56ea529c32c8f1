import { visibleCode } from "../markdown/code-language.ts";
import type { Link } from "../model/api.ts";
import type { PageContext, RunSetup } from "./context.ts";
import { type CodeToken, tokenizeCode } from "./highlighter.ts";
import { escapeHtml, Html, html } from "./html.ts";

function tokenMarkup({ text, style }: CodeToken): string {
  return style ? `<span class="${style}">${escapeHtml(text)}</span>` : escapeHtml(text);
}

/** Links the last name of each call that `calls` knows. */
function linkedLine(tokens: CodeToken[], line: string, calls: Map<string, string>): string {
  let before = "";
  const linkNames = ({ text, style }: CodeToken) =>
    text.split(/(\w+)/).map((word) => {
      before += word;
      const isCalled =
        /^\w/.test(word) && style !== "c" && style !== "s" && /^\s*[({"']/.test(line.slice(before.length));
      const href = isCalled ? calls.get(/[.:]?[\w.:]*$/.exec(before.slice(-200))?.[0] ?? "") : undefined;
      const markup = tokenMarkup({ text: word, style: word.trim() ? style : "" });
      return href ? `<a href="${escapeHtml(href)}">${markup}</a>` : markup;
    });
  return tokens.flatMap(linkNames).join("");
}

/** Highlighted code, as the markup of each line. */
export function highlightLines(code: string, language: string, calls: Link[] = [], page?: PageContext): Html[] {
  const hrefs = new Map(calls.map(({ text, url }) => [text, page?.href(url) ?? ""]));
  return tokenizeCode(code, language).map((tokens) => {
    const line = calls.length > 0 ? tokens.map(({ text }) => text).join("") : "";
    const mayLink = calls.some(({ text }) => line.includes(text));
    return new Html(mayLink ? linkedLine(tokens, line, hrefs) : tokens.map(tokenMarkup).join(""));
  });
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

export function codeExample(code: string, language: string, page: PageContext, setup?: RunSetup): Html {
  const shown = visibleCode(code);
  if (shown.trim() === "") return html``;
  const hidden = [...code.matchAll(/^\s*--! ?(?:setup|env) (.*)/gm)].map(([, line]) => line).join("\n");
  const run = setup && language === "lua" ? { ...setup, prelude: hidden || undefined } : undefined;
  const body = new Html(
    highlightLines(shown, language)
      .map(({ markup }) => markup)
      .join("\n"),
  );
  return codeFrame(body, run && page.medium.canRun?.(code, run) ? run : undefined);
}
