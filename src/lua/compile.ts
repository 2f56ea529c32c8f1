import { limits } from "../model/limits.ts";
import type { ParsedLua } from "./parse.ts";
import type { FunctionTerm, Program, Span, Step, TableTerm, Term } from "./program.ts";
import { requiredBy } from "./requires.ts";
import { codeTokens } from "./scanner.ts";
import { isFailure, strictParse } from "./strict-parse.ts";
import {
  asCall,
  type Call,
  type Expression,
  type FunctionDeclaration,
  type Node,
  rangeOf,
  type Statement,
  sourceOf,
  stringValue,
  type TableConstructorExpression,
} from "./syntax.ts";

const UNKNOWN: Term = { kind: "unknown" };
const COMPOUND_ASSIGNMENT = /^\s*[-+*/%^|&.]+=/;
const IF_EXPRESSION_WORD = /^[\s)]*(then|elseif|else)\b/;

/** Such a number has no one text: `1e3` is written `1000.0` from Lua 5.3 on, and `1000` before. */
function isWholeFloat(literal: string, value: number): boolean {
  return Number.isInteger(value) && !(/^(?:\d+|0x[\da-f]+)$/i.test(literal) && Number.isSafeInteger(value));
}

/** Turns syntax into a program. It undoes what lowering did to the meaning, by looking at the original text. */
class Compiler {
  readonly #text: string;
  /** Where `#text` starts in the file. */
  readonly #shift: number;
  readonly #keepsAllFields: boolean;
  #depth = 0;

  constructor(text: string, shift: number, keepsAllFields = false) {
    this.#keepsAllFields = keepsAllFields;
    this.#text = text;
    this.#shift = shift;
  }

  block(body: Statement[]): Step[] {
    return body.flatMap((statement) => this.#step(statement));
  }

  #span(first: Node, last: Node = first): Span {
    return [rangeOf(first)[0] + this.#shift, rangeOf(last)[1] + this.#shift];
  }

  /** The code after a node, up to an offset. Comments are left out, since a program must not depend on them. */
  #codeAfter(node: Node, end: number): string {
    const gap = this.#text.slice(rangeOf(node)[1], end);
    return gap.includes("--") ? codeTokens(gap).reduce((code, { text }) => `${code} ${text}`, "") : gap;
  }

