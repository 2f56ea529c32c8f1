import type { Item, Value } from "../model/api.ts";
import { createValue } from "../model/create.ts";
import { fullText, idOf } from "../model/walk.ts";
import type { OptionTable } from "./surroundings.ts";
import type { TypeUses } from "./type-uses.ts";

/** Every function that takes a table repeats its fields, so their number and length have a bound. */
const MOST_FIELDS = 60;
const LONGEST_FIELD_TEXT = 400;

function fieldText(item: Item): string {
  const text = [fullText(item), item.summary].find(({ length }) => length <= LONGEST_FIELD_TEXT) ?? "";
  return item.deprecated === null ? text : `**Deprecated.** ${text}`;
}

/** The option table at `url` as a parameter shows it. Tables within it show where they fit whole. */
export function optionTableAt(url: string, types: TypeUses): OptionTable {
  const [members, table] = [types.optionsAt(url), types.byUrl.get(url)?.subject];
  const links: OptionTable["links"] = [];
  const expanded = new Set([url]);
  let room = MOST_FIELDS;

  const within = (field: Item): Item[] => {
    const own = field.items.filter(({ kind, internal }) => kind !== "constant" && (field.internal || !internal));
    const [named, other] = types.optionUrlsOf(field.type);
    if (own.length > 0 || !named || other || expanded.has(named)) return own;
    expanded.add(named);
    return types.optionsAt(named);
  };
  const rows = (fields: Item[]): Value[] => {
    if (fields.length > room) return [];
    room -= fields.length;
    return fields.map((field) => {
      const { name, type, optional, value } = field;
      links.push(...field.links);
      return createValue(name, {
        type,
        optional,
        default: value,
        description: fieldText(field),
        fields: rows(within(field)),
      });
    });
  };
  const fields = rows(members.slice(0, MOST_FIELDS));
  return { text: table ? idOf(table) : "", url, fields, omitted: members.length - fields.length, links };
}
