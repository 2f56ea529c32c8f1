import { codeSpan } from "../../markdown/code-spans.ts";
import type { Documented, Item, Module, Value } from "../../model/api.ts";
import { namedType } from "../../model/create.ts";
import { widthOf } from "../../model/text-width.ts";
import type { Type } from "../../model/type.ts";
import { allItems, allSubjects, idOf, isCallable, isType, namesIn, typesOf } from "../../model/walk.ts";
import { memberText } from "../for-readers.ts";
import { deeper, helpProse, type ProseContext } from "./prose.ts";

/** A parameter, a result or a field. */
export interface Row extends Omit<Value, "fields" | "documented"> {
  fields: Row[];
  links?: Item["links"];
  value?: string | null;
}

/** A longer table is listed in place only where few use it, so that the help does not repeat itself. */
const SHORT_TABLE = 6;
const FEW_USES = 2;
const DEEPEST_TABLE = 3;
const WIDEST_NAME = 18;

/** Whether a member is a row of its owner's entry, having nothing that needs an entry of its own. */
export function isRow(item: Item, owner: Documented): boolean {
  // A table's undocumented function, such as a callback among options, is a value like any other.
  if (isCallable(item)) return owner.kind === "table" && !item.documented;
  const saysMuch =
    item.examples.length + item.notes.length > 0 || (item.kind === "table" && item.description.includes("\n\n"));
  return !isType(item) && !saysMuch && item.items.every((member) => isRow(member, item));
}

export function rowOf(item: Item): Row {
  const { name, type, optional, value, links } = item;
  const description = memberText(item);
  const shortValue = value !== null && !value.includes("\n") && item.items.length === 0 ? value : null;
  return {
    name,
    type: type ?? (isCallable(item) ? namedType("function") : null),
    optional,
    default: null,
    value: shortValue,
    description,
    links,
    fields: item.items.map(rowOf),
  };
}

/** Two bars with no blank between them would be a link. */
export function typeText({ text }: Type): string {
  return codeSpan(/\|[^\s|]+\|/.test(text) ? text.replace(/ ?\| ?/g, " | ") : text);
}

/** Writes lists of values. A parameter's table of options is listed under it, as a caller writes it. */
export class Rows {
  /** For each table that is listed in place, the URL of the first function that has it. */
  readonly hosts = new Map<Documented, string>();
  readonly #types: Map<string, Item>;
  readonly #uses = new Map<string | null, number>();

  constructor(modules: Module[]) {
    this.#types = new Map(
      allItems(modules).flatMap(({ subject }) => (isType(subject) ? [[subject.url, subject]] : [])),
    );
    for (const { subject } of allSubjects(modules))
      for (const { url } of typesOf(subject).flatMap(({ tree }) => namesIn(tree)))
        this.#uses.set(url, (this.#uses.get(url) ?? 0) + 1);
  }

  #typesIn({ type }: Row): Item[] {
    return [...new Set(type ? namesIn(type.tree).flatMap(({ url }) => this.#types.get(url ?? "") ?? []) : [])];
  }

  #optionsOf(row: Row, listed: Set<Item>): Item | undefined {
    const [table, other] = this.#typesIn(row);
    if (!table || other || listed.has(table) || row.fields.length > 0 || table.parents.length > 0) return undefined;
    const isWholeType = /^(?:nil\s*\|\s*)?[\w.-]+(?:\?|\s*\|\s*nil)?$/.test(row.type?.text ?? "");
    const isPlain = table.items.length > 0 && table.items.every((item) => item.kind === "field" && isRow(item, table));
    const isCheap = table.items.length <= SHORT_TABLE || (this.#uses.get(table.url) ?? 0) <= FEW_USES;
    return isWholeType && isPlain && isCheap ? table : undefined;
  }

  /** `host` is the function whose parameters these are, if they are. */
  list(rows: Row[], context: ProseContext, indent: string, host?: Documented): string[] {
    const listed = new Set<Item>();
    const write = (each: Row[], margin: string, depth: number): string[] => {
      const names = each.map(({ name, optional }) =>
        name === null ? "" : `{${name}}${optional && name !== "..." ? "?" : ""}`,
      );
      const column = names.reduce(
        (most, name) => (widthOf(name) <= WIDEST_NAME ? Math.max(most, widthOf(name)) : most),
        0,
      );
      const isAligned = depth === 0 && column > 0;
      const hanging = deeper(margin, isAligned ? column + 4 : 2);
      return each.flatMap((row, at) => {
        const options = host && depth < DEEPEST_TABLE ? this.#optionsOf(row, listed) : undefined;
        if (options && host) {
          listed.add(options);
          if (!this.hosts.has(options)) this.hosts.set(options, host.url);
        }
        const name = names[at] ?? "";
        const lead = `${margin}• ${isAligned ? `${name.padEnd(column)} ` : name}${name || isAligned ? " " : ""}`;
        const text = helpProse(
          this.#markdown(row, options),
          { ...context, links: row.links ?? context.links },
          hanging,
          lead,
        );
        return [...text, ...write(options?.items.map(rowOf) ?? row.fields, hanging, depth + 1)];
      });
    };
    return write(rows, indent, 0);
  }

  #markdown(row: Row, options: Item | undefined): string {
    const others = this.#typesIn(row).filter((type) => type !== options);
    const whole = /^[\w.-]+$/.test(row.type?.text ?? "") ? others[0] : undefined;
    const facts = [
      whole ? `[${codeSpan(idOf(whole))}](${whole.url})` : row.type && typeText(row.type),
      row.default !== null && `default: ${codeSpan(row.default)}`,
      row.value && codeSpan(`= ${row.value}`),
    ].filter(Boolean);
    const unlinked = others.filter((type) => type !== whole && !row.description.includes(`](${type.url}`));
    const see = unlinked.map((type) => `[${codeSpan(idOf(type))}](${type.url})`).join(", ");
    const isOneParagraph = !/^(?:[-*#>]|\d+\.|```)|\n\s*(?:$|[-*#>\n]|\d+\.|```)/.test(row.description);
    const sentence =
      /[^.:!?]$/.test(row.description) && see && isOneParagraph ? `${row.description}.` : row.description;
    const parts = [facts.length > 0 && `(${facts.join(", ")})`, sentence].filter(Boolean);
    const text = parts.join(/^(?:[-*#>]|\d+\.|```)/.test(row.description) ? "\n\n" : " ");
    return see ? `${text}${isOneParagraph ? " " : "\n\n"}See ${see}.` : text;
  }
}
