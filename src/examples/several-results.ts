import type { ProjectFiles } from "../files/project-files.ts";
import type { FunctionNode, Graph } from "../graph/graph.ts";
import type { ParsedLua } from "../lua/parse.ts";
import { asCall, type FunctionDeclaration, type Node, rangeOf, sourceOf, walk } from "../lua/syntax.ts";
import { parseSource } from "../sources/source-file.ts";
import { namesOf } from "./read/expressions.ts";

const GIVES_SEVERAL = /^(?:gsub|find|unpack|x?pcall|modf|next|i?pairs)$/;
const FAILURE = /^(?:nil|false)$/;

function returnsSeveral(definition: FunctionDeclaration, text: string): boolean {
  const isSeveral = ([first, second]: Node[]) => {
    if (!first || FAILURE.test(sourceOf(first, text))) return false;
    return second !== undefined || (asCall(first) !== null && GIVES_SEVERAL.test(namesOf(first).at(-1) ?? ""));
  };
  let isFound = false;
  walk(definition.body, (node) => {
    isFound ||= node.type === "ReturnStatement" && isSeveral(node.arguments);
    return node.type !== "FunctionDeclaration";
  });
  return isFound;
}

/** The offsets at which those functions of a file end that may return several values when they succeed. */
function endsOfSeveral({ body, text }: ParsedLua): Set<number> {
  const ends = new Set<number>();
  walk(body, (node) => {
    if (node.type === "FunctionDeclaration" && returnsSeveral(node, text)) ends.add(rangeOf(node)[1]);
    return true;
  });
  return ends;
}

/** Gives a test of whether a function's code returns several values, of which an assertion sees only the first. */
export function severalResultsTest({ chunks }: Graph, files: ProjectFiles): (node: FunctionNode) => boolean {
  const tests = new Map<string, (lastToken: number) => boolean>();
  const testFor = (file: string) => {
    const parsed = parseSource(file, files.read(file) ?? "");
    const [ends, { tokenStarts }] = [endsOfSeveral(parsed), parsed];
    return (lastToken: number) => ends.has((tokenStarts[lastToken] ?? -1) + "end".length);
  };
  return ({ definition }) => {
    const { file, isNative = true } = chunks[definition.chunk] ?? {};
    if (isNative || file === undefined) return false;
    if (!tests.has(file)) tests.set(file, testFor(file));
    return tests.get(file)?.(definition.end) ?? false;
  };
}
