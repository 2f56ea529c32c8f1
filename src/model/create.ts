import type { Item, ItemKind, Module, Source, Value } from "./api.ts";
import type { NameNode, Type } from "./type.ts";

export function createValue(name: string | null, parts: Partial<Value> = {}): Value {
  return { name, type: null, optional: false, default: null, description: "", documented: true, fields: [], ...parts };
}

export function nameNode(name: string): NameNode {
  return { kind: "name", name, args: [], url: null };
}

export function namedType(name: string): Type {
  return { text: name, tree: nameNode(name) };
}

/** Spelt out, since an object that is made by spreading takes twice the memory. */
export function createItem(id: string, name: string, kind: ItemKind, source: Source): Item {
  return {
    id,
    name,
    kind,
    documented: false,
    internal: false,
    dialect: null,
    summary: "",
    description: "",
    examples: [],
    see: [],
    errors: [],
    notes: [],
    badges: [],
    deprecated: null,
    since: null,
    generics: [],
    signatures: [],
    parents: [],
    inherited: [],
    sections: [],
    links: [],
    tutorials: [],
    source,
    url: "",
    synopsis: null,
    type: null,
    value: null,
    optional: false,
    section: null,
    definition: null,
    items: [],
  };
}

export function createModule(name: string, source: Source): Module {
  const { id, synopsis, type, value, optional, section, definition, items, ...shared } = createItem(
    name,
    name,
    "table",
    source,
  );
  return { ...shared, kind: "module", literate: false, requireName: null, items };
}
