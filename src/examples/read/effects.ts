// What a piece of a test reads, calls and may change. Tests are not run, so a call is judged by its place and its name.

import { isStandardGlobal } from "../../lua/standard-names.ts";
import { asCall, type Call, type Node, rangeOf, sourceOf, walk } from "../../lua/syntax.ts";
import { isAssertion } from "./assertions.ts";
import { codeOf } from "./code-text.ts";
import { chainOf, type Expressions, namesOf } from "./expressions.ts";
import { spelling, wordsOf } from "./spelling.ts";
import { isShared, type Step, type Value } from "./values.ts";

const ONLY_READS = /^(?:print|write|type|tostring|assert)$/;
const LONGEST_ARGUMENT = 40;
const METAMETHODS: Record<string, string> = {
  "+": "__add",
  "-": "__sub",
  "*": "__mul",
  "/": "__div",
  "%": "__mod",
  "^": "__pow",
  "..": "__concat",
  "==": "__eq",
  "<": "__lt",
  "<=": "__le",
};
const UNARY_METAMETHODS: Record<string, string> = { "-": "__unm", "#": "__len" };

export interface Effects extends Pick<Step, "calls" | "operators" | "requires"> {
  reads: Set<Value>;
  changes: Set<Value>;
  /** Given to a call that is not thought to change them. */
  passes: Set<Value>;
  hasAssertion: boolean;
  hasFunction: boolean;
  /** It calls a function that the file itself defines. */
  callsHelper: boolean;
  /** It replaces a part of Lua or of a module. */
  mocks: boolean;
}

/** The names that are declared inside some code, each with the offsets between which it is visible. */
function innerNames(node: Node): [name: string, from: number, to: number][] {
  if (!("body" in node)) return [];
  const [start, end] = rangeOf(node);
  const visible = (names: (Node | null)[], from: number) =>
    names.flatMap(
      (name): ReturnType<typeof innerNames> => (name?.type === "Identifier" ? [[name.name, from, end]] : []),
    );
  const bodyStart = node.body[0] ? rangeOf(node.body[0])[0] : end;
  const heads = "parameters" in node ? node.parameters : "variables" in node ? node.variables : [];
  const own = "variable" in node ? [node.variable] : heads;
  const locals = node.body.flatMap((statement) => {
    if (statement.type === "LocalStatement") return visible(statement.variables, rangeOf(statement)[1]);
    return "isLocal" in statement && statement.isLocal ? visible([statement.identifier], start) : [];
  });
  return [...visible(own, bodyStart), ...locals];
}

/** The identifiers directly in a node that use no variable. */
function namingIdentifiers(node: Node): (Node | null)[] {
  if (node.type === "MemberExpression") return [node.identifier];
  if (node.type === "TableKeyString") return [node.key];
  if (node.type === "FunctionDeclaration") return node.parameters;
  if (node.type === "LocalStatement" || node.type === "ForGenericStatement") return node.variables;
  if (node.type === "ForNumericStatement") return [node.variable];
  return "label" in node ? [node.label] : [];
}

class Survey {
  readonly effects: Effects = {
    reads: new Set(),
    changes: new Set(),
    passes: new Set(),
    calls: [],
    requires: [],
    operators: [],
    hasAssertion: false,
    hasFunction: false,
    callsHelper: false,
    mocks: false,
  };
  readonly #expressions: Expressions;
  readonly #inner: ReturnType<typeof innerNames> = [];
  readonly #skipped = new Set<Node | null>();
  readonly #statementCalls = new Set<Node>();

  constructor(expressions: Expressions) {
    this.#expressions = expressions;
  }

