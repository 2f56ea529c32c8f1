import { posix } from "node:path";
import type { ProjectFiles } from "../../files/project-files.ts";
import { parseLua } from "../../lua/parse.ts";
import { type Expression, pathOf, sourceOf, stringValue } from "../../lua/syntax.ts";
import { commandLine, emptyPackage, moduleFileAt, type Package, plainVersion, withoutOwner } from "./package.ts";

/** The literals in the table that a `package.lua` returns, or that it puts into `exports`. */
function literalFields(source: string): Map<string, string | boolean> {
  const { body, text } = parseLua(source);
  const fields = new Map<string, string | boolean>();
  const set = (key: string | undefined, value: Expression | undefined) => {
    if (key && value?.type === "StringLiteral") fields.set(key, stringValue(sourceOf(value, text)));
    if (key && value?.type === "BooleanLiteral") fields.set(key, value.value);
  };
  for (const statement of body) {
    if (statement.type === "AssignmentStatement" && statement.variables[0]) {
      const [table, key] = pathOf(statement.variables[0], text) ?? [];
      if (table === "exports") set(key, statement.init[0]);
    } else if (statement.type === "ReturnStatement" && statement.arguments[0]?.type === "TableConstructorExpression") {
      for (const field of statement.arguments[0].fields)
        if (field.type === "TableKeyString") set(field.key.name, field.value);
    }
  }
  return fields;
}

/** Luvit's `package.lua`. One that lacks an `owner/name` or a version is an ordinary module of that name. */
export function readLit(manifest: string, files: ProjectFiles): Package | undefined {
  const fields = literalFields(files.read(manifest) ?? "");
  const [name, version, summary, licence] = ["name", "version", "description", "license"].map((key) => {
    const value = fields.get(key);
    return typeof value === "string" ? value : undefined;
  });
  if (!name?.includes("/") || !version) return undefined;
  const folder = posix.dirname(manifest);
  const file = moduleFileAt(folder, files);
  return {
    ...emptyPackage("lit", manifest),
    name,
    version: plainVersion(version),
    summary,
    licence,
    install: fields.get("private") === true ? undefined : commandLine("lit", "lit install", name),
    luaVersion: "luajit",
    entry: file ? { module: withoutOwner(name), file } : undefined,
    // Luvit looks for a module in the `libs` folders above the file that asks, so only the package itself finds these.
    privateFolder: posix.join(folder, "libs"),
  };
}
