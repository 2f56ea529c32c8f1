import { type Constant, type Folding, fieldOf, fold, isTruthy } from "../lua/constants.ts";
import type { DataFile } from "../lua/data-file.ts";
import { capturesOf, fromLuaPattern } from "../lua/patterns.ts";
import { type Expression, pathOf, type Statement } from "../lua/syntax.ts";

/** One of the rules by which `config.ld` links a reference to another site. */
export interface SeeHandler {
  line: number;
  /** False if its function does more than format text, and so gives no address. */
  isUnderstood: boolean;
  /** Undefined if the reference is not this rule's. */
  apply(reference: string): { label?: string | undefined; url?: string | undefined } | undefined;
}

const UNKNOWN: Constant[] = [undefined];

/** Follows assignments and branches to a `return`, and gives its values; null if the block ends without one. */
function follow(body: Statement[], variables: Map<string, Constant>, folding: Folding): Constant[] | null {
  for (const statement of body) {
    if (statement.type === "ReturnStatement") return statement.arguments.map((each) => fold(each, folding));
    if (statement.type === "IfStatement") {
      const tests = statement.clauses.map((clause) => ("condition" in clause ? fold(clause.condition, folding) : true));
      const taken = tests.findIndex((test) => test === undefined || isTruthy(test));
      if (taken >= 0 && tests[taken] === undefined) return UNKNOWN;
      const results = follow(statement.clauses[taken]?.body ?? [], variables, folding);
      if (results) return results;
    } else if (statement.type === "LocalStatement" || statement.type === "AssignmentStatement") {
      const values = statement.init.map((each) => fold(each, folding));
      for (const [index, target] of statement.variables.entries()) {
        if (target.type !== "Identifier") return UNKNOWN;
        variables.set(target.name, values.length === 0 ? null : values[index]);
      }
    } else return UNKNOWN;
  }
  return null;
}

/** What a function of the file returns for some strings, as far as that can be known without running it. */
function resultsOf(written: Expression, args: string[], { folding, functions }: DataFile): Constant[] {
  const node = functions.get(pathOf(written, folding.text)?.join(".") ?? "") ?? written;
  if (node.type !== "FunctionDeclaration") return UNKNOWN;
  const variables = new Map<string, Constant>(
    node.parameters.map((each, index) => [each.type === "Identifier" ? each.name : "...", args[index] ?? null]),
  );
  const lookup = ([root = "", ...keys]: string[]) =>
    variables.has(root) ? fieldOf(variables.get(root), ...keys) : folding.lookup([root, ...keys]);
  return follow(node.body, variables, { ...folding, lookup }) ?? UNKNOWN;
}

function handlerOf(pattern: RegExp, action: Expression, line: number, data: DataFile): SeeHandler {
  const linkFor = (captures: string[]) => {
    const [first, second] = resultsOf(action, captures, data);
    // `custom_see_handler` returns the two, and `custom_references` a table of them.
    const parts = typeof first === "string" ? [first, second] : [fieldOf(first, "label"), fieldOf(first, "href")];
    const [label, url] = parts.map((part) => (typeof part === "string" ? part : undefined));
    return { label, url };
  };
  return {
    line,
    isUnderstood: linkFor(Array.from({ length: 9 }, () => "x")).url !== undefined,
    apply(reference) {
      const match = pattern.exec(reference);
      return match ? linkFor(capturesOf(match)) : undefined;
    },
  };
}

/** The calls of `custom_see_handler` and the entries of `custom_references`. */
export function seeHandlersOf(data: DataFile): SeeHandler[] {
  const called = data.calls.flatMap(({ name, args: [written], nodes: [, action], line }) => {
    const pattern = name === "custom_see_handler" && typeof written === "string" ? fromLuaPattern(written) : null;
    return pattern && action ? handlerOf(pattern, action, line, data) : [];
  });
  const { node, line = 1 } = data.globals.get("custom_references") ?? {};
  const prefixed = (node?.type === "TableConstructorExpression" ? node.fields : []).flatMap((field) =>
    field.type === "TableKeyString" ? handlerOf(new RegExp(`^${field.key.name}:([^:]*)`), field.value, line, data) : [],
  );
  return [...prefixed, ...called];
}
