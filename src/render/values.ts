import type { Signature, Value } from "../model/api.ts";
import type { PageContext } from "./context.ts";
import { type Fragment, type Html, html, joinHtml } from "./html.ts";
import { inlineProse, type ProseOptions } from "./markdown.ts";
import { literalHtml, typeHtml } from "./signature.ts";
import { type OptionTable, typeKey } from "./surroundings.ts";

/** A table with more fields is folded from the second time that a page shows it. */
const ALWAYS_OPEN_FIELDS = 6;

export function labelled(label: string, content: Fragment): Html {
  return html`<div class="part"><p class="label" data-pagefind-ignore>${label}</p>${content}</div>`;
}

function optionTablesOf({ type, fields }: Value, page: PageContext): OptionTable[] {
  return (type && fields.length === 0 && page.around.optionTables.get(typeKey(type))) || [];
}

function optionTableHtml({ text, url, fields, omitted, links }: OptionTable, page: PageContext): Html {
  const isOpen = page.showsFirst(url) || fields.length <= ALWAYS_OPEN_FIELDS;
  return html`<details class="options"${isOpen && " open"} data-pagefind-ignore>
    <summary>Fields of <code>${text}</code></summary>
    ${valueList(fields, page, { links })}
    ${omitted > 0 && html`<p>${page.link(url, `${omitted} more…`)}</p>`}
  </details>`;
}

function valueRow(value: Value, page: PageContext, options: ProseOptions, below?: Fragment): Html {
  const { name, type, optional, description, fields } = value;
  const head = html`${name !== null && html`<b>${name}</b>`}${name !== null && type && " "}${type && typeHtml(type, page)}`;
  const origin = value.defaultInferred && html` title="Read from the code"`;
  const remark =
    value.default !== null
      ? html` <i${origin}>default ${literalHtml(value.default)}</i>`
      : optional && html` <i>optional</i>`;
  const nested = fields.length > 0 ? valueList(fields, page, options) : below;
  return html`<li>${(name !== null || type) && html`<code>${head}${remark}</code> `}<div>${inlineProse(description, page, options)}</div>${nested}</li>`;
}

export function valueList(values: Value[], page: PageContext, options: ProseOptions): Html {
  return html`<ul class="values">${values.map((value) => valueRow(value, page, options))}</ul>`;
}

function addsToSignature({ description, fields, default: fallback }: Value): boolean {
  return description !== "" || fields.length > 0 || fallback !== null;
}

export function parametersHtml({ params }: Signature, page: PageContext, options: ProseOptions): Html | false {
  const adds = (param: Value) => addsToSignature(param) || optionTablesOf(param, page).length > 0;
  if (!params.some(adds)) return false;
  const rows = params
    .filter((param) => adds(param) || param.documented)
    .map((param) => {
      const tables = optionTablesOf(param, page).map((table) => optionTableHtml(table, page));
      return valueRow(param, page, options, tables);
    });
  return labelled("Parameters", html`<ul class="values">${rows}</ul>`);
}

export function resultsHtml({ returns }: Signature, page: PageContext, options: ProseOptions): Html | false {
  if (!returns.flat().some((value) => addsToSignature(value) || (value.name && value.type))) return false;
  const alternatives = returns.map((results) => valueList(results, page, options));
  return labelled("Returns", joinHtml(alternatives, html`<p class="or">or</p>`));
}
