import type { Link } from "../../model/api.ts";
import type { Tutorial } from "../../model/tutorial.ts";
import { downloadUrl } from "../../tutorials/parts.ts";
import { walkthroughOf } from "../../tutorials/walkthrough.ts";
import { codeFrame, highlightLines, numberedLines } from "../code.ts";
import type { PageContext } from "../context.ts";
import { breakable, html } from "../html.ts";
import { type Page, type PageBody, pageHeader } from "../page.ts";
import { downloadLink, tutorialBody } from "./tutorial.ts";

interface FilePage {
  url: string;
  fileName: string;
  code: string;
  /** Where the tutorial takes the file up. */
  step: Link;
}

function fileBody({ url, fileName, code, step }: FilePage, page: PageContext): PageBody {
  const body = html`
    ${pageHeader("file", breakable(fileName))}
    <p>This file is part of the tutorial ${page.link(step.url, step.text)}.</p>
    ${codeFrame(numberedLines(highlightLines(code.trimEnd(), "lua"), 1, true), undefined, "listing")}
    <p>${downloadLink(downloadUrl({ url, fileName }), fileName, page)}</p>`;
  return { description: `The file ${fileName} of the tutorial ${step.text}.`, html: body };
}

function otherFiles(tutorial: Tutorial): FilePage[] {
  const stepAt = (number: number) => ({ text: tutorial.title, url: `${tutorial.url}#step-${number}` });
  const firstSteps = new Map(
    walkthroughOf(tutorial)
      .toReversed()
      .map(({ lesson, number }) => [lesson, number]),
  );
  const typed = (tutorial.parts ?? []).map((part) => ({
    url: part.url,
    fileName: part.fileName,
    code: part.finalCode,
    step: stepAt(firstSteps.get(part) ?? 1),
  }));
  const copied = (tutorial.supplied?.files ?? []).flatMap(({ url, fileName, code = "" }) =>
    url ? { url, fileName, code, step: stepAt(1) } : [],
  );
  return [...typed, ...copied];
}

/** A tutorial's page, and one for each of its other Lua files. */
export function tutorialPages(tutorial: Tutorial, list: Link): Page[] {
  const { url, title } = tutorial;
  const files = otherFiles(tutorial).map(
    (file): Page => ({
      url: file.url,
      kind: "source",
      input: file,
      title: file.fileName,
      trail: [list, { text: title, url }],
      render: (page) => fileBody(file, page),
    }),
  );
  return [
    { url, kind: "tutorial", input: tutorial, title, trail: [list], render: (page) => tutorialBody(tutorial, page) },
    ...files,
  ];
}
