import type { Documented, Value } from "../../model/api.ts";
import { luaTypeOf } from "../../model/built-in-types.ts";
import { nameNode } from "../../model/create.ts";
import { formatType } from "../../model/format-type.ts";
import type { Type, TypeNode, TypeSlot } from "../../model/type.ts";
import { idOf, isItem, isType } from "../../model/walk.ts";

/** Names that the language server knows as they are. */
const KEPT = /^(?:any|unknown|self|lightuserdata|file\*)$/;

/** Says the model's types as the Lua language server understands them. */
export class StubTypes {
  readonly #byUrl: Map<string, Documented>;

  constructor(byUrl: Map<string, Documented>) {
    this.#byUrl = byUrl;
  }

  #name({ name, url }: { name: string; url: string | null }): string {
    const target = this.#byUrl.get(url ?? "");
    if (target && isItem(target) && target.value !== null) return `\`${target.id}\``;
    if (target) return isType(target) || target.kind === "module" ? typeName(idOf(target)) : "table";
    return KEPT.test(name) ? name : name === "file" ? "file*" : (luaTypeOf(name) ?? name);
  }

  #slots(slots: TypeSlot[], areParams: boolean): TypeSlot[] {
    return slots.map(({ name, type, optional }, index) => {
      const fallback = type?.kind === "variadic" ? "..." : `arg${index + 1}`;
      return { name: areParams ? (name ?? fallback) : name, type: type && this.tree(type), optional };
    });
  }

  tree(node: TypeNode): TypeNode {
    switch (node.kind) {
      case "name":
        return { ...node, name: this.#name(node), args: node.args.map((arg) => this.tree(arg)) };
      case "literal":
        return node;
      case "union":
      case "tuple":
        return { kind: node.kind, types: node.types.map((type) => this.tree(type)) };
      case "optional":
      case "array":
        return { kind: node.kind, type: this.tree(node.type) };
      case "variadic":
        return this.tree(node.type);
      case "table":
        return {
          kind: "table",
          fields: node.fields.map(({ key, type, optional }) => ({
            key: typeof key === "string" ? key : this.tree(key),
            type: this.tree(type),
            optional,
          })),
        };
      case "function":
        return { ...node, params: this.#slots(node.params, true), returns: this.#slots(node.returns, false) };
      default:
        return nameNode(node.kind === "intersection" ? "table" : "any");
    }
  }

  /** The author's own text, where that is LuaCATS already. */
  text(type: Type | null): string {
    const formatted = type ? formatType(this.tree(type.tree)) : "any";
    const bare = (text: string) => text.replace(/[\s()]/g, "");
    return type && bare(type.text) === bare(formatted) ? type.text : formatted;
  }

  /** A parameter whose fields are documented is a table of them. */
  ofValue({ type, fields }: Value): string {
    const named = fields.filter(({ name }) => /^[a-zA-Z_]\w*$/.test(name ?? ""));
    if (named.length === 0 || !/^(?:table|any)$/.test(this.text(type))) return this.text(type);
    return `{ ${named.map((field) => `${field.name}${field.optional ? "?" : ""}: ${this.listed(field)}`).join(", ")} }`;
  }

  /** For a place where a comma may follow. */
  listed(value: Value): string {
    const text = this.ofValue(value);
    return /^[^{]*\bfun\b.*\):/.test(text) ? `(${text})` : text;
  }
}

export function typeName(id: string): string {
  return id.replace(/[^\p{L}\d_.-]/gu, "_").replace(/^[\d.-]/, "_$&");
}
