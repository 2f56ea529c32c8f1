import type { ParsedLua } from "../../lua/parse.ts";
import { type Required, requiredBy } from "../../lua/requires.ts";
import { asCall, type Expression, type Node, pathOf, sourceOf, stringValue } from "../../lua/syntax.ts";
import type { Path } from "../candidate.ts";
import { literalText } from "./code-text.ts";
import type { Scope, Value } from "./values.ts";

const LONGEST_PATH = 24;

/** What an expression indexes or calls, if it does either. */
export function baseOf(node: Node): Expression | undefined {
  return "base" in node ? node.base : undefined;
}

/** `a.b(c).d`, `a.b(c)`, `a.b` and `a`. */
export function chainOf(node: Node): Node[] {
  const chain = [];
  for (let link: Node | undefined = node; link; link = baseOf(link)) chain.push(link);
  return chain;
}

/** The names along a chain, in the order written. */
export function namesOf(node: Node): string[] {
  return chainOf(node)
    .flatMap((link) => (link.type === "MemberExpression" ? link.identifier : link))
    .flatMap((link) => (link.type === "Identifier" ? link.name : []))
    .reverse();
}

/** Reads expressions with the variables of one place in a file. */
export class Expressions {
  readonly parsed: ParsedLua;
  readonly scope: Scope;

  constructor(parsed: ParsedLua, scope: Scope) {
    this.parsed = parsed;
    this.scope = scope;
  }

  /** The value of the variable that a chain starts with. */
  rootOf(node: Node): Value | undefined {
    const root = chainOf(node).at(-1);
    return root?.type === "Identifier" ? this.scope.variable(root.name).value : undefined;
  }

  requiredBy(node: Node): Required | null {
    const { callee, args: [argument] = [] } = asCall(node) ?? {};
    const isRequire = callee?.type === "Identifier" && callee.name === "require";
    return isRequire && argument ? requiredBy(argument, this.parsed.text) : null;
  }

  pathTo(node: Node): Path | null {
    if (node.type === "Identifier") return this.scope.variable(node.name).value.path;
    const required = this.requiredBy(node);
    if (required) return { root: required, keys: [] };
    const [base, key] = [baseOf(node), this.#keyOf(node)];
    const path = base && key !== undefined ? this.pathTo(base) : null;
    if (!path || key === undefined || path.keys.length >= LONGEST_PATH) return null;
    const [asserted] = path.root === "assert" && path.keys.length === 0 ? (asCall(node)?.args ?? []) : [];
    return asserted ? this.pathTo(asserted) : { root: path.root, keys: [...path.keys, key] };
  }

  #keyOf(node: Node): string | null | undefined {
    if (node.type === "MemberExpression") return node.identifier.name;
    if (node.type !== "IndexExpression") return null;
    return node.index.type === "StringLiteral" ? stringValue(sourceOf(node.index, this.parsed.text)) : undefined;
  }

  /** A callee's names as its module has them, where it is kept in a variable of another name. */
  realNamesOf(callee: Node): string[] {
    const { root, keys = [] } = this.pathTo(callee) ?? {};
    const names = [root, ...keys].filter((name) => typeof name === "string");
    return names.length > 0 ? names : namesOf(callee);
  }

  /** An expression as Lua on one line, if it needs no variable and no module. */
  literalOf(node: Node): string | null {
    return this.#isLiteral(node) ? literalText(sourceOf(node, this.parsed.text)) : null;
  }

  #isLiteral(node: Node): boolean {
    const all = (...nodes: Node[]) => nodes.every((each) => this.#isLiteral(each));
    if (node.type === "TableConstructorExpression")
      return node.fields.every((field) => all(field.value, ...(field.type === "TableKey" ? [field.key] : [])));
    if (node.type === "UnaryExpression") return node.operator === "-" && all(node.argument);
    if (node.type === "BinaryExpression") return all(node.left, node.right);
    if (node.type.endsWith("Literal")) return !/^(?:`|\.\.\.)/.test(sourceOf(node, this.parsed.text));
    const call = asCall(node);
    const [library, name] = pathOf(call?.callee ?? node, this.parsed.text) ?? [];
    return library === "math" && name !== undefined && name !== "random" && all(...(call?.args ?? []));
  }
}
