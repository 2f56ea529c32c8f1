import { programOf } from "../lua/compile.ts";
import { parseLua } from "../lua/parse.ts";
import { asCall, type Expression, pathOf, rangeOf, sourceOf, walk } from "../lua/syntax.ts";
import type { SourceFile } from "../sources/source-file.ts";
import { type Constant, type ConstantTable, constantOf, fieldOf, isTable } from "../values/constant.ts";
import { DataMachine } from "../values/data-file.ts";

const quoted = (text: string) => `"${text.replace(/[\\"\n\r]/g, "\\$&")}"`;

/** Evaluates a file's expressions one at a time, since the assignments to `__doc` count wherever they stand. */
class Scope {
  readonly #machine = new DataMachine("");
  readonly #text: string;

  constructor({ text, moduleName }: SourceFile) {
    this.#text = text;
    this.run(`_NAME, __doc = ${quoted(moduleName)}, {}`);
  }

  run(code: string): Constant {
    return constantOf(this.#machine.run(programOf(parseLua(code), { keepsAllFields: true }).body));
  }

  /** Undefined for nil too: a name that the file has not set is the host's. */
  valueOf(node: Expression): Constant {
    return this.run(`return ${sourceOf(node, this.#text)}`) ?? undefined;
  }

  /** The parts of a text that cannot be worked out stand in it as they are written, so that no word is lost. */
  textOf(whole: Expression): string {
    let text = "";
    walk(whole, (node) => {
      if (node.type === "BinaryExpression" && node.operator === "..") return true;
      const part = node as Expression;
      const value = this.valueOf(part) ?? this.#callWithTexts(part);
      const isText = typeof value === "string" || typeof value === "number";
      text += isText ? value : sourceOf(part, this.#text).replace(/\s+/g, " ");
      return false;
    });
    return text;
  }

  #callWithTexts(node: Expression): Constant {
    const call = node.type === "CallExpression" ? asCall(node) : null;
    if (!call?.args[0]) return undefined;
    const opening = this.#text.slice(rangeOf(node)[0], rangeOf(call.callee)[1]);
    const args = call.args.map((arg) => (this.valueOf(arg) ? sourceOf(arg, this.#text) : quoted(this.textOf(arg))));
    return this.run(`return ${opening}(${args.join(", ")})`);
  }
}

/** The `__doc` table as the file leaves it, with the line that first sets each key. */
export function readDocTable(file: SourceFile): { table: ConstantTable; lines: Map<string, number> } {
  const parsed = parseLua(file.text);
  const scope = new Scope(file);
  const table: ConstantTable = { list: [], fields: new Map() };
  const lines = new Map<string, number>();

  function assignWhole(node: Expression): void {
    if (node.type === "LogicalExpression") assignWhole(node.right);
    if (node.type !== "TableConstructorExpression") return;
    for (const field of node.fields) {
      if (field.type === "TableValue") continue;
      const key = field.type === "TableKeyString" ? field.key.name : scope.valueOf(field.key);
      if (typeof key === "string") assign([key], field.value);
    }
  }

  function assign(keys: string[], node: Expression): void {
    const [first = "", key = ""] = [keys[0], keys.at(-1)];
    if (keys.length === 2 && !table.fields.has(first)) table.fields.set(first, { list: [], fields: new Map() });
    const owner = fieldOf(table, ...keys.slice(0, -1));
    const earlier = node.type === "LogicalExpression" ? fieldOf(owner, key) : undefined;
    const value = earlier ?? scope.valueOf(node) ?? scope.textOf(node);
    if (isTable(owner)) owner.fields.set(key, value);
    if (keys.length === 1 && typeof value === "string") scope.run(`__doc[${quoted(key)}] = ${quoted(value)}`);
    if (!lines.has(first)) lines.set(first, parsed.lines.lineAt(rangeOf(node)[0]));
  }

  walk(parsed.body, (node) => {
    if (node.type !== "AssignmentStatement" && node.type !== "LocalStatement") return true;
    for (const [index, target] of node.variables.entries()) {
      const [path, value] = [pathOf(target, file.text) ?? [], node.init[index]];
      if (!value) continue;
      if (path.at(-1) === "__doc") assignWhole(value);
      else if (path.includes("__doc")) assign(path.slice(path.indexOf("__doc") + 1), value);
      else if (path.length === 1 && value.type !== "FunctionDeclaration")
        scope.run(`${path[0]} = ${sourceOf(value, file.text)}`);
    }
    return true;
  });
  return { table, lines };
}
