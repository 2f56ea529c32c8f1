import { type Constant, fieldOf, fold, isTable } from "./constants.ts";
import { type Fault, parseLua } from "./parse.ts";
import { asCall, pathOf, rangeOf } from "./syntax.ts";

/** A Lua file that is really settings, such as a rockspec, read without running it. */
export interface DataFile {
  globals: Map<string, { value: Constant; line: number }>;
  calls: { name: string; args: Constant[]; line: number }[];
  /** Lines of the statements that would have to run. */
  skippedLines: number[];
  fault: Fault | null;
}

export function readDataFile(text: string): DataFile {
  const { body, lines, fault } = parseLua(text);
  const data: DataFile = { globals: new Map(), calls: [], skippedLines: [], fault };
  const variables = new Map<string, Constant>();
  const locals = new Set<string>();
  const folding = { text, lookup: ([root = "", ...keys]: string[]) => fieldOf(variables.get(root), ...keys) };

  for (const statement of body) {
    const line = lines.lineAt(rangeOf(statement)[0]);
    const call = statement.type === "CallStatement" ? asCall(statement.expression) : null;
    if (call) {
      const name = pathOf(call.callee, text)?.join(".") ?? "";
      data.calls.push({ name, args: call.args.map((arg) => fold(arg, folding)), line });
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
        if (!locals.has(key)) data.globals.set(key, { value, line });
      }
    } else if (statement.type !== "FunctionDeclaration") data.skippedLines.push(line);
  }
  return data;
}
