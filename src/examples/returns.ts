// What a function's `return` statements show, beyond the classes that the export graph has.
import type { ProjectFiles } from "../files/project-files.ts";
import type { FunctionNode, Graph } from "../graph/graph.ts";
import { asCall, type FunctionDeclaration, type Node, rangeOf, sourceOf, walk } from "../lua/syntax.ts";
import { parseSource } from "../sources/source-file.ts";
import { namesOf } from "./read/expressions.ts";

export interface Returns {
  /** It may return several values when it succeeds, of which an assertion sees only the first. */
  several: boolean;
  /** Whenever it succeeds, it returns the object that it is called on. */
  self: boolean;
  /** Whatever it returns is true, false or nil. */
  boolean: boolean;
}

export type ReturnsOf = (node: FunctionNode) => Returns | undefined;

const GIVES_SEVERAL = /^(?:gsub|find|unpack|x?pcall|modf|next|i?pairs)$/;
const GIVES_BOOLEAN = /^(?:not|[=~]=|[<>]=?)$/;
const FAILURE = /^(?:nil|false)$/;

function isBoolean(value: Node): boolean {
  if (value.type === "LogicalExpression")
    return isBoolean(value.right) && (value.operator === "and" || isBoolean(value.left));
  return value.type === "BooleanLiteral" || ("operator" in value && GIVES_BOOLEAN.test(value.operator));
}

function returnsIn(definition: FunctionDeclaration, text: string): Returns {
  const successes: [Node, Node | undefined][] = [];
  walk(definition.body, (node) => {
    const [first, second] = node.type === "ReturnStatement" ? node.arguments : [];
    if (first && !FAILURE.test(sourceOf(first, text))) successes.push([first, second]);
    return node.type !== "FunctionDeclaration";
  });
  const givesSeveral = (value: Node) => asCall(value) !== null && GIVES_SEVERAL.test(namesOf(value).at(-1) ?? "");
  return {
    boolean: successes.length > 0 && successes.every(([first]) => isBoolean(first)),
    several: successes.some(([first, second]) => second !== undefined || givesSeveral(first)),
    self: successes.length > 0 && successes.every(([first]) => sourceOf(first, text) === "self"),
  };
}

/** Looks a file's functions up by the number of their last token. */
function returnsInFile(file: string, files: ProjectFiles): (lastToken: number) => Returns | undefined {
  const { body, text, tokenStarts } = parseSource(file, files.read(file) ?? "");
  const byLastToken = new Map<number | undefined, Returns>();
  walk(body, (node) => {
    if (node.type === "FunctionDeclaration") byLastToken.set(rangeOf(node)[1] - "end".length, returnsIn(node, text));
    return true;
  });
  return (lastToken) => byLastToken.get(tokenStarts[lastToken]);
}

/** A source file is parsed again only when one of its functions is asked about. */
export function returnsFinder({ chunks }: Graph, files: ProjectFiles): ReturnsOf {
  const byFile = new Map<string, ReturnType<typeof returnsInFile>>();
  return ({ definition }) => {
    const chunk = chunks[definition.chunk];
    if (!chunk || chunk.isNative) return undefined;
    if (!byFile.has(chunk.file)) byFile.set(chunk.file, returnsInFile(chunk.file, files));
    return byFile.get(chunk.file)?.(definition.end);
  };
}
