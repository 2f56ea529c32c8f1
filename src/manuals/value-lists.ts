import type { ListItem, RootContent, Table } from "mdast";
import { proseType } from "../dialects/prose-types.ts";
import { takeParentheses } from "../dialects/types/values.ts";
import { textOf } from "../markdown/parse.ts";
import type { Value } from "../model/api.ts";
import { createValue } from "../model/create.ts";
import type { GuideText } from "./blocks.ts";

/** `name`, `name?: type` or `{name}` in code, bold or italics; or a plain word before a separator. */
const MARKED_NAME =
  /^(?<mark>\*\*`|`|\*{1,2}|_)\{?(?<name>\w+|\.\.\.)\}?(?<optional>\?)?(?:: ?(?<type>[^`*]+))?:?(?:`\*\*|\k<mark>)/;
const PLAIN_NAME = /^(?<name>\w+|\.\.\.)(?= \(|:| [-–—] )/;
const SEVERAL_NAMES = /^`(\w+(?:, ?\w+)+)`(?= \(|:| [-–—] )/;
const AFTER_NAME = /^(?:\s*[:–—-]|\s+[A-Z]|\s*$|\s*\n\n)/;
const SEPARATOR = /^\s*(?::|-{1,2}|[–—])?\s*/;
const OPTIONAL = /(?:^|,\s*)optional$|^optional,?\s+/i;
const LONGEST_TYPE = 80;

/** `(type): text` or `text`, as what is said of a value. */
export function describedValue(name: string | null, markdown: string): Value {
  const bracketed = takeParentheses(markdown.trim());
  const isType = bracketed !== null && bracketed.inside.length <= LONGEST_TYPE && !bracketed.inside.includes("](");
  const stated = isType ? bracketed.inside.replace(/[*\\]/g, "").trim() : "";
  const type = stated.replace(OPTIONAL, "");
  const rest = isType ? bracketed.rest : markdown;
  return createValue(name, {
    type: type ? proseType(type) : null,
    optional: type !== stated,
    description: /^\s*\n\s*\n/.test(rest) ? rest.trim() : rest.replace(SEPARATOR, "").trim(),
  });
}

/** An item such as "`x, y`: the place" describes each of those. */
function valuesInItem(item: ListItem, text: GuideText, otherNames: Set<string | null> | undefined): Value[] {
  const markdown = item.children.map((block) => text.of([block])).join("\n\n");
  const [written = "", names] = SEVERAL_NAMES.exec(markdown) ?? [];
  const each = names?.split(/, ?/).map((name) => `\`${name}\`${markdown.slice(written.length)}`) ?? [markdown];
  return each.map((own) => valueIn(own, otherNames));
}

function valueIn(markdown: string, otherNames: Set<string | null> | undefined): Value {
  const match = MARKED_NAME.exec(markdown) ?? PLAIN_NAME.exec(markdown);
  const { name = null, optional, type } = match?.groups ?? {};
  const rest = markdown.slice(match?.[0].length);
  // In "`nil` if there is none", the code is the start of a sentence.
  const isNamed = type !== undefined || rest.startsWith(" (") || (AFTER_NAME.test(rest) && !otherNames?.has(name));
  if (match && !isNamed) return createValue(null, { description: markdown });
  const value = describedValue(name, rest);
  return { ...value, type: type ? proseType(type) : value.type, optional: value.optional || Boolean(optional) };
}

/** Undefined if the table has a column that a value has no place for. */
function valuesInTable({ children: [header, ...rows] }: Table, text: GuideText): Value[] | undefined {
  const titles = header?.children.map((cell) => textOf(cell).trim().toLowerCase()) ?? [];
  const columns = [/^(?:name|param|arg)/, /^type/, /^default/, /^desc/].map((title) =>
    titles.findIndex((each) => title.test(each)),
  );
  if (columns.filter((column) => column >= 0).length < titles.length) return undefined;
  return rows.map(({ children }) => {
    const cells = columns.map((column) => children[column]);
    const [name, type, fallback] = cells.map((cell) => (cell ? textOf(cell).trim() : ""));
    return createValue(name || null, {
      type: type ? proseType(type) : null,
      default: fallback && !/^[-–—]$/.test(fallback) ? fallback : null,
      description: text.of(cells[3]?.children ?? []).replaceAll("\\|", "|"),
    });
  });
}

/** The values that a list or a table describes. `otherNames` are those that its text may open with, but not be about. */
export function valuesIn(
  block: RootContent | undefined,
  text: GuideText,
  otherNames?: Set<string | null>,
): Value[] | undefined {
  if (block?.type === "table") return valuesInTable(block, text);
  return block?.type === "list" ? block.children.flatMap((item) => valuesInItem(item, text, otherNames)) : undefined;
}
