import { isCodeFile, isTealFile } from "../files/paths.ts";
import { parseLua } from "../lua/parse.ts";
import { codeTokens } from "../lua/scanner.ts";
import { asCall, type FunctionDeclaration, type Node, pathOf, rangeOf, sourceOf, walk } from "../lua/syntax.ts";
import type { Documented } from "../model/api.ts";
import { lastPart } from "../model/walk.ts";

/** What a function does when it is given nil for a parameter. */
export type NilUse = "raises" | "copes" | "unknown";

const COMPARES_WITH_ANYTHING = /^(?:==|~=|not)$/;
const BRANCHES = /Clause$|^(?:While|ForNumeric|ForGeneric)Statement$|^(?:FunctionDeclaration|LogicalExpression)$/;

const isNamed = (node: Node | undefined, name: string) => node?.type === "Identifier" && node.name === name;

function operandsOf(node: Node): Node[] {
  if ("left" in node) return [node.left, node.right];
  return node.type === "UnaryExpression" ? [node.argument] : [];
}

function calls(node: Node | undefined, callee: string): Node[] | undefined {
  const call = node && asCall(node.type === "CallStatement" ? node.expression : node);
  return call && isNamed(call.callee, callee) ? call.args : undefined;
}

/** Whether a node, leaving aside what is nested in it, tests the variable or gives it a value. */
function tests(node: Node, name: string): boolean {
  const tested = [
    ...("condition" in node ? [node.condition] : []),
    ...(node.type === "LogicalExpression" ? [node.left] : []),
    ...("operator" in node && COMPARES_WITH_ANYTHING.test(node.operator) ? operandsOf(node) : []),
    ...(node.type === "AssignmentStatement" && node.init.every(({ type }) => type !== "BinaryExpression")
      ? node.variables
      : []),
    ...(calls(node, "type") ?? []),
  ];
  return tested.some((each) => isNamed(each, name));
}

/** Whether a node raises an error if the variable is nil. */
function needs(node: Node, name: string): boolean {
  const computes =
    "operator" in node && node.type !== "LogicalExpression" && !COMPARES_WITH_ANYTHING.test(node.operator);
  const needed = [
    ...("base" in node ? [node.base] : []),
    ...(computes ? operandsOf(node) : []),
    ...(node.type === "ForNumericStatement" ? [node.start, node.end] : []),
    ...["assert", "pairs", "ipairs"].flatMap((callee) => calls(node, callee)?.slice(0, 1) ?? []),
  ];
  const [first] = node.type === "IfStatement" ? node.clauses : [];
  const guard = first && "condition" in first && calls(first.body[0], "error") ? first.condition : undefined;
  const isMissing =
    guard &&
    "operator" in guard &&
    (guard.operator === "not" || (guard.operator === "==" && guard.right.type === "NilLiteral"));
  return [...needed, ...(isMissing ? operandsOf(guard) : [])].some((each) => isNamed(each, name));
}

/** A function's definition, for the questions that its comment leaves open. */
export class FunctionCode {
  readonly #node: FunctionDeclaration;
  readonly #text: string;

  constructor(node: FunctionDeclaration, text: string) {
    this.#node = node;
    this.#text = text;
  }

  /** The tokens of its body that stand next to a name. While these stay, the body treats that name as it did. */
  usesOf(name: string): string {
    const words = this.#node.body.flatMap((statement) =>
      codeTokens(sourceOf(statement, this.#text)).map(({ text }) => text),
    );
    return words.flatMap((word, at) => (word === name ? [words[at - 1], words[at + 1]] : [])).join(" ");
  }

  /** The first test of the parameter decides, or else the first use that is sure to be reached. */
  nilUse(parameter: string): NilUse {
    let use: NilUse = "unknown";
    let uncertainUntil = 0;
    walk(this.#node.body, (node) => {
      if (use !== "unknown") return false;
      const [start, end] = rangeOf(node);
      if (start >= uncertainUntil && needs(node, parameter)) use = "raises";
      else if (tests(node, parameter)) use = "copes";
      if (BRANCHES.test(node.type)) uncertainUntil = Math.max(uncertainUntil, end);
      return true;
    });
    return use;
  }

  /** The most values that a `return` spells out, and whether one ends in a call or `...`, which may give any number. */
  get results(): { most: number; isOpen: boolean } {
    const results = { most: 0, isOpen: false };
    walk(this.#node.body, (node) => {
      const last = node.type === "ReturnStatement" ? node.arguments.at(-1) : undefined;
      if (last && node.type === "ReturnStatement") {
        const isOpen = asCall(last) !== null || last.type === "VarargLiteral";
        results.most = Math.max(results.most, node.arguments.length - Number(isOpen));
        results.isOpen ||= isOpen;
      }
      return node.type !== "FunctionDeclaration";
    });
    return results;
  }
}

/** Finds items' definitions. It parses a file only when one is asked for. */
export class FunctionFinder {
  readonly #read: (file: string) => string | null;
  readonly #files = new Map<string, Map<number | string, FunctionCode[]>>();

  constructor(read: (file: string) => string | null) {
    this.#read = read;
  }

  /** A file's functions by their lines, and by the last part of their names. */
  #functionsOf(file: string): Map<number | string, FunctionCode[]> {
    const { body, text, lines } = parseLua((isCodeFile(file) && this.#read(file)) || "", { teal: isTealFile(file) });
    const found = new Map<number | string, FunctionCode[]>();
    walk(body, (node) => {
      if (node.type !== "FunctionDeclaration") return true;
      const name = node.identifier && pathOf(node.identifier, text)?.at(-1);
      for (const key of [lines.lineAt(rangeOf(node)[0]), name ?? ""]) {
        if (!found.has(key)) found.set(key, []);
        found.get(key)?.push(new FunctionCode(node, text));
      }
      return true;
    });
    return found;
  }

  find({ name, source: { file, line } }: Documented): FunctionCode | undefined {
    if (!this.#files.has(file)) this.#files.set(file, this.#functionsOf(file));
    const [atLine, named] = [line, lastPart(name)].map((key) => this.#files.get(file)?.get(key));
    return atLine?.[0] ?? (named?.length === 1 ? named[0] : undefined);
  }
}
