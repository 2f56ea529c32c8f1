// The shape of a test file: its groups, hooks and tests, in the order in which a test runner calls them.
import type { ParsedLua } from "../../lua/parse.ts";
import { asCall, type FunctionDeclaration, type Node, type Statement, sourceOf } from "../../lua/syntax.ts";
import type { Candidate } from "../candidate.ts";
import { effectsOf } from "./effects.ts";
import { Expressions, namesOf } from "./expressions.ts";
import { spelling, wordsOf } from "./spelling.ts";
import { bindingOf, type Frame, Statements } from "./statements.ts";
import { newValue, Scope, Variable } from "./values.ts";

/** A function that a runner or a host calls. */
interface Body {
  kind: "group" | "test" | "beforeEach" | "beforeAll" | "neverBefore";
  definition: FunctionDeclaration;
  scope: Scope;
  title: string;
  /** The class of a LuaUnit test or hook. */
  owner?: string | undefined;
}

const CALLBACK_KINDS = ["neverBefore", "beforeAll", "beforeEach", "group", "test"] as const;
const METHOD_KINDS = ["neverBefore", "beforeEach"] as const;

const isFunction = (node: Node | undefined): node is FunctionDeclaration => node?.type === "FunctionDeclaration";

/** `it("adds", function() … end)` and its like. */
function callbackOf(statement: Statement, scope: Scope, text: string): Body | undefined {
  const call = statement.type === "CallStatement" ? asCall(statement.expression) : null;
  const definition = call?.args.find(isFunction);
  if (!call || !definition) return undefined;
  const [first] = call.args;
  const title = first && first !== definition ? sourceOf(first, text) : "";
  const names = namesOf(call.callee);
  // A library may have a `setup` or a `test` of its own, but a runner's hooks have no title, and its tests do.
  const fits = (kind: Body["kind"]) =>
    names.some((name) => spelling[kind].test(name)) && (kind === "neverBefore" || kind.startsWith("before") === !title);
  const kind = CALLBACK_KINDS.find(fits);
  return kind && { kind, definition, scope, title };
}

/** The functions that a statement defines, returns or lists in a table, each with its name as written. */
function definitionsIn(statement: Statement, text: string): [name: string, FunctionDeclaration][] {
  const named = (name: Node | null | undefined, value: Node): ReturnType<typeof definitionsIn> => {
    if (isFunction(value)) return [[name ? sourceOf(name, text) : "", value]];
    const fields = value.type === "TableConstructorExpression" ? value.fields : [];
    return fields.flatMap((field) => named("key" in field ? field.key : null, field.value));
  };
  if (isFunction(statement)) return named(statement.identifier, statement);
  if (statement.type === "ReturnStatement") return statement.arguments.flatMap((value) => named(null, value));
  return "init" in statement ? statement.init.flatMap((value, at) => named(statement.variables[at], value)) : [];
}

class Suites {
  readonly statements: Statements;
  readonly #parsed: ParsedLua;
  readonly #isTest: boolean;

  constructor(parsed: ParsedLua, isTest: boolean) {
    this.statements = new Statements(parsed, isTest);
    this.#parsed = parsed;
    this.#isTest = isTest;
  }

  /** In a test file, a function that asserts nothing is a helper, and may well be one that is meant to fail. */
  #definedBodies(statement: Statement, scope: Scope): Body[] {
    const expressions = new Expressions(this.#parsed, scope);
    return definitionsIn(statement, this.#parsed.text).flatMap(([title, definition]) => {
      const [, owner, name = ""] = /^(?:(.*)[.:])?(.*)$/s.exec(title) ?? [];
      const kind = (this.#isTest && METHOD_KINDS.find((each) => spelling[each].test(name))) || "test";
      const isHelper = kind === "test" && this.#isTest && !effectsOf(definition.body, expressions).hasAssertion;
      return isHelper ? [] : { kind, definition, scope, title, owner };
    });
  }

  /** A runner collects the functions of a block first, and calls them when the block has ended. */
  runBlock(block: Statement[], start: Scope, frame: Frame, outerHooks: Body[]): void {
    const bodies: Body[] = [];
    let scope = start;
    for (const statement of block) {
      const callback = this.#isTest ? callbackOf(statement, scope, this.#parsed.text) : undefined;
      if (callback) bodies.push(callback);
      else if (statement.type === "DoStatement")
        this.#inFrame(frame, "", (inner) =>
          this.runBlock(statement.body, scope, { ...inner, assigned: frame.assigned }, outerHooks),
        );
      else {
        const defined = this.#definedBodies(statement, scope);
        const isPartOfSuite = this.#isTest && defined.length > 0 && !bindingOf(statement, this.#parsed);
        if (!isPartOfSuite) scope = this.statements.run(statement, scope, frame);
        bodies.push(...defined.map((body) => ({ ...body, scope })));
      }
    }
    const ofKind = (kind: Body["kind"]) => bodies.filter((body) => body.kind === kind);
    const hooks = [...outerHooks, ...ofKind("beforeEach")];
    for (const hook of ofKind("beforeAll")) this.#runBody(hook, frame, []);
    for (const body of bodies.filter(({ kind }) => kind === "group" || kind === "test")) {
      this.#inFrame(frame, body.title, (inner) => {
        const own = body.kind === "test" ? hooks.filter(({ owner }) => !owner || owner === body.owner) : [];
        for (const hook of own) this.#runBody(hook, inner, []);
        this.#runBody(body, inner, body.kind === "group" ? hooks : []);
      });
    }
  }

  #runBody({ definition, scope }: Body, frame: Frame, hooks: Body[]): void {
    const names = ["self", ...definition.parameters.flatMap((each) => (each.type === "Identifier" ? each.name : []))];
    this.runBlock(definition.body, scope.with(names.map((name) => new Variable(name, "unknown"))), frame, hooks);
  }

  /** Tests put modules back as they were. What they leave in variables depends on which of them are run. */
  #inFrame(outer: Frame, title: string, run: (frame: Frame) => void): void {
    const frame: Frame = {
      topics: [...outer.topics, ...(title.match(/[A-Za-z_]\w*/g) ?? [])],
      isUnfit: outer.isUnfit || (this.#isTest && spelling.expectsFailure.test(wordsOf(title))),
      assigned: new Set(),
      moduleChanges: [],
    };
    run(frame);
    for (const value of frame.moduleChanges) value.changes.pop();
    for (const variable of frame.assigned) variable.value = newValue(variable);
  }
}

/** `isTest`: the file checks a library, and is not a program that uses it. */
export function candidatesOf(parsed: ParsedLua, isTest: boolean): Candidate[] {
  const suites = new Suites(parsed, isTest);
  suites.runBlock(parsed.body, new Scope(), { topics: [], isUnfit: false, assigned: new Set(), moduleChanges: [] }, []);
  return suites.statements.candidates;
}
