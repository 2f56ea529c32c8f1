import { type Constant, fieldOf, fold, isTable } from "./constants.ts";
import { parseLua } from "./parse.ts";
import { pathOf, rangeOf } from "./syntax.ts";

/** A Lua file that is really settings, such as a rockspec, read without running it. */
export interface DataFile {
  globals: Map<string, { value: Constant; line: number }>;
}

export function readDataFile(text: string): DataFile {
  const { body, lines } = parseLua(text);
  const data: DataFile = { globals: new Map() };
  const variables = new Map<string, Constant>();
  const locals = new Set<string>();
  const folding = { text, lookup: ([root = "", ...keys]: string[]) => fieldOf(variables.get(root), ...keys) };

  for (const statement of body) {
    if (statement.type !== "LocalStatement" && statement.type !== "AssignmentStatement") continue;
    const line = lines.lineAt(rangeOf(statement)[0]);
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
  }
  return data;
}
