import type { ParsedLua } from "./parse.ts";
import { asCall, type Node, pathOf, sourceOf, stringValue, walk } from "./syntax.ts";

/** What a chunk cannot run without. */
export interface Needs {
  modules: string[];
  /** Names that it calls or indexes, and never declares. */
  globals: string[];
}

/** Looks only at the code that surely runs: not inside functions or conditions, unless `everywhere`. */
export function needsOf({ body, text }: ParsedLua, everywhere = false): Needs {
  const [modules, used, declared] = [new Set<string>(), new Set<string>(), new Set<string>(["self"])];
  const declare = (nodes: (Node | null)[]) => {
    for (const node of nodes) if (node?.type === "Identifier") declared.add(node.name);
  };
  walk(body, (node) => {
    if (node.type === "FunctionDeclaration") declare([node.identifier, ...(everywhere ? node.parameters : [])]);
    if ("variables" in node) declare(node.variables);
    if ("variable" in node) declare([node.variable]);
    const call = asCall(node);
    const base = call?.callee ?? ("base" in node ? node.base : null);
    if (base?.type === "Identifier") used.add(base.name);
    const [argument] = call?.args ?? [];
    if (call && argument?.type === "StringLiteral" && pathOf(call.callee, text)?.join() === "require")
      modules.add(stringValue(sourceOf(argument, text)));
    return everywhere || !/^(?:FunctionDeclaration|IfStatement|LogicalExpression)$/.test(node.type);
  });
  return { modules: [...modules], globals: [...used].filter((name) => !declared.has(name)) };
}
