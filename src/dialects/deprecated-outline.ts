/**
 * Deprecated: the first release's guesses at classes and exports. moonbook's own styles no longer use them, since the
 * evaluator knows better. Users' styles may still read them, so they are worked out for projects that have such a style.
 */
import type { CommentBlock } from "../lua/comment-blocks.ts";
import type { Declaration, Shape } from "../lua/declaration.ts";
import { type Needs, needsOf } from "../lua/needs.ts";
import type { Outline } from "../lua/outline.ts";
import {
  asCall,
  type Expression,
  innerBlocks,
  type Node,
  pathOf,
  rangeOf,
  type Statement,
  walk,
} from "../lua/syntax.ts";
import { parseSource, type SourceFile } from "../sources/source-file.ts";
import type { Dialect, Entry, Match, ReadContext } from "./dialect.ts";

interface OutlineGuesses {
  /** @deprecated Names of the tables that `_ENV` or `setfenv` send the file's globals to. */
  environments: string[];
  /** @deprecated Each `setmetatable(table, { __index = parent })` that is a statement, or what the file returns. */
  inheritance: { table: string[]; parent: string[] }[];
}

interface TableGuesses {
  fields: UserDeclaration[];
  /** @deprecated The table that its metatable sends lookups to. */
  parent: string[] | null;
}

interface FunctionGuesses {
  /** @deprecated The metatables that its results are given, and the functions that they come from, as dotted names. */
  sources: string[];
}

type ShapeWith<Kind, Parts> = Omit<Extract<Shape, { kind: Kind }>, keyof Parts> & Parts;

interface UserDeclaration extends Declaration {
  shape:
    | Exclude<Shape, { kind: "table" | "function" | "call" }>
    | ShapeWith<"table", TableGuesses>
    | ShapeWith<"function", FunctionGuesses>
    | ShapeWith<"call", { fields: UserDeclaration[] }>;
}

export interface UserCommentBlock extends CommentBlock {
  declaration: UserDeclaration | null;
}

interface UserOutline extends Outline, OutlineGuesses {
  declarations: UserDeclaration[];
  blocks: UserCommentBlock[];
  /** @deprecated The modules and globals that the file's top level surely uses. */
  needs: Needs;
}

export interface UserReadContext extends ReadContext {
  file: Omit<SourceFile, "outline"> & { outline: UserOutline };
}

/** A comment style of a user's own. */
export interface UserDialect extends Dialect {
  recognise(block: UserCommentBlock, context: UserReadContext): Match;
  marks?(file: UserReadContext["file"]): number;
  read(blocks: UserCommentBlock[], context: UserReadContext): Entry[];
}

function statementsIn(body: Statement[]): Statement[] {
  return body.flatMap((statement) => [statement, ...innerBlocks(statement).flatMap(statementsIn)]);
}

/** The arguments of a node that calls the function of this name. */
function argumentsOf(name: string, node: Node | undefined, text: string): Expression[] {
  const call = node && asCall(node.type === "CallStatement" ? node.expression : node);
  return call && pathOf(call.callee, text)?.join(".") === name ? call.args : [];
}

/** `Base` for the metatables `Base` and `{ __index = Base }`. */
function indexOf(metatable: Expression | undefined, text: string): string[] | null {
  if (metatable?.type !== "TableConstructorExpression") return metatable ? pathOf(metatable, text) : null;
  const index = metatable.fields.find((field) => field.type === "TableKeyString" && field.key.name === "__index");
  return index ? pathOf(index.value, text) : null;
}

function outlineGuesses(body: Statement[], text: string): OutlineGuesses {
  const guesses: OutlineGuesses = { environments: [], inheritance: [] };
  for (const statement of statementsIn(body)) {
    const isAssignment = statement.type === "LocalStatement" || statement.type === "AssignmentStatement";
    const environment = isAssignment
      ? statement.init[statement.variables.findIndex((target) => pathOf(target, text)?.join() === "_ENV")]
      : argumentsOf("setfenv", statement, text)[1];
    const name = environment && pathOf(asCall(environment)?.args[0] ?? environment, text);
    if (name) guesses.environments.push(name.join("."));

    const call = statement.type === "ReturnStatement" ? statement.arguments[0] : statement;
    const [first, metatable] = argumentsOf("setmetatable", call, text);
    const [table, parent] = [first && pathOf(first, text), indexOf(metatable, text)];
    if (table && parent) guesses.inheritance.push({ table, parent });
  }
  return guesses;
}

