import { asCall, type Expression, indexTarget, innerBlocks, pathOf, type Statement } from "./syntax.ts";

export interface Results {
  returnsValue: boolean;
  /** The metatables that the returned values are given, and the functions that they come from, as dotted names. */
  sources: string[];
}

/** `Class(x):method()` as `Class.method`. */
function calleeName(callee: Expression, text: string): string | undefined {
  let [at, method] = [callee, ""];
  for (;;) {
    const path = pathOf(at, text);
    if (path) return path.join(".") + method;
    if (at.type === "MemberExpression") method = `.${at.identifier.name}`;
    const inner = at.type === "MemberExpression" ? at.base : asCall(at)?.callee;
    if (!inner) return undefined;
    at = inner;
  }
}

/** What a function's body gives back, as far as its own statements tell. */
export function resultsOf(body: Statement[], text: string): Results {
  const returned: Expression[] = [];
  const bound = new Map<string, Expression[]>();
  const bind = (target: Expression | undefined, value: Expression | undefined) => {
    if (target?.type !== "Identifier" || !value) return;
    if (!bound.get(target.name)?.push(value)) bound.set(target.name, [value]);
  };
  const visit = (statement: Statement) => {
    if (statement.type === "ReturnStatement") returned.push(...statement.arguments.slice(0, 1));
    else if (statement.type === "LocalStatement" || statement.type === "AssignmentStatement")
      bind(statement.variables[0], statement.init[0]);
    else if (statement.type === "CallStatement") {
      const call = asCall(statement.expression);
      if (call?.callee.type === "Identifier" && call.callee.name === "setmetatable")
        bind(call.args[0], statement.expression);
    } else for (const block of innerBlocks(statement)) block.forEach(visit);
  };
  body.forEach(visit);

  const returnsValue = returned.length > 0;
  const sources = new Set<string | undefined>();
  for (let value = returned.pop(); value; value = returned.pop()) {
    const call = asCall(value);
    if (call) {
      const name = calleeName(call.callee, text);
      sources.add(name === "setmetatable" ? indexTarget(call.args[1], text)?.join(".") : name);
    } else if (value.type === "LogicalExpression") returned.push(value.left, value.right);
    else if (value.type === "Identifier") {
      if (value.name === "self") sources.add("self");
      for (const earlier of bound.get(value.name) ?? []) returned.push(earlier);
      bound.delete(value.name);
    }
  }
  return { returnsValue, sources: [...sources].filter((name) => name !== undefined) };
}
