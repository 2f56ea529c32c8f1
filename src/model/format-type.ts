import {
  type FunctionNode,
  type TableField,
  type Type,
  type TypeNode,
  type TypeSlot,
  typeOperators,
  type Written,
} from "./type.ts";
import { namesIn } from "./walk.ts";

/** Prints a tree in LuaCATS notation, which the type parser reads back to the same tree. */
export function formatType(node: TypeNode): string {
  switch (node.kind) {
    case "name":
      return node.args.length > 0 ? `${node.name}<${node.args.map(formatListed).join(", ")}>` : node.name;
    case "literal":
    case "raw":
      return node.text;
    case "union":
      return node.types.map(formatOperand).join("|");
    case "intersection":
      return node.types.map(formatOperand).join(" & ");
    case "tuple":
      return `[${node.types.map(formatListed).join(", ")}]`;
    case "sequence":
      return `(${node.types.map(formatListed).join(", ")})`;
    case "optional":
      return `${formatOperand(node.type)}?`;
    case "array":
      return `${formatOperand(node.type)}[]`;
    case "variadic":
      return `${formatOperand(node.type)}...`;
    case "computed": {
      const operands = node.types.map(formatOperand);
      return typeOperators[node.operator].replaceAll("%", () => operands.shift() ?? "");
    }
    case "table":
      return node.fields.length > 0 ? `{ ${node.fields.map(formatField).join(", ")} }` : "{}";
    case "function":
      return formatFunction(node);
  }
}

function formatOperand(node: TypeNode): string {
  const isLoose =
    node.kind === "computed" ? node.operator !== "index" : /^(?:union|intersection|function)$/.test(node.kind);
  return isLoose ? `(${formatType(node)})` : formatType(node);
}

/** In a list, a function's results would swallow the entries after it. */
export function formatListed(node: TypeNode): string {
  return node.kind === "function" && node.returns.length > 0 ? `(${formatType(node)})` : formatType(node);
}

function formatField({ key, type, optional }: TableField): string {
  return `${typeof key === "string" ? key : `[${formatType(key)}]`}${optional ? "?" : ""}: ${formatListed(type)}`;
}

function formatSlot({ name, type, optional }: TypeSlot): string {
  const label = name === null ? "" : `${name}${optional ? "?" : ""}`;
  return [label, type && formatListed(type)].filter(Boolean).join(": ");
}

function formatFunction({ generics, params, returns }: FunctionNode): string {
  const head = `fun${generics.length > 0 ? `<${generics.join(", ")}>` : ""}(${params.map(formatSlot).join(", ")})`;
  return returns.length > 0 ? `${head}: ${returns.map(formatSlot).join(", ")}` : head;
}

export function typeFromTree(tree: TypeNode): Type {
  return { text: formatType(tree), tree };
}

/** The type of a table type's field or a function type's parameter, in its author's notation. */
export function typeOfMember({ type, text }: Written & { type: TypeNode }): Type {
  return text ? { text, tree: type } : typeFromTree(type);
}

/** A type's text in its author's notation, cut so that each linked name stands alone. */
export function typeParts(type: Type): { text: string; url: string | null }[] {
  const urls = new Map(namesIn(type.tree).map(({ name, url }) => [name, url]));
  return type.text.split(/("[^"]*"|'[^']*'|[\p{L}_](?:[\p{L}\d_-]|\.(?!\.))*(?!\??:))/u).flatMap((text) => {
    return text ? { text, url: urls.get(text) ?? null } : [];
  });
}
