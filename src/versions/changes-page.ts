import type { Comparison } from "../diff/compare.ts";
import { changesMarkdown } from "../diff/notes.ts";
import { html } from "../render/html.ts";
import { prose } from "../render/markdown.ts";
import { type Page, pageHeader } from "../render/page.ts";
import { CHANGES_URL } from "../site/version-view.ts";
import type { Chosen } from "./choose.ts";

/** What changed from one published release to the next, or with no `to`, to the working tree. */
export interface Step {
  from: Chosen;
  to: Chosen | undefined;
  comparison: Comparison;
}

function sectionOf({ from, to, comparison }: Step) {
  const list = changesMarkdown(comparison, ({ kind, url }) => ((kind === "removed" ? from : to)?.url ?? "") + url);
  return {
    title: to?.version ?? "Unreleased",
    anchor: to?.url.split("/")[1] ?? "unreleased",
    from: from.version,
    list,
  };
}

/** The page that lists what each version changed in the API. Steps are oldest first. */
export function changesPage(steps: Step[]): Page {
  const sections = steps
    .filter(({ to, comparison: { changes, unsure } }) => to || changes.length + unsure.length > 0)
    .map(sectionOf)
    .reverse();
  const description = "What each release changed in the public API.";
  return {
    url: CHANGES_URL,
    kind: "list",
    title: "Changes",
    trail: [],
    input: sections,
    render: (page) => ({
      description,
      html: html`${pageHeader("", "Changes")}
        <p>${sections.length > 0 ? description : "The public API has not changed since the first release here."}</p>
        ${sections.map(
          ({ title, anchor, from, list }) =>
            html`<h2 id="${anchor}">${title}</h2><p>Compared with ${from}.</p>${prose(list, page, { headingLevel: 3 })}`,
        )}`,
      contents: sections.map(({ title, anchor }) => ({ text: title, anchor, depth: 1 })),
    }),
  };
}
