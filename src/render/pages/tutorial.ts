import { posix } from "node:path";
import { plainText } from "../../markdown/parse.ts";
import type { Edit, PlacedLesson, Tutorial } from "../../model/tutorial.ts";
import { archiveOf, downloadUrl, lessonsOf, luaFilesOf, moduleNameOf } from "../../tutorials/parts.ts";
import { type Stop, shownLines, walkthroughOf } from "../../tutorials/walkthrough.ts";
import { codeFrame, highlightLines, numberedLines } from "../code.ts";
import type { PageContext } from "../context.ts";
import { type Html, html } from "../html.ts";
import { prose } from "../markdown.ts";
import { neighboursHtml, type PageBody, pageHeader } from "../page.ts";
import { firstSentence } from "./guide.ts";

/** The lines of each edit, taken from the finished file: a fragment on its own would highlight wrongly. */
function linesByEdit({ steps }: PlacedLesson, finalLines: Html[]): Map<Edit, Html[]> {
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

/** The panel replays the edits from these attributes, blank lines at the edges included. */
function editHtml(edit: Edit, highlighted: Html[]): Html {
  const { lines, line } = shownLines(edit);
  const shown = highlighted.slice(line - edit.line).slice(0, lines.length);
  const code = shown.length > 0 && codeFrame(numberedLines(shown, line), undefined, "numbered");
  return html`<div data-line="${edit.line}" data-remove="${edit.remove}" data-insert="${edit.insert.length}" data-blank="${line - edit.line}">${code}</div>`;
}

export function downloadLink(url: string, fileName: string, page: PageContext): Html {
  return html`<a class="button" href="${page.href(url)}" download="${posix.basename(fileName)}">Download ${fileName}</a>`;
}

function suppliedHtml({ supplied }: Tutorial, page: PageContext): Html {
  const entries = (supplied?.files ?? []).map(({ fileName, download }) => {
    const name = html`<code>${fileName}</code>`;
    return html`<li>${download ? html`<a href="${page.href(download)}" download="${posix.basename(fileName)}">${name}</a>` : name}</li>`;
  });
  return html`<ul>${entries}</ul>`;
}

function stopHtml(
  { step, number, heading, lesson }: Stop<PlacedLesson>,
  content: Html | Html[],
  page: PageContext,
): Html {
  const explanation = prose(step.comment, page, { links: lesson?.links ?? [], headingLevel: 3 });
  if (heading === null) return html`<aside class="alert note" role="note">${explanation}</aside>`;
  return html`<section class="step"${lesson && html` data-file="${lesson.fileName}"`}>
    <h2 id="step-${number}" tabindex="-1">${heading}</h2>
    ${explanation}
    <div class="instruction" data-pagefind-ignore>${prose(step.instruction, page)}</div>
    ${content}
  </section>`;
}

function finishedHtml(lesson: PlacedLesson, lines: Html[], tutorial: Tutorial, page: PageContext): Html {
  const { fileName, finalCode, wording } = lesson;
  const others = luaFilesOf(tutorial).filter((other) => ![fileName, tutorial.fileName].includes(other.fileName));
  const setup = { files: Object.fromEntries(others.map((other) => [moduleNameOf(other.fileName), other.download])) };
  return html`<div data-finished="${fileName}">
    ${prose(wording.finalInstruction, page)}
    ${codeFrame(numberedLines(lines, 1), page.medium.canRun?.(finalCode, setup) ? setup : undefined, "numbered")}
    <p>${downloadLink(downloadUrl(lesson), fileName, page)}</p>
  </div>`;
}

export function tutorialBody(tutorial: Tutorial, page: PageContext): PageBody {
  const lessons = lessonsOf<PlacedLesson>(tutorial).map((lesson) => ({
    lesson,
    lines: highlightLines(lesson.finalCode, "lua", lesson.calls, page),
  }));
  const linesOf = new Map(lessons.flatMap(({ lesson, lines }) => [...linesByEdit(lesson, lines)]));
  // A file of comments alone is an essay, with nothing to type.
  const hasCode = lessons.some(({ lesson }) => lesson.finalCode.trim() !== "");
  const shown = walkthroughOf<PlacedLesson>(tutorial).filter(({ step }) => hasCode || step.comment !== "");
  const stops = shown.map((stop) => {
    const edits = stop.step.edits.map((edit) => editHtml(edit, linesOf.get(edit) ?? []));
    return stopHtml(stop, stop.lesson ? edits : suppliedHtml(tutorial, page), page);
  });
  const archive = archiveOf(tutorial);
  const ending = html`<section class="step final" data-file="${tutorial.fileName}" data-pagefind-ignore>
    <h2 id="final-code" tabindex="-1">${tutorial.wording.finalHeading}</h2>
    ${archive && html`<p>${downloadLink(archive.url, archive.name, page)}</p>`}
    ${lessons.map(({ lesson, lines }) => finishedHtml(lesson, lines, tutorial, page))}
  </section>`;
  const body = html`
    ${pageHeader("", tutorial.title)}
    <div class="walkthrough">
      <div class="steps">
        <div class="lead">${prose(tutorial.introduction, page, { links: tutorial.links, headingLevel: 2 })}</div>
        ${stops}
        ${hasCode && ending}
        ${neighboursHtml(page.medium.project.tutorials, tutorial, page)}
      </div>
      ${hasCode && html`<aside class="panel" aria-label="Your file so far" data-pagefind-ignore hidden></aside>`}
    </div>`;
  return { description: plainText(firstSentence(tutorial.introduction)), html: body };
}
