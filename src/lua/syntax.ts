import type * as luaparse from "luaparse";

export type { Chunk, Expression, FunctionDeclaration, Node, Statement, TableConstructorExpression } from "luaparse";

/** luaparse sets `range` on every node, though its typings leave it out. */
export function rangeOf(node: luaparse.Node): [number, number] {
  return (node as unknown as { range: [number, number] }).range;
}

export function sourceOf(node: luaparse.Node, text: string): string {
  const range = rangeOf(node);
  return text.slice(range[0], range[1]);
}

/** Visits nodes parent first, without recursion: a long chain of operators is a very deep tree. */
export function walk(root: luaparse.Node | luaparse.Node[], enter: (node: luaparse.Node) => boolean | undefined): void {
  const pending = Array.isArray(root) ? root.toReversed() : [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (enter(node) === false || node.type === "Identifier") continue;
    const children: unknown[] = Object.values(node);
    for (let at = children.length - 1; at >= 0; at--) {
      const child = children[at];
      if (typeof child !== "object" || child === null || child === rangeOf(node)) continue;
      if (!Array.isArray(child)) pending.push(child as luaparse.Node);
      else for (let index = child.length - 1; index >= 0; index--) pending.push(child[index]);
    }
  }
}

export interface Call {
  callee: luaparse.Expression;
  args: luaparse.Expression[];
}

/** `f(x)`, `f{…}` and `f"…"` as one shape. */
export function asCall(node: luaparse.Node): Call | null {
  if (node.type === "CallExpression") return { callee: node.base, args: node.arguments };
  if (node.type === "TableCallExpression") return { callee: node.base, args: [node.arguments] };
  if (node.type === "StringCallExpression") return { callee: node.base, args: [node.argument] };
  return null;
}

/** The statement lists directly inside a statement, other than a function's body. */
export function innerBlocks(statement: luaparse.Statement): luaparse.Statement[][] {
  if (statement.type === "IfStatement") return statement.clauses.map((clause) => clause.body);
  return statement.type !== "FunctionDeclaration" && "body" in statement ? [statement.body] : [];
}

const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

function decodeEscape(sequence: string): string {
  if (sequence[1] === "z") return "";
  if (sequence.startsWith("\\u{"))
    return String.fromCodePoint(Math.min(Number.parseInt(sequence.slice(3), 16), 0x10ffff));
  if (!/^\\(?:x..|\d)/.test(sequence)) return ESCAPES[sequence.slice(1)] ?? sequence.slice(1);
  const codes = sequence.split("\\").slice(1);
  return new TextDecoder().decode(Uint8Array.from(codes, (code) => Number(code.replace("x", "0x"))));
}

/** The value of a string literal. luaparse's own decoding throws on text outside ASCII. */
export function stringValue(literal: string): string {
  const opener = /^\[=*\[/.exec(literal)?.[0];
  if (opener) return literal.slice(opener.length, -opener.length).replace(/^\n/, "");
  if (!literal.includes("\\")) return literal.slice(1, -1);
  return literal
    .slice(1, -1)
    .replace(/(?:\\x[\da-fA-F]{2}|\\\d{1,3})+|\\u\{[\da-fA-F]+\}|\\z\s*|\\[\s\S]/g, decodeEscape);
}

/** `a.b["c"]:d` as its names, or null for any other expression. */
export function pathOf(node: luaparse.Node, text: string): string[] | null {
  if (node.type === "Identifier") return [node.name];
  const path: string[] = [];
  let at: luaparse.Node = node;
  for (; at.type === "MemberExpression" || at.type === "IndexExpression"; at = at.base) {
    if (at.type === "MemberExpression") path.push(at.identifier.name);
    else if (at.index.type === "StringLiteral") path.push(stringValue(sourceOf(at.index, text)));
    else return null;
  }
  return at.type === "Identifier" ? [at.name].concat(path.reverse()) : null;
}
