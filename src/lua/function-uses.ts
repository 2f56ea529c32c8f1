import { type Needs, type Uses, usesOf } from "./needs.ts";
import type { ParsedLua } from "./parse.ts";
import { type FunctionDeclaration, type Node, pathOf, sourceOf, walk } from "./syntax.ts";

/** What a function surely uses. Its `globals` are those that its file does not declare. */
export interface FunctionUses extends Needs, Pick<Uses, "calls"> {
  name: string;
}

/** A plugin uses its host in any branch. Other unknown names count only in code that surely runs. */
const HOST_NAME = /\b(?:vim|love|ngx|hs)\b/;

/** The outermost functions of a file, each by the last part of its name. */
function namedFunctions({ body, text }: ParsedLua): [string, FunctionDeclaration][] {
  const found: [string, FunctionDeclaration][] = [];
  const note = (target: Node | null, value: Node | undefined) => {
    const name = target && value?.type === "FunctionDeclaration" && pathOf(target, text)?.at(-1);
    if (name) found.push([name, value]);
  };
  walk(body, (node) => {
    if (node.type === "FunctionDeclaration") note(node.identifier, node);
    if (node.type === "TableKeyString") note(node.key, node.value);
    if ("init" in node) for (const [at, variable] of node.variables.entries()) note(variable, node.init[at]);
    return node.type !== "FunctionDeclaration";
  });
  return found;
}

export function functionUsesOf(parsed: ParsedLua): FunctionUses[] {
  const { text } = parsed;
  const atTop = usesOf(parsed).declared;
  return namedFunctions(parsed).map(([name, node]) => {
    const { globals, modules, calls } = usesOf({ body: node.body, text });
    const parameters = node.parameters.map((parameter) => sourceOf(parameter, text));
    const mayUseHost = HOST_NAME.test(sourceOf(node, text));
    const hosts = mayUseHost
      ? usesOf({ body: node.body, text }, true).globals.filter((each) => HOST_NAME.test(each))
      : [];
    const undeclared = [...globals, ...hosts].filter((global) => !atTop.has(global) && !parameters.includes(global));
    return { name, calls, modules, globals: undeclared };
  });
}