  #between(left: Node, right: Node): string {
    return this.#codeAfter(left, rangeOf(right)[0]);
  }

  /** The list that ends `parent`. The tree has no parentheses, so `(f())` shows only by a closer too many. */
  #values(nodes: Expression[], parent: Node, ownClosers = 0): Term[] {
    const terms = this.#terms(nodes);
    const last = terms.at(-1);
    if (last?.kind !== "call") return terms;
    const closers = this.#codeAfter(nodes.at(-1) as Node, rangeOf(parent)[1]).split(")").length - 1;
    if (closers > ownClosers) last.isTruncated = true;
    return terms;
  }

  #terms(nodes: Expression[]): Term[] {
    return nodes.map((node) => this.#term(node));
  }

  #step(node: Statement): Step | Step[] {
    const start = rangeOf(node)[0] + this.#shift;
    switch (node.type) {
      case "LocalStatement": {
        const sites = node.variables.map((variable) => this.#span(variable)[0]);
        const names = node.variables.map(({ name }) => name);
        return { kind: "local", start, names, sites, values: this.#values(node.init, node) };
      }
      case "AssignmentStatement": {
        const sites = node.variables.map((variable) => this.#span(variable)[0]);
        const isCompound = COMPOUND_ASSIGNMENT.test(this.#between(node.variables[0] as Node, node.init[0] as Node));
        const values = isCompound ? [UNKNOWN] : this.#values(node.init, node);
        return { kind: "assign", start, targets: this.#terms(node.variables), sites, values };
      }
      case "FunctionDeclaration": {
        const target = this.#term(node.identifier as Expression);
        const assign: Step = {
          kind: "assign",
          start,
          targets: [target],
          sites: [start],
          values: [this.#function(node)],
        };
        if (!node.isLocal || target.kind !== "name") return assign;
        return [{ kind: "local", start, names: [target.name], sites: [-1], values: [] }, assign];
      }
      case "CallStatement":
        return /^continue\b/.test(this.#text.slice(rangeOf(node)[0], rangeOf(node)[0] + 9))
          ? { kind: "continue", start }
          : { kind: "call", start, call: this.#term(node.expression) };
      case "ReturnStatement":
        return { kind: "return", start, values: this.#values(node.arguments, node) };
      case "IfStatement": {
        const clauses = node.clauses.map((clause) => ({
          test: "condition" in clause ? this.#term(clause.condition) : null,
          body: this.block(clause.body),
          span: this.#span(clause, clause.body.at(-1)),
        }));
        return { kind: "if", start, clauses };
      }
      case "DoStatement":
        return { kind: "do", start, body: this.block(node.body) };
      case "WhileStatement":
      case "RepeatStatement": {
        const kind = node.type === "WhileStatement" ? "while" : "repeat";
        return { kind, start, test: this.#term(node.condition), body: this.block(node.body) };
      }
      case "ForNumericStatement": {
        const values = this.#terms([node.start, node.end, ...(node.step ? [node.step] : [])]);
        return { kind: "count", start, names: [node.variable.name], values, body: this.block(node.body) };
      }
      case "ForGenericStatement": {
        const names = node.variables.map(({ name }) => name);
        return { kind: "each", start, names, values: this.#terms(node.iterators), body: this.block(node.body) };
      }
      case "BreakStatement":
        return { kind: "break", start };
      case "GotoStatement":
        return { kind: "goto", start, label: node.label.name };
      case "LabelStatement":
        return { kind: "label", start, label: node.label.name };
      default:
        return [];
    }
  }

  /** A long chain of operators is a very deep tree. */
  #term(node: Expression): Term {
    if (this.#depth > limits.codeNesting) return UNKNOWN;
    this.#depth++;
    const term = this.#termOf(node);
    this.#depth--;
    return term;
  }

  #termOf(node: Expression): Term {
    switch (node.type) {
      case "Identifier":
        return { kind: "name", name: node.name };
      case "StringLiteral": {
        const source = sourceOf(node, this.#text);
        return /^["'[]/.test(source) ? { kind: "constant", value: stringValue(source) } : UNKNOWN;
      }
      case "NumericLiteral":
        return node.raw === sourceOf(node, this.#text) && !isWholeFloat(node.raw, node.value)
          ? { kind: "constant", value: node.value }
          : UNKNOWN;
      case "BooleanLiteral":
      case "NilLiteral":
        return { kind: "constant", value: node.value };
      case "VarargLiteral":
        return { kind: "varargs" };
      case "MemberExpression":
        return { kind: "index", base: this.#term(node.base), key: { kind: "constant", value: node.identifier.name } };
      case "IndexExpression":
        return { kind: "index", base: this.#term(node.base), key: this.#term(node.index) };
      case "UnaryExpression":
        return { kind: "unary", operator: node.operator, operand: this.#term(node.argument) };
      case "BinaryExpression":
      case "LogicalExpression": {
        const word = node.operator === "or" && IF_EXPRESSION_WORD.exec(this.#between(node.left, node.right))?.[1];
        if (word === "then") return this.#term(node.right);
        const operator = word ? "either" : node.operator;
        return { kind: "binary", operator, left: this.#term(node.left), right: this.#term(node.right) };
      }
      case "FunctionDeclaration":
        return this.#function(node);
      case "TableConstructorExpression":
        return this.#table(node);
      default:
        return this.#call(asCall(node) as Call, node);
    }
  }

  #call({ callee, args }: Call, node: Node): Term {
    const isMethod = callee.type === "MemberExpression" && callee.indexer === ":";
    const isRequire = callee.type === "Identifier" && callee.name === "require";
    return {
      kind: "call",
      callee: this.#term(isMethod ? callee.base : callee),
      method: isMethod ? callee.identifier.name : null,
      args: this.#values(args, node, 1),
      required: isRequire && args[0] ? requiredBy(args[0], this.#text) : null,
    };
  }

  #function(node: FunctionDeclaration): FunctionTerm {
    const { identifier, parameters, body } = node;
    const params = parameters.flatMap((parameter) => (parameter.type === "Identifier" ? parameter.name : []));
    const isVariadic = params.length < parameters.length;
    if (identifier?.type === "MemberExpression" && identifier.indexer === ":") params.unshift("self");
    const bodySpan = body[0] ? this.#span(body[0], body.at(-1)) : null;
    return { kind: "function", span: this.#span(node), params, isVariadic, body: bodySpan };
  }

  #table(node: TableConstructorExpression): TableTerm {
    // A loop over what is kept runs into its own limit, which is then reported.
    const mostKept = limits.loopTurns + 1;
    const isCut = !this.#keepsAllFields && node.fields.length > mostKept;
    const mayHoldCode = ({ type }: Expression) => !type.endsWith("Literal") && type !== "TableConstructorExpression";
    const kept = isCut ? node.fields.filter(({ value }, index) => index < mostKept || mayHoldCode(value)) : node.fields;
    const fields = kept.map((field) => {
      let key: Term | null = null;
      if (field.type === "TableKey") key = this.#term(field.key);
      if (field.type === "TableKeyString") key = { kind: "constant", value: field.key.name };
      const [value = UNKNOWN] = this.#values([field.value], field);
      return { key, value, site: rangeOf(field)[0] + this.#shift };
    });
    return { kind: "table", fields, isCut };
  }
}

/** Luau's `export` makes a local, and a field of what the file returns. */
function withExports(body: Step[], names: string[]): Step[] {
  if (names.length === 0) return body;
  const fields = names.map((name): TableTerm["fields"][number] => {
    return { key: { kind: "constant", value: name }, value: { kind: "name", name }, site: -1 };
  });
  return [
    { kind: "local", start: 0, names, sites: [], values: [] },
    ...body,
    { kind: "return", start: -1, values: [{ kind: "table", fields, isCut: false }] },
  ];
}

export function programOf({ text, code, body, annotations }: ParsedLua, { keepsAllFields = false } = {}): Program {
  const steps = withExports(new Compiler(text, 0, keepsAllFields).block(body), annotations.exports);
  return { body: steps, code: code === text ? null : code };
}

/** Few functions are ever called, so parsing one again costs less than keeping them all. */
export function compileBody([start, end]: Span, text: string, { code }: Program): Step[] {
  const source = (code ?? text).slice(start, end);
  for (const grammar of ["5.3", "5.1"] as const) {
    const chunk = strictParse(source, grammar);
    if (!isFailure(chunk)) return new Compiler(text.slice(start, end), start).block(chunk.body);
  }
  return [];
}