/** `Class(x):method()` as `Class.method`. */
function calleeName(callee: Expression, text: string): string | undefined {
  let method = "";
  for (
    let at: Expression | undefined = callee;
    at;
    at = at.type === "MemberExpression" ? at.base : asCall(at)?.callee
  ) {
    const path = pathOf(at, text);
    if (path) return path.join(".") + method;
    if (at.type === "MemberExpression") method = `.${at.identifier.name}`;
  }
  return undefined;
}

/** The variable that a statement gives a value or a metatable, and the expression that does so. */
function bindingIn(statement: Statement, text: string): [Expression | undefined, Expression | undefined] {
  if (statement.type === "LocalStatement" || statement.type === "AssignmentStatement")
    return [statement.variables[0], statement.init[0]];
  const call = statement.type === "CallStatement" ? statement.expression : undefined;
  return [argumentsOf("setmetatable", call, text)[0], call];
}

function sourcesOf(body: Statement[], text: string): string[] {
  const statements = statementsIn(body);
  const pending = statements.flatMap((each) => (each.type === "ReturnStatement" ? each.arguments.slice(0, 1) : []));
  const bindings = Map.groupBy(
    statements.map((statement) => bindingIn(statement, text)),
    ([target]) => target?.type === "Identifier" && target.name,
  );
  const sources = new Set<string | undefined>();
  for (let value = pending.pop(); value; value = pending.pop()) {
    const call = asCall(value);
    if (call) {
      const name = calleeName(call.callee, text);
      sources.add(name === "setmetatable" ? indexOf(call.args[1], text)?.join(".") : name);
    } else if (value.type === "LogicalExpression") pending.push(value.left, value.right);
    else if (value.type === "Identifier") {
      if (value.name === "self") sources.add("self");
      for (const [, bound] of bindings.get(value.name) ?? []) if (bound) pending.push(bound);
      bindings.delete(value.name);
    }
  }
  return [...sources].filter((name) => name !== undefined);
}

/** Each function by its start, and each declared value by its declaration's `site`. */
function indexNodes(body: Statement[]) {
  const bodies = new Map<number, Statement[]>();
  const values = new Map<number, Expression | undefined>();
  walk(body, (node) => {
    const [start] = rangeOf(node);
    if (node.type === "FunctionDeclaration") bodies.set(start, node.body);
    else if (node.type === "ReturnStatement") values.set(start, node.arguments[0]);
    else if (node.type === "TableKeyString" || node.type === "TableKey") values.set(start, node.value);
    else if (node.type === "LocalStatement" || node.type === "AssignmentStatement")
      for (const [index, target] of node.variables.entries()) values.set(rangeOf(target)[0], node.init[index]);
    return true;
  });
  return { bodies, values };
}

/** Makes a file's outline a `UserOutline`. It parses the file again, since the syntax tree has been let go. */
export function addDeprecatedGuesses({ path, text, language, outline }: SourceFile): void {
  const body = language === "lua" ? parseSource(path, text).body : [];
  const { bodies, values } = indexNodes(body);
  Object.assign(outline, outlineGuesses(body, text), { needs: needsOf({ body, text }) });
  for (const { shape, site } of outline.declarations) {
    if (shape.kind === "function") Object.assign(shape, { sources: sourcesOf(bodies.get(shape.start) ?? [], text) });
    if (shape.kind !== "table") continue;
    const value = values.get(site);
    const made = value?.type === "BinaryExpression" ? value.right : value;
    Object.assign(shape, { parent: indexOf(argumentsOf("setmetatable", made, text)[1], text) });
  }
}