  /** The value that a chain starts with, unless its variable is declared inside the code. */
  #rootOf(node: Node): Value | undefined {
    const root = chainOf(node).at(-1);
    if (root?.type !== "Identifier") return undefined;
    const [at] = rangeOf(root);
    const isInner = this.#inner.some(([name, from, to]) => name === root.name && from <= at && at < to);
    return isInner ? undefined : this.#expressions.rootOf(root);
  }

  visit(node: Node): boolean {
    const { effects } = this;
    this.#inner.push(...innerNames(node));
    for (const identifier of namingIdentifiers(node)) this.#skipped.add(identifier);
    const value = node.type === "Identifier" && !this.#skipped.has(node) ? this.#rootOf(node) : undefined;
    if (value) effects.reads.add(value);
    if (value?.hasEffects) effects.changes.add(value);
    if (node.type === "FunctionDeclaration") effects.hasFunction = true;
    if (node.type === "BinaryExpression") this.#operate(METAMETHODS[node.operator], node.left);
    if (node.type === "UnaryExpression") this.#operate(UNARY_METAMETHODS[node.operator], node.argument);
    if (node.type === "CallStatement") this.#statementCalls.add(node.expression);
    if (node.type === "AssignmentStatement")
      for (const [at, target] of node.variables.entries()) this.#assign(target, node.init[at]);
    if (node.type === "FunctionDeclaration" && node.identifier) this.#assign(node.identifier, node);

    const [call, required] = [asCall(node), this.#expressions.requiredBy(node)];
    if (required) effects.requires.push({ text: codeOf(node, this.#expressions.parsed), required });
    else if (call) this.#call(call, this.#statementCalls.has(node));
    return !required;
  }

  #operate(metamethod: string | undefined, operand: Node | undefined): void {
    const path = metamethod && operand && this.#rootOf(operand) && this.#expressions.pathTo(operand);
    if (path) this.effects.operators.push({ callee: { ...path, keys: [...path.keys, metamethod] }, arguments: [] });
  }

  #assign(target: Node, assigned: Node | undefined): void {
    const value = this.#rootOf(target);
    if (!value) return;
    this.effects.changes.add(value);
    const isStandIn = assigned?.type === "FunctionDeclaration" || assigned?.type === "TableConstructorExpression";
    if (target.type !== "Identifier" && isShared(value) && isStandIn) this.effects.mocks = true;
  }

  #call(call: Call, isStatement: boolean): void {
    const { effects } = this;
    const { callee, args } = call;
    const names = namesOf(callee);
    if (isStatement && isAssertion(call, this.#expressions)) effects.hasAssertion = true;
    const root = this.#rootOf(callee);
    if (spelling.makesMock.test(names[0] ?? "") && root?.madeBy === "outside") effects.mocks = true;
    if (root?.isFunction) effects.callsHelper = true;
    const path = root ? this.#expressions.pathTo(callee) : null;
    const described = args.map((argument) => {
      const text = sourceOf(argument, this.#expressions.parsed.text);
      return { kind: argument.type, text: text.length <= LONGEST_ARGUMENT ? text : "…" };
    });
    const isOfLua = typeof path?.root === "string" && path.keys.length === 0 && isStandardGlobal(path.root);
    if (path && !isOfLua) effects.calls.push({ callee: path, arguments: described });
    if (isOfLua && path.root === "tostring") this.#operate("__tostring", args[0]);

    const name = this.#expressions.realNamesOf(callee).at(-1) ?? "";
    if (root?.madeBy === "outside" && ONLY_READS.test(name)) return;
    const given = [root, ...args.map((argument) => (asCall(argument) ? undefined : this.#rootOf(argument)))];
    const objects = given.filter((each) => each !== undefined).filter((each) => !each.isImmutable && !isShared(each));
    const isIterator = callee.type === "Identifier" && args.length === 0;
    const changes = isStatement || isIterator || spelling.changesArguments.test(wordsOf(name));
    for (const object of objects) (changes ? effects.changes : effects.passes).add(object);
    // A call whose result is dropped is there for an effect, which with no object to act on is on its module.
    const changesModule = objects.length === 0 || spelling.changesModule.test(wordsOf(name));
    const isOfModule = root && isShared(root) && !path?.keys.includes(null);
    if (isOfModule && isStatement && changesModule) effects.changes.add(root);
  }
}

export function effectsOf(nodes: Node[], expressions: Expressions): Effects {
  const survey = new Survey(expressions);
  walk(nodes, (node) => survey.visit(node));
  return survey.effects;
}

/** Some values, with those that a change to them may reach: an object's sources, or a member's module. */
export function withSources(values: Iterable<Value>): Set<Value> {
  // The set grows while it is walked.
  const reached = new Set(values);
  for (const value of reached)
    for (const source of value.sources)
      if (!source.isImmutable && isShared(source) === isShared(value)) reached.add(source);
  return reached;
}
