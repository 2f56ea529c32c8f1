import type { Documented, Link, Signature, Value } from "../model/api.ts";
import { badgesOf } from "../model/walk.ts";
import { codeExample } from "./code.ts";
import type { PageContext, RunSetup } from "./context.ts";
import { type Fragment, type Html, html, joinHtml } from "./html.ts";
import { inlineProse, type ProseOptions, prose } from "./markdown.ts";
import type { ContentsEntry } from "./page.ts";
import { callHtml, literalHtml, typeHtml } from "./signature.ts";

export function labelled(label: string, content: Fragment): Html {
  return html`<div class="part"><p class="label" data-pagefind-ignore>${label}</p>${content}</div>`;
}

export function badgesHtml(subject: Documented): Html | false {
  const all = [subject.deprecated !== null && "deprecated", ...badgesOf(subject)].filter(Boolean);
  return (
    all.length > 0 &&
    html`${all.map((badge) => html`<span class="badge${badge === "deprecated" && " warning"}">${badge}</span>`)}`
  );
}

function valueRow(value: Value, page: PageContext, options: ProseOptions): Html {
  const { name, type, optional, description, fields } = value;
  const head = html`${name !== null && html`<b>${name}</b>`}${name !== null && type && " "}${type && typeHtml(type, page)}`;
  const remark = value.default !== null ? html`default ${literalHtml(value.default)}` : optional && "optional";
  const text = html`${inlineProse(description, page, options)}${fields.length > 0 && valueList(fields, page, options)}`;
  return html`<li>${(name !== null || type) && html`<code>${head}${remark && html` <i>${remark}</i>`}</code> `}<div>${text}</div></li>`;
}

function valueList(values: Value[], page: PageContext, options: ProseOptions): Html {
  return html`<ul class="values">${values.map((value) => valueRow(value, page, options))}</ul>`;
}

/** Lists only what adds to the signature above it. */
function signatureParts({ params, returns, description }: Signature, page: PageContext, options: ProseOptions): Html {
  const adds = (value: Value) => value.description !== "" || value.fields.length > 0 || value.default !== null;
  const showsResults = returns.flat().some((value) => adds(value) || value.name !== null);
  const alternatives = showsResults ? returns.map((results) => valueList(results, page, options)) : [];
  return html`
    ${prose(description ?? "", page, options)}
    ${
      params.some(adds) &&
      labelled(
        "Parameters",
        valueList(
          params.filter((param) => adds(param) || param.documented),
          page,
          options,
        ),
      )
    }
    ${showsResults && labelled("Returns", joinHtml(alternatives, html`<p class="or">or</p>`))}`;
}

function linkList(links: Link[], page: PageContext, asCode: boolean): Html {
  return html`<p>${joinHtml(
    links.map(({ text, url }) => page.link(url, asCode ? html`<code>${text}</code>` : text)),
    ", ",
  )}</p>`;
}

function seeAlso({ see }: Documented, page: PageContext, options: ProseOptions): Html {
  const rows = see.map(
    ({ text, url, description }) =>
      html`${text && page.link(url, html`<code>${text}</code>`)}${text && description && " "}${inlineProse(description, page, options)}`,
  );
  return see.some(({ description }) => description)
    ? html`<ul>${rows.map((row) => html`<li>${row}</li>`)}</ul>`
    : html`<p>${joinHtml(rows, ", ")}</p>`;
}

export function inheritedHtml({ inherited }: Documented, page: PageContext): Html[] {
  return inherited.map(
    ({ from, members }) =>
      html`<div class="inherited" data-pagefind-ignore><p class="label">Inherited from ${page.link(from.url, from.text)}</p>${linkList(members, page, true)}</div>`,
  );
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
  const { summary, description, deprecated, signatures, errors, examples, notes, see, tutorials } = subject;
  const options: ProseOptions = { links: subject.links, headingLevel, run };
  const calls = signatures.map((signature, index) => {
    const head =
      (index > 0 || !showsFirstSignature) &&
      html`<div class="signature overload" data-pagefind-ignore><code>${callHtml(subject, signature, page)}</code></div>`;
    return html`${head}${signatureParts(signature, page, options)}`;
  });
  const notesByLabel = [...Map.groupBy(notes, ({ label }) => label)];
  return html`
    ${deprecated && html`<div class="alert warning" role="note"><p class="label">Deprecated</p>${prose(deprecated, page, options)}</div>`}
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
        examples.map(({ code, language }) => codeExample(code, language, page, run)),
      )
    }
    ${see.length > 0 && labelled("See also", seeAlso(subject, page, options))}
    ${tutorials.length > 0 && labelled("Tutorials", linkList(tutorials, page, false))}`;
}
