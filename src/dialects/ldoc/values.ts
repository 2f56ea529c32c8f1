import type { Value } from "../../model/api.ts";
import { createValue, namedType } from "../../model/create.ts";
import type { Type } from "../../model/type.ts";
import { namesIn } from "../../model/walk.ts";
import { tagText } from "../tags.ts";
import { parseType } from "../types/parse.ts";
import { typedValue } from "../types/values.ts";
import { type LdocTag, nameAndText, SHORTHANDS } from "./normalise.ts";

/** A type links by itself, so `@{Queue}`, `[Queue](url)` and backticks around a name add nothing. */
function withoutMarkup(text: string): string {
  return text.replace(/@\{([^{}|]+)(?:\|[^{}]*)?\}|\[([\w.]+)\]\([^()]*\)|`([^`]+)`|\*\*([\w.]+)\*\*/g, "$1$2$3$4");
}

export function ldocType(text: string | undefined): Type | null {
  if (!text) return null;
  const type = parseType(withoutMarkup(text));
  for (const node of namesIn(type.tree)) node.name = SHORTHANDS.get(node.name) ?? node.name;
  return type;
}

export function namedValue(tag: LdocTag): Value {
  const [written, text] = nameAndText(tag);
  // Brackets around the name, or modifiers after it, are common slips that are clear enough.
  const [, bracketed, plain = written, late] = /^(?:\[(.+)\]|(.*?\w)(?:\.|\[opt=?(.*)\])?)$/.exec(written) ?? [];
  const fallback = tag.options.get("opt") ?? tag.options.get("optchain") ?? late;
  // `?string` and `?|string|number` are further ways to write `[opt]`.
  const [, question, type] = /^(\?\|?)?(.*)$/s.exec(tag.options.get("type") ?? "") ?? [];
  return typedValue(bracketed ?? plain, ldocType(type), {
    optional: [fallback, bracketed, question].some((mark) => mark !== undefined),
    default: fallback || null,
    description: text.replace(/^[-:] +/, ""),
  });
}

/** Beside typed results, `@return nil` states a type. So does `@return[2] nil on failure`, for its alternative. */
function typeFromLiteral(result: Value, isAlternative: boolean): void {
  const [, literal, condition = ""] = /^`?(nil|true|false)\b`?[\s.,:]*(.*)$/s.exec(result.description) ?? [];
  const isOnlyValue = condition === "" || (isAlternative && !/\b(?:or|else|otherwise|true|false)\b/.test(condition));
  if (!result.type && literal && isOnlyValue)
    Object.assign(result, { type: parseType(literal), description: condition });
}

/** Results by their `[n]` group. Each `@error` is the alternative `nil, message`. */
export function resultGroups(tags: LdocTag[]): Value[][] {
  if (!tags.some(({ name }) => name === "return" || name === "error")) return [];
  const groups = new Map<string, Value[]>();
  const failures: Value[][] = [];
  const named = new Map<string, Value>();
  for (const tag of tags) {
    if (tag.name === "param") continue;
    const [options, description] = [[...tag.options.keys()], tagText(tag)];
    if (tag.name === "error") {
      failures.push([
        createValue(null, { type: namedType("nil") }),
        createValue(null, { type: namedType("string"), description }),
      ]);
    } else if (tag.name === "return") {
      const group = options.find((key) => /^\d+$/.test(key)) ?? "1";
      const result = createValue(null, {
        type: ldocType(tag.options.get("type")),
        optional: tag.options.has("opt"),
        description,
      });
      groups.set(group, [...(groups.get(group) ?? []), result]);
      named.set(tag.options.get("type") ?? "", result);
    } else if (tag.name === "field") {
      // `@tfield[T]` describes a field of the result whose type is T.
      options.flatMap((key) => named.get(key) ?? [])[0]?.fields.push(namedValue(tag));
    }
  }
  const results = [...groups.values()].flat();
  if (results.some(({ type }) => type)) for (const result of results) typeFromLiteral(result, groups.size > 1);
  return [
    ...[...groups].sort((left, right) => Number(left[0]) - Number(right[0])).map(([, results]) => results),
    ...failures,
  ];
}
