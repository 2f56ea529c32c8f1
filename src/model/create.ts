import type { Documentation, Item, ItemKind, Module, Source, Value } from "./api.ts";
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

function emptyDocumentation(source: Source): Documentation {
  return {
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
  };
}

export function createItem(id: string, name: string, kind: ItemKind, source: Source): Item {
  const own = { synopsis: null, type: null, value: null, optional: false, section: null, definition: null, items: [] };
  return { id, name, kind, ...emptyDocumentation(source), ...own };
}

export function createModule(name: string, source: Source): Module {
  return { name, kind: "module", ...emptyDocumentation(source), literate: false, requireName: null, items: [] };
}
