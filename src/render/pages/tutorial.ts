import { plainText } from "../../markdown/parse.ts";
import type { Edit, Tutorial } from "../../model/tutorial.ts";
import { segmentFor } from "../../model/urls.ts";
import { numberedSteps } from "../../tutorials/markdown.ts";
import { codeFrame, highlightLines, numberedLines } from "../code.ts";
import type { PageContext } from "../context.ts";
import { type Html, html } from "../html.ts";
import { prose } from "../markdown.ts";
import { neighboursHtml, type PageBody, pageHeader } from "../page.ts";
import { firstSentence } from "./guide.ts";

export function downloadUrl({ url, fileName }: Tutorial): string {
  return url + segmentFor(fileName);
}

/** The lines of each edit, taken from the finished file: a fragment on its own would highlight wrongly. */
function linesByEdit({ steps }: Tutorial, finalLines: Html[]): Map<Edit, Html[]> {
  const lines = new Map<Edit, Html[]>();
  let file: { edit: Edit; index: number }[] = [];
  for (const edit of steps.flatMap((step) => step.edits)) {
    lines.set(
      edit,
      edit.insert.map(() => html``),
    );
    file = file.slice(0, edit.line - 1).concat(
      edit.insert.map((_, index) => ({ edit, index })),
      file.slice(edit.line - 1 + edit.remove),
    );
  }
  for (const [at, { edit, index }] of file.entries()) lines.get(edit)?.splice(index, 1, finalLines[at] ?? html``);
  return lines;
}

export function tutorialBody(tutorial: Tutorial, page: PageContext): PageBody {
  const { links, wording, finalCode, fileName } = tutorial;
  const options = { links, headingLevel: 3 };
  const finalLines = highlightLines(finalCode, "lua", tutorial.calls, page);
  const lines = linesByEdit(tutorial, finalLines);
  const steps = numberedSteps(tutorial).map(({ step, number, heading }) => {
    if (heading === null)
      return html`<aside class="alert note" role="note">${prose(step.comment, page, options)}</aside>`;
    const code = step.edits.map(
      (edit) =>
        html`<div data-line="${edit.line}" data-remove="${edit.remove}">${codeFrame(numberedLines(lines.get(edit) ?? [], edit.line), undefined, "numbered")}</div>`,
    );
    return html`<section class="step">
      <h2 id="step-${number}" tabindex="-1">${heading}</h2>
      <div class="instruction" data-pagefind-ignore>${prose(step.instruction, page)}</div>
      ${code}${prose(step.comment, page, options)}
    </section>`;
  });
  const run = page.medium.canRun?.(finalCode, {}) ? {} : undefined;
  const body = html`
    ${pageHeader("", tutorial.title)}
    <div class="walkthrough">
      <div class="steps">
        <div class="lead">${prose(tutorial.introduction, page, { links, headingLevel: 2 })}</div>
        ${steps}
        <section class="step final" data-pagefind-ignore>
          <h2 id="final-code" tabindex="-1">${wording.finalHeading}</h2>
          ${prose(wording.finalInstruction, page)}
          ${codeFrame(numberedLines(finalLines, 1), run, "numbered")}
          <p><a class="button" href="${page.href(downloadUrl(tutorial))}" download="${fileName}">Download ${fileName}</a></p>
        </section>
        ${neighboursHtml(page.medium.project.tutorials, tutorial, page)}
      </div>
      <aside class="panel" aria-label="Your file so far" data-pagefind-ignore hidden>
        <p class="panel-title"><b>${fileName}</b> <span aria-live="polite"></span> <small><kbd>←</kbd> <kbd>→</kbd> change step</small></p>
        <pre class="shiki numbered" tabindex="0"><code></code></pre>
      </aside>
    </div>`;
  return { description: plainText(firstSentence(tutorial.introduction)), html: body };
}
