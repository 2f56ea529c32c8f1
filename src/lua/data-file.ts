import { type Constant, type Folding, fieldOf, fold, isTable } from "./constants.ts";
import { type Fault, parseLua } from "./parse.ts";
import { asCall, type Expression, pathOf, rangeOf } from "./syntax.ts";

/** A Lua file that is really settings, such as a rockspec, read without running it. */
export interface DataFile {
  globals: Map<string, { value: Constant; node: Expression | undefined; line: number }>;
  calls: { name: string; args: Constant[]; nodes: Expression[]; line: number }[];
  /** The functions that it gives a name. */
  functions: Map<string, Expression>;
  /** Reads expressions with the values that the file's variables have at its end. */
  folding: Folding;
  /** Lines of the statements that would have to run. */
  skippedLines: number[];
  fault: Fault | null;
}

export function readDataFile(text: string): DataFile {
  const { body, lines, fault } = parseLua(text);
  const variables = new Map<string, Constant>();
  const locals = new Set<string>();
  const folding = { text, lookup: ([root = "", ...keys]: string[]) => fieldOf(variables.get(root), ...keys) };
  const data: DataFile = { globals: new Map(), calls: [], functions: new Map(), folding, skippedLines: [], fault };

  for (const statement of body) {
    const line = lines.lineAt(rangeOf(statement)[0]);
    const call = statement.type === "CallStatement" ? asCall(statement.expression) : null;
    if (call) {
      const name = pathOf(call.callee, text)?.join(".") ?? "";
      data.calls.push({ name, args: call.args.map((arg) => fold(arg, folding)), nodes: call.args, line });
    } else if (statement.type === "LocalStatement" || statement.type === "AssignmentStatement") {
      for (const [index, target] of statement.variables.entries()) {
        const path = pathOf(target, text) ?? [];
        const init = statement.init[index];
        const value = init && fold(init, folding);
        const key = path.pop() ?? "";
        const owner = folding.lookup(path);
        if (isTable(owner)) owner.fields.set(key, value);
        if (target.type !== "Identifier") continue;
        variables.set(key, value);
        if (statement.type === "LocalStatement") locals.add(key);
        if (init?.type === "FunctionDeclaration") data.functions.set(key, init);
        if (!locals.has(key)) data.globals.set(key, { value, node: init, line });
      }
    } else if (statement.type !== "FunctionDeclaration") data.skippedLines.push(line);
    else if (statement.identifier?.type === "Identifier") data.functions.set(statement.identifier.name, statement);
  }
  return data;
}
