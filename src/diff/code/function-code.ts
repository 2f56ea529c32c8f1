import { certainDefaults, LITERAL_TYPES, returnsIn } from "../../lua/certain.ts";
import { codeTokens } from "../../lua/scanner.ts";
import { asCall, type FunctionDeclaration, type Node, pathOf, sourceOf, walk } from "../../lua/syntax.ts";
import { type FileCode, failsOnlyWithout, type Known, parameterNames, trace } from "./trace.ts";

/**
 * What a function does when a value is left out. One that is `stored` only goes where nil may go too, such as into a
 * table or a result. One that is `passed` goes on to code that is not followed.
 */
export type NilUse = "fails" | "may fail" | "tested" | "stored" | "passed" | "unused";

const TAKES_ANYTHING = /^(?:print|tostring)$/;
const COMPARES_WITH_ANYTHING = /^(?:==|~=|not)$/;

/** The expressions that a node, leaving aside what is nested in it, tests or gives a value. */
function testedBy(node: Node): Node[] {
  const call = asCall(node);
  if (call) return call.callee.type === "Identifier" && call.callee.name === "type" ? call.args : [];
  if ("condition" in node) return [node.condition];
  if (node.type === "LogicalExpression") return [node.left];
  if (node.type === "AssignmentStatement") return node.variables;
  if (!("operator" in node && COMPARES_WITH_ANYTHING.test(node.operator))) return [];
  return "left" in node ? [node.left, node.right] : [node.argument];
}

/** A function's definition, for the questions that its comment leaves open. A name may be a field's, as in `options.port`. */
export class FunctionCode {
  readonly #node: FunctionDeclaration;
  readonly #file: FileCode;
  #nodes: Node[] | undefined;

  constructor(node: FunctionDeclaration, file: FileCode) {
    this.#node = node;
    this.#file = file;
  }

  /** The nodes of its body, without the keys in `t.key` and `{ key = 1 }`, which look like variables. */
  get #inside(): Node[] {
    if (this.#nodes) return this.#nodes;
    const nodes: Node[] = [];
    walk(this.#node.body, (node) => nodes.push(node) > 0);
    const keys = new Set<Node>(
      nodes.flatMap((node) =>
        node.type === "MemberExpression" ? node.identifier : node.type === "TableKeyString" ? node.key : [],
      ),
    );
    this.#nodes = nodes.filter((node) => !keys.has(node));
    return this.#nodes;
  }

  #nameOf(node: Node): string | undefined {
    return pathOf(node, this.#file.text)?.join(".");
  }

  /** Its parameters and body, without comments and layout. */
  get text(): string {
    return [...parameterNames(this.#node), ...this.#tokens].join(" ");
  }

  get isEmpty(): boolean {
    return this.#node.body.length === 0;
  }

  takes(parameter: string): boolean {
    return parameterNames(this.#node).includes(parameter);
  }

  get #tokens(): string[] {
    return this.#node.body.flatMap((each) => codeTokens(sourceOf(each, this.#file.text)).map(({ text }) => text));
  }

  /** The tokens of its body that stand next to a name. While these stay, the body treats that name as it did. */
  usesOf(name: string): string {
    return this.#tokens.flatMap((word, at, words) => (word === name ? [words[at - 1], words[at + 1]] : [])).join(" ");
  }

  /** The keys that it reads from a parameter or writes to it. */
  keysOf(name: string): string[] {
    const paths = this.#inside.map((node) => (node.type === "MemberExpression" ? pathOf(node, this.#file.text) : null));
    return [...new Set(paths.flatMap((path) => (path?.length === 2 && path[0] === name ? path.slice(1) : [])))];
  }

  /** Whether `keysOf` is all that it does with a table, which it does not hand to other code. */
  readsAllOf(name: string): boolean {
    const isNamed = (node: Node) => node.type === "Identifier" && node.name === name;
    const looksInto = (node: Node) => (node.type === "MemberExpression" ? [node.base] : testedBy(node));
    const seen = new Set(this.#inside.flatMap(looksInto));
    return this.#inside.every((node) => !isNamed(node) || seen.has(node));
  }

  /** Whether it moves arguments from one parameter to another, so that they may come in other places. */
  get shiftsArguments(): boolean {
    const names = parameterNames(this.#node);
    const isParameter = (node: Node | undefined) => node?.type === "Identifier" && names.includes(node.name);
    return this.#inside.some(
      (node) =>
        node.type === "AssignmentStatement" &&
        node.variables.some((target, at) => isParameter(target) && isParameter(node.init[at])),
    );
  }

  /** `absent` are the other parameters and fields that the caller leaves out. */
  nilUse(name: string, absent: string[] = []): NilUse {
    const run = (value: Known) => {
      const known = new Map<string, Known>(parameterNames(this.#node).map((each) => [each, "given"]));
      for (const each of absent) known.set(each, "nil");
      return trace(this.#node, known.set(name, value), this.#file);
    };
    const [without, given] = [run("nil"), run("given")];
    const hasOwnFailure = [...without.failures].some((each) => !given.failures.has(each));
    if (failsOnlyWithout(without, given) || (hasOwnFailure && !without.mayReturn)) return "fails";
    if (hasOwnFailure) return "may fail";
    const isNamed = (node: Node) => this.#nameOf(node) === name;
    if (this.#inside.some((node) => testedBy(node).some(isNamed))) return "tested";
    const uses = this.#inside.filter(isNamed);
    if (uses.length === 0) return "unused";
    const stored = this.#storedValues;
    return uses.every((node) => stored.has(node)) ? "stored" : "passed";
  }

  /** The expressions that it returns, or puts in a field, or prints. A variable may carry a value anywhere. */
  get #storedValues(): Set<Node> {
    const storedBy = (node: Node): Node[] => {
      const call = asCall(node);
      if (call) return TAKES_ANYTHING.test(this.#nameOf(call.callee) ?? "") ? call.args : [];
      if (node.type === "ReturnStatement") return node.arguments;
      if (node.type === "TableConstructorExpression") return node.fields.map(({ value }) => value);
      return node.type === "AssignmentStatement" && node.variables.every((each) => "base" in each) ? node.init : [];
    };
    return new Set(this.#inside.flatMap(storedBy));
  }

  /** The constant that stands in for a value that is left out, as Lua source. */
  defaultOf(name: string): string | undefined {
    const { text, assignedOnce } = this.#file;
    const fallbacks = this.#inside.flatMap((node) => {
      if (node.type !== "LogicalExpression" || node.operator !== "or" || this.#nameOf(node.left) !== name) return [];
      const value = assignedOnce.get(this.#nameOf(node.right) ?? "") ?? node.right;
      return value.type in LITERAL_TYPES ? sourceOf(value, text) : [];
    });
    return certainDefaults(this.#node, text).get(name) ?? (new Set(fallbacks).size === 1 ? fallbacks[0] : undefined);
  }

  /** The most values that a `return` spells out, and whether one ends in a call or `...`, which may give any number. */
  get results(): { most: number; isOpen: boolean } {
    const results = { most: 0, isOpen: false };
    for (const values of returnsIn(this.#node.body)) {
      const last = values.at(-1);
      const isOpen = last !== undefined && (asCall(last) !== null || last.type === "VarargLiteral");
      const told = values.findLastIndex(({ type }) => type !== "NilLiteral") + 1;
      results.most = Math.max(results.most, told - Number(isOpen));
      results.isOpen ||= isOpen;
    }
    return results;
  }
}
