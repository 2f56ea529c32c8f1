import type { Documented, Item, Signature, Value } from "../model/api.ts";
import { typeParts } from "../model/format-type.ts";
import { callText, genericsText, showsResults } from "../model/signature-text.ts";
import type { Type } from "../model/type.ts";
import { idOf, isItem, lastPart } from "../model/walk.ts";
import type { PageContext } from "./context.ts";
import { breakable, type Html, html, joinHtml } from "./html.ts";

/** A longer signature gets a line for each parameter. */
const LONGEST_LINE = 100;
const LONGEST_CALL = 72;
/** A longer type may break after each `|`. */
const LONGEST_UNBROKEN_TYPE = 24;

export function typeHtml(type: Type, page: PageContext): Html {
  const isLong = type.text.length > LONGEST_UNBROKEN_TYPE;
  const parts = typeParts(type).map(({ text, url }) =>
    url ? page.link(url, text) : isLong ? joinHtml(text.split("|"), html`|<wbr>`) : text,
  );
  return type.inferred
    ? html`<span class="t inferred" title="Inferred">${parts}</span>`
    : html`<span class="t">${parts}</span>`;
}

function paramHtml({ name, type, optional }: Value, page: PageContext): Html {
  // A function type may give a parameter's type alone.
  if (!name && type) return typeHtml(type, page);
  return html`${name}${optional && name !== "..." && type?.tree.kind !== "optional" && "?"}${type && html`: ${typeHtml(type, page)}`}`;
}

function resultsHtml(signature: Signature, page: PageContext): Html | false {
  const result = ({ name, type, optional }: Value) =>
    html`${type ? typeHtml(type, page) : (name ?? "any")}${optional && !type?.text.endsWith("?") && "?"}`;
  const alternatives = signature.returns.map((results) => joinHtml(results.map(result), ", "));
  return (
    showsResults(signature) &&
    html` <span class="o">→</span> ${joinHtml(alternatives, html` <span class="o">or</span> `)}`
  );
}

/** A method is called on an object, so the packages around its class are no part of the call. */
function writtenName(subject: Documented): string {
  const id = idOf(subject);
  const colon = subject.kind === "method" ? id.lastIndexOf(":") : -1;
  return id.slice(colon < 0 ? 0 : id.lastIndexOf(".", colon) + 1);
}

function nameHtml(subject: Documented, page: PageContext): Html {
  const id = writtenName(subject);
  const name = isItem(subject) && id.endsWith(subject.name) ? subject.name : lastPart(id);
  const path = id.slice(0, -name.length);
  return html`${path && html`<span class="o">${breakable(path)}</span>`}<a class="name" href="${page.href(subject.url)}">${name}</a>${genericsText(subject)}`;
}

export function callHtml(subject: Documented, signature: Signature, page: PageContext): Html {
  const params = signature.params.map((param) => paramHtml(param, page));
  const lengthOf = (returns: Signature["returns"]) =>
    callText(writtenName(subject), { params: signature.params, returns }).length;
  const isLong = params.length > 1 && (lengthOf([]) > LONGEST_CALL || lengthOf(signature.returns) > LONGEST_LINE);
  const spans = params.map(
    (param, index) =>
      html`<span class="${isLong ? "line" : "param"}">${param}${index < params.length - 1 && ","}</span>`,
  );
  const list = params.length > 1 ? joinHtml(spans, " ") : params;
  return html`${nameHtml(subject, page)}(${list})${resultsHtml(signature, page)}`;
}

export function parentsHtml({ parents }: Documented, page: PageContext): Html | false {
  return (
    parents.length > 0 &&
    joinHtml(
      parents.map((parent) => typeHtml({ ...parent, inferred: false }, page)),
      ", ",
    )
  );
}

/** The head of an item that is not called. An alias with listed values leaves them to the list. */
export function valueHtml(item: Item, page: PageContext): Html {
  const { kind, type, value } = item;
  const keyword =
    /^(?:class|enum|alias|interface)$/.test(kind) && html`<span class="k">${kind === "alias" ? "type" : kind}</span> `;
  const isListed = kind === "alias" && item.items.length > 0 && (type?.text.length ?? 0) > 40;
  const typed =
    type && !isListed && kind !== "interface" && html`${kind === "alias" ? " = " : ": "}${typeHtml(type, page)}`;
  const parents = parentsHtml(item, page);
  return html`${keyword}${nameHtml(item, page)}${item.optional && !type?.text.endsWith("?") && "?"}${typed}${parents && html`: ${parents}`}${value !== null && html` = ${literalHtml(value)}`}`;
}

export function literalHtml(value: string): Html {
  return html`<span class="${/^["'[]/.test(value) ? "s" : "n"}">${value}</span>`;
}
