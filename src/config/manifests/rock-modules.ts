import { isCFile, isCodeFile, withoutExtension } from "../../files/paths.ts";
import { parseLua } from "../../lua/parse.ts";
import { type Expression, type Node, sourceOf, stringValue, walk } from "../../lua/syntax.ts";
import { type Constant, fieldOf, isTable, stringsOf } from "../../values/constant.ts";

/** One file of one module, as the rockspec writes them. */
export interface ListedFile {
  module: string;
  file: string;
}

/** Keys of a rockspec whose values may name source files, though not as modules. */
const NOT_MODULES = /^(?:bin|conf|test|sources?|patches|\w*variables)$/;

/** The table `build`, and its overrides for each platform. */
function buildsOf(build: Constant): Constant[] {
  const platforms = fieldOf(build, "platforms");
  return [build, ...(isTable(platforms) ? platforms.fields.values() : [])];
}

export function listedFiles(build: Constant): ListedFile[] {
  const tables = buildsOf(build).flatMap((each) => [fieldOf(each, "modules"), fieldOf(each, "install", "lua")]);
  return tables.filter(isTable).flatMap((table) => [
    ...[...table.fields].flatMap(([module, value]) =>
      [...stringsOf(value), ...stringsOf(fieldOf(value, "sources"))].map((file) => ({ module, file })),
    ),
    // A file that is installed with no name keeps its own.
    ...stringsOf(table).map((file) => ({ module: withoutExtension(file.replace(/.*\//, "")), file })),
  ]);
}

export function listedCommands(build: Constant): string[] {
  const tables = buildsOf(build).map((each) => fieldOf(each, "install", "bin"));
  return tables.filter(isTable).flatMap(({ list, fields }) => [...list, ...fields.values()].flatMap(stringsOf));
}

/** Where a function makes the table of modules, its entries can still be read from the code. */
export function writtenFiles(rockspec: string): ListedFile[] {
  const { body, text } = parseLua(rockspec);
  const literal = (node: Node) => (node.type === "StringLiteral" ? stringValue(sourceOf(node, text)) : undefined);
  const keyOf = (node: Node) =>
    node.type === "TableKeyString" ? node.key.name : node.type === "TableKey" ? literal(node.key) : undefined;
  const filesIn = (value: Expression): string[] =>
    value.type === "TableConstructorExpression"
      ? value.fields.flatMap((field) => ((keyOf(field) ?? "sources") === "sources" ? filesIn(field.value) : []))
      : [literal(value) ?? ""].filter((file) => isCodeFile(file) || isCFile(file));
  // Both `modules["a.b"]` and `modules["a.b"].sources[n]` add to the module `a.b`.
  const assignedModule = (target: Node): string | undefined =>
    "base" in target
      ? (assignedModule(target.base) ?? (target.type === "IndexExpression" ? literal(target.index) : undefined))
      : undefined;

  const listed: ListedFile[] = [];
  const add = (module: string | undefined, value: Expression | undefined) => {
    if (module && value) listed.push(...filesIn(value).map((file) => ({ module, file })));
  };
  walk(body, (node) => {
    if (node.type === "AssignmentStatement" && node.variables[0]) {
      if (NOT_MODULES.test(sourceOf(node.variables[0], text))) return false;
      add(assignedModule(node.variables[0]), node.init[0]);
    } else if (node.type === "TableKey" || node.type === "TableKeyString") {
      if (NOT_MODULES.test(keyOf(node) ?? "")) return false;
      add(keyOf(node), node.value);
    }
    return true;
  });
  return listed;
}
