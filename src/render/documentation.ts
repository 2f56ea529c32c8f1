import type { Documented, Item, Link, Signature } from "../model/api.ts";
import { kindLabel } from "../model/groups.ts";
import { badgesOf, isItem } from "../model/walk.ts";
import { codeExample } from "./code.ts";
import type { PageContext, RunSetup } from "./context.ts";
import { type Html, html, joinHtml } from "./html.ts";
import { inlineProse, type ProseOptions, prose } from "./markdown.ts";
import type { ContentsEntry } from "./page.ts";
import { callHtml } from "./signature.ts";
import { labelled, parametersHtml, resultsHtml, valueList } from "./values.ts";

/** Of the functions that return or take a type, those past this number are folded. */
const USES_SHOWN = 12;

function badgeList(isDeprecated: boolean, badges: string[]): Html | false {
  const all = isDeprecated ? ["deprecated", ...badges] : badges;
  return (
    all.length > 0 &&
    html`${all.map((badge) => html`<span class="badge${badge === "deprecated" && " warning"}">${badge}</span>`)}`
  );
}

export function badgesHtml(subject: Documented): Html | false {
  return badgeList(subject.deprecated !== null, badgesOf(subject));
}

function deprecationHtml(text: string | null | undefined, page: PageContext, options: ProseOptions): Html {
  return html`${text && html`<div class="alert warning" role="note"><p class="label">Deprecated</p>${prose(text, page, options)}</div>`}`;
}

export function internalReason(subject: Documented, page: PageContext): Html {
  const because = subject.internalBecause ? `, because ${subject.internalBecause}` : "";
  return inlineProse(`This ${kindLabel(subject)} is internal${because}.`, page);
}

/** One way to call something. Without its head, it lists only what adds to the heading above it. */
function signatureHtml(head: Html | false, signature: Signature, page: PageContext, options: ProseOptions): Html {
  const badges = badgeList(signature.deprecated !== undefined, signature.badges ?? []);
  const marks = badges && html`<span class="meta">${badges}</span>`;
  return html`
    ${head ? html`<div class="signature overload" data-pagefind-ignore><code>${head}</code> ${marks}</div>` : marks && html`<p class="marks">This form: ${badges}</p>`}
    ${deprecationHtml(signature.deprecated, page, options)}
    ${prose(signature.description ?? "", page, options)}
    ${parametersHtml(signature, page, options)}
    ${resultsHtml(signature, page, options)}`;
}

function linkList(links: Link[], page: PageContext, asCode: boolean): Html {
  return html`<p>${joinHtml(
    links.map(({ text, url }) => page.link(url, asCode ? html`<code>${text}</code>` : text)),
    ", ",
  )}</p>`;
}

function seeAlso(see: Documented["see"], page: PageContext, options: ProseOptions): Html {
  const rows = see.map(
    ({ text, url, description }) =>
      html`${text && page.link(url, html`<code>${text}</code>`)}${text && description && " "}${inlineProse(description, page, options)}`,
  );
  return see.some(({ description }) => description)
    ? html`<ul>${rows.map((row) => html`<li>${row}</li>`)}</ul>`
    : html`<p>${joinHtml(rows, ", ")}</p>`;
}

export function inheritedHtml(subject: Documented, page: PageContext): Html[] {
  const { inherited, internal } = subject;
  const label = isItem(subject) && subject.aliasOf ? "Members of" : "Inherited from";
  return inherited.flatMap(({ from, members }) => {
    const shown = members.filter(({ url }) => internal || !page.around.internalMembers.has(url));
    return shown.length > 0
      ? html`<div class="inherited" data-pagefind-ignore><p class="label">${label} ${page.link(from.url, from.text)}</p>${linkList(shown, page, true)}</div>`
      : [];
  });
}

function usesHtml(label: string, links: Link[] = [], page: PageContext): Html | false {
  const rest = links.slice(USES_SHOWN);
  const more =
    rest.length > 0 && html`<details><summary>${rest.length} more</summary>${linkList(rest, page, true)}</details>`;
  return (
    links.length > 0 &&
    html`<div class="uses" data-pagefind-ignore>${labelled(label, [linkList(links.slice(0, USES_SHOWN), page, true), more])}</div>`
  );
}

function aliasHtml(target: string, page: PageContext): Html {
  return html`<p class="alias">Alias of ${page.link(page.around.aliasTargets.get(target), html`<code>${target}</code>`)}.</p>`;
}

/** What callers write for a type's table, and for those of an enum's values that are in another table. */
function codePathsHtml({ id, kind, reachedAs, items }: Item): Html | false {
  const apart = kind === "enum" ? items.flatMap((member) => member.reachedAs ?? []) : [];
  const code = (path: string) => html`<code>${path}</code>`;
  const exceptions = apart.length > 0 && html`, apart from ${joinHtml(apart.map(code), ", ")}`;
  return (
    Boolean(reachedAs || exceptions) && html`<p class="alias">In code, it is ${code(reachedAs ?? id)}${exceptions}.</p>`
  );
}

function exampleHtml(
  { code, language, source }: Documented["examples"][number],
  page: PageContext,
  run: RunSetup,
): Html {
  const block = codeExample(code, language, page, run);
  if (!source) return block;
  const url = page.sourceUrl(source) ?? page.repositoryUrl(source.file, source.line);
  return html`${block}<p class="example-origin" data-pagefind-ignore>From ${page.link(url, `${source.file}:${source.line}`)}</p>`;
}

interface Layout {
  headingLevel: number;
  run: RunSetup;
  /** Whether the heading above already shows the first signature. */
  showsFirstSignature: boolean;
  /** Collects the headings of the description. */
  contents?: ContentsEntry[];
}

/** All that a module or item says of itself, below its heading and without its members. */
export function documentationHtml(
  subject: Documented,
  page: PageContext,
  { headingLevel, run, showsFirstSignature, contents }: Layout,
): Html {
  const { summary, description, deprecated, signatures, errors, examples, notes, tutorials } = subject;
  // An alias names its target at its top.
  const see = subject.see.filter(({ text }) => !isItem(subject) || text !== subject.aliasOf);
  const options: ProseOptions = { links: subject.links, headingLevel, run };
  const calls = signatures.map((signature, index) =>
    signatureHtml((index > 0 || !showsFirstSignature) && callHtml(subject, signature, page), signature, page, options),
  );
  const uses = page.around.uses.get(subject.url);
  const notesByLabel = [...Map.groupBy(notes, ({ label }) => label)];
  return html`
    ${isItem(subject) && subject.aliasOf && aliasHtml(subject.aliasOf, page)}
    ${isItem(subject) && codePathsHtml(subject)}
    ${deprecationHtml(deprecated, page, options)}
    ${summary && html`<p class="summary">${inlineProse(summary, page, options)}</p>`}
    ${prose(description, page, { ...options, contents })}
    ${calls}
    ${errors.length > 0 && labelled("Raises", valueList(errors, page, options))}
    ${notesByLabel.map(([label, same]) =>
      labelled(
        label,
        same.map(({ text }) => prose(text, page, options)),
      ),
    )}
    ${
      examples.length > 0 &&
      labelled(
        examples.length > 1 ? "Examples" : "Example",
        examples.map((example) => exampleHtml(example, page, run)),
      )
    }
    ${usesHtml("Returned by", uses?.returnedBy, page)}
    ${usesHtml("Taken by", uses?.takenBy, page)}
    ${see.length > 0 && labelled("See also", seeAlso(see, page, options))}
    ${tutorials.length > 0 && labelled("Tutorials", linkList(tutorials, page, false))}`;
}
