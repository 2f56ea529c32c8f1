import { codeSpan } from "../../../markdown/code-spans.ts";
import { definition, list } from "../blocks.ts";

/** A field with its text as Markdown, and as typed. */
export interface Field {
  name: string;
  markdown: string;
  typed: string;
}

const PARAMETER = /^(?:param|parameter|arg|argument|key|keyword|tparam) +(?:(.*[^\s,]) +)?((?:[^\s,]+, *)*[^\s,]+)$/;
const TYPE_OF_PARAMETER = /^(?:type|kwtype) +(\S+)$/;
const RESULT = /^t?returns?(?: +(.+))?$/;

/** A type may be written as a role, or as code. */
const asType = (typed: string | undefined) =>
  typed ? `(${codeSpan(typed.replace(/:[\w:]+:(?=`)|`/g, "").trim())})` : "";

/** Sphinx's fields for parameters and results as a list of each, and any others as a list of terms. */
export function fieldLists(fields: Field[], inline: (text: string) => string): string[] {
  const types = new Map(fields.map(({ name, typed }) => [TYPE_OF_PARAMETER.exec(name)?.[1], typed]));
  const resultTypes = fields.filter(({ name }) => name === "rtype").map(({ typed }) => typed);
  const named = new Set(fields.map(({ name }) => PARAMETER.exec(name)?.[2]));
  const [parameters, results, others]: [string[], string[], string[]] = [[], [], []];
  const parameter = (name: string, type: string | undefined, text: string) =>
    parameters.push(definition(`${codeSpan(name.replaceAll("\\", ""))} ${asType(type)}`.trimEnd(), text));
  for (const { name, markdown, typed } of fields) {
    const [declared, typeOf, result] = [PARAMETER, TYPE_OF_PARAMETER, RESULT].map((pattern) => pattern.exec(name));
    if (declared?.[2]) parameter(declared[2], declared[1] ?? types.get(declared[2]), markdown);
    else if (typeOf?.[1]) {
      if (!named.has(typeOf[1])) parameter(typeOf[1], typed, "");
    } else if (result) {
      const type = asType(resultTypes[results.length]);
      const term = [result[1] && codeSpan(result[1]), type].filter(Boolean).join(" ");
      results.push(term ? definition(term, markdown) : markdown);
    } else if (
      name !== "rtype" &&
      (markdown !== "" || !/^(?:orphan|nosearch|nocomments|Date|Release|Version)$/.test(name))
    )
      others.push(definition(`<b>${inline(name.charAt(0).toUpperCase() + name.slice(1))}</b>`, markdown));
  }
  const allResults = [...results, ...resultTypes.slice(results.length).map(asType)];
  const labelled = (label: string, items: string[]) => (items.length > 0 ? [`**${label}**`, list(items)] : []);
  return [list(others), ...labelled("Parameters", parameters), ...labelled("Returns", allResults)];
}
