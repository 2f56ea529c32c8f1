import type { ParsedLua } from "./parse.ts";
import { requiredBy } from "./requires.ts";
import { asCall, type Node, pathOf, walk } from "./syntax.ts";

/** What a chunk cannot run without. */
export interface Needs {
  modules: string[];
  /** Names that it calls or indexes, and never declares. */
  globals: string[];
}

export interface Uses extends Needs {
  declared: Set<string>;
  /** `owner` is the name before the last dot, if there is one. */
  calls: { owner: string | undefined; name: string; argumentCount: number }[];
}

/** Looks only at the code that surely runs: not inside functions or conditions, unless `everywhere`. */
export function usesOf({ body, text }: Pick<ParsedLua, "body" | "text">, everywhere = false): Uses {
  const [modules, used, declared] = [new Set<string>(), new Set<string>(), new Set<string>(["self"])];
  const calls: Uses["calls"] = [];
  const declare = (nodes: (Node | null)[]) => {
    for (const node of nodes) if (node?.type === "Identifier") declared.add(node.name);
  };
  walk(body, (node) => {
    if (node.type === "FunctionDeclaration") {
      declare([node.identifier, ...(everywhere ? node.parameters : [])]);
      const [owner, member] = (node.identifier && pathOf(node.identifier, text)) ?? [];
      if (owner && member) used.add(owner);
    }
    if ("variables" in node) declare(node.variables);
    if ("variable" in node) declare([node.variable]);
    const call = asCall(node);
    const base = call?.callee ?? ("base" in node ? node.base : null);
    if (base?.type === "Identifier") used.add(base.name);
    if (call) {
      const { callee, args } = call;
      const path = pathOf(callee, text) ?? (callee.type === "MemberExpression" ? [callee.identifier.name] : []);
      calls.push({ owner: path.at(-2), name: path.at(-1) ?? "", argumentCount: args.length });
      const required = args[0] && path.join() === "require" ? requiredBy(args[0], text) : null;
      if (required?.form === "name" || required?.form === "path") modules.add(required.written);
    }
    return everywhere || !/^(?:FunctionDeclaration|IfStatement|LogicalExpression)$/.test(node.type);
  });
  return { modules: [...modules], globals: [...used].filter((name) => !declared.has(name)), declared, calls };
}

export function needsOf(parsed: Pick<ParsedLua, "body" | "text">): Needs {
  const { modules, globals } = usesOf(parsed);
  return { modules, globals };
}
