// Follows a function's branches with some of its arguments known to be nil, to see whether it then fails.
import {
  asCall,
  type Call,
  type Expression,
  type FunctionDeclaration,
  type Node,
  pathOf,
  type Statement,
  sourceOf,
  stringValue,
} from "../../lua/syntax.ts";

/** What is known of a value. `given` is anything but nil and false; a string's text stands after a quote. */
export type Known = "nil" | "false" | "given" | "unknown" | `"${string}`;

/** The file that a function is in. */
export interface FileCode {
  text: string;
  /** The functions and other values of the dotted names that it sets just once. */
  assignedOnce: Map<string, Node | undefined>;
}

export interface Outcome {
  /** It fails on its main path: the one that goes through every loop, and takes no early return that it can avoid. */
  fails: boolean;
  /** Some path ends well. */
  mayReturn: boolean;
  /** Where it fails, on any path. */
  failures: Set<Node>;
}

/** One way through a function, as far as it has come. */
interface Path {
  /** By the name of a variable, or of a field such as `options.port`. */
  known: Map<string, Known>;
  end: "failed" | "returned" | "jumped" | null;
}

type Clause = Extract<Statement, { type: "IfStatement" }>["clauses"][number];

const DEEPEST_CALL = 3;
const DEEPEST_EXPRESSION = 200;
const MOST_CALLS = 200;
/** The standard functions that refuse nil, with how many of their first arguments they need. */
const NEEDED_ARGUMENTS: [RegExp, number][] = [
  [/^string\.gsub$/, 3],
  [/^(?:string\.(?:find|match|gmatch|rep|sub)|math\.(?:max|min|pow|fmod))$/, 2],
  [/^(?:i?pairs|next|unpack|setmetatable|raw[gs]et|require|io\.open|(?:string|math)\.\w+)$/, 1],
  [/^table\.(?:insert|remove|concat|sort|unpack)$/, 1],
];

const truthOf = (value: Known) => (value === "unknown" ? undefined : value !== "nil" && value !== "false");
const fromTruth = (truth: boolean | undefined): Known => (truth === undefined ? "unknown" : truth ? "given" : "false");
const negationOf = (value: Known) => (value === "unknown" ? value : fromTruth(!truthOf(value)));
const forkOf = ({ known }: Path): Path => ({ known: new Map(known), end: null });

function areEqual(left: Known, right: Known): boolean | undefined {
  if (left === "unknown" || right === "unknown") return undefined;
  if (left !== "given" && right !== "given") return left === right;
  return truthOf(left) && truthOf(right) ? undefined : false;
}

function forgetFields({ known }: Path, name: string): void {
  for (const key of known.keys()) if (key.startsWith(`${name}.`)) known.delete(key);
}

/** Goes on with what the branches that have not ended agree on. If all have, the last one is the main path. */
function join(path: Path, branches: Path[]): void {
  const [first, ...others] = branches.filter(({ end }) => !end);
  path.end = first ? null : (branches.at(-1)?.end ?? null);
  const agreed = [...(first?.known ?? [])].filter(([key, value]) =>
    others.every(({ known }) => known.get(key) === value),
  );
  path.known = new Map(agreed);
}

export function parameterNames({ identifier, parameters }: FunctionDeclaration): string[] {
  const names = parameters.map((each) => (each.type === "Identifier" ? each.name : "..."));
  return identifier?.type === "MemberExpression" && identifier.indexer === ":" ? ["self", ...names] : names;
}

class Tracer {
  readonly failures = new Set<Node>();
  readonly #file: FileCode;
  /** For each function that is being followed, whether some path through it has ended well. */
  readonly #mayReturn: boolean[] = [];
  #calls = 0;

  constructor(file: FileCode) {
    this.#file = file;
  }

  run({ body }: FunctionDeclaration, known: Map<string, Known>): Omit<Outcome, "failures"> {
    const path: Path = { known, end: null };
    this.#mayReturn.push(false);
    this.#block(body, path);
    const fails = path.end === "failed";
    return { fails, mayReturn: Boolean(this.#mayReturn.pop()) || !fails };
  }

  #nameOf(node: Node): string | undefined {
    return pathOf(node, this.#file.text)?.join(".");
  }

  #fail(node: Node, path: Path): void {
    if (!path.end) this.failures.add(node);
    path.end ??= "failed";
  }

  #need(node: Expression, path: Path, depth = 0): void {
    if (this.#value(node, path, depth) === "nil") this.#fail(node, path);
  }

  #value(node: Expression, path: Path, above = 0): Known {
    const depth = above + 1;
    if (path.end || depth > DEEPEST_EXPRESSION) return "unknown";
    const call = asCall(node);
    if (call) return this.#call(node, call, path, depth);
    switch (node.type) {
      case "NilLiteral":
        return "nil";
      case "BooleanLiteral":
        return fromTruth(node.value);
      case "StringLiteral":
        return `"${stringValue(sourceOf(node, this.#file.text))}`;
      case "VarargLiteral":
        return "unknown";
      case "Identifier":
      case "MemberExpression":
      case "IndexExpression":
        if (node.type !== "Identifier") this.#need(node.base, path, depth);
        if (node.type === "IndexExpression") this.#value(node.index, path, depth);
        return path.known.get(this.#nameOf(node) ?? "") ?? "unknown";
      case "TableConstructorExpression":
        for (const { value } of node.fields) this.#value(value, path, depth);
        return "given";
      case "LogicalExpression": {
        const left = this.#value(node.left, path, depth);
        const truth = truthOf(left);
        if (truth === (node.operator === "or")) return left;
        const right = this.#value(node.right, truth === undefined && !path.end ? forkOf(path) : path, depth);
        if (truth !== undefined) return right;
        return truthOf(right) === (node.operator === "or") ? fromTruth(truthOf(right)) : "unknown";
      }
      case "UnaryExpression":
        if (node.operator === "not") return negationOf(this.#value(node.argument, path, depth));
        this.#need(node.argument, path, depth);
        return "given";
      case "BinaryExpression": {
        if (node.operator === "==" || node.operator === "~=") {
          const equal = areEqual(this.#value(node.left, path, depth), this.#value(node.right, path, depth));
          return fromTruth(equal === undefined ? undefined : equal === (node.operator === "=="));
        }
        for (const operand of [node.left, node.right]) this.#need(operand, path, depth);
        return /^[<>]=?$/.test(node.operator) ? "unknown" : "given";
      }
      default:
        return "given";
    }
  }

  #call(node: Node, { callee, args }: Call, path: Path, depth: number): Known {
    this.#need(callee, path, depth);
    const name = this.#nameOf(callee) ?? "";
    const values = args.map((each) => this.#value(each, path, depth));
    const [first = "unknown"] = values;
    const assigned = this.#file.assignedOnce.get(name);
    const own = assigned?.type === "FunctionDeclaration" ? assigned : undefined;
    if (name === "type" || name === "typeof") return first === "nil" ? '"nil' : first === "unknown" ? first : "given";
    const needed = own ? 0 : (NEEDED_ARGUMENTS.find(([names]) => names.test(name))?.[1] ?? 0);
    const isRefused = name === "assert" ? truthOf(first) === false : values.slice(0, needed).includes("nil");
    if (name === "error" || isRefused) this.#fail(node, path);
    const isMethod = callee.type === "MemberExpression" && callee.indexer === ":";
    if (own && !path.end && this.#failsFor(own, isMethod ? ["given", ...values] : values)) this.#fail(node, path);
    // It may fill in a table that it is given.
    if (name !== "assert" && needed === 0) for (const each of args) forgetFields(path, this.#nameOf(each) ?? "");
    return name === "assert" ? first : "unknown";
  }

  /** Whether one of the file's own functions, such as a checker of arguments, cannot do without those that are nil. */
  #failsFor(callee: FunctionDeclaration, values: Known[]): boolean {
    if (!values.includes("nil") || this.#mayReturn.length > DEEPEST_CALL || ++this.#calls > MOST_CALLS) return false;
    const names = parameterNames(callee);
    const runWith = (given: Known[]) =>
      this.run(callee, new Map(names.map((name, at) => [name, given[at] ?? "unknown"])));
    const before = new Set(this.failures);
    const isNeeded = failsOnlyWithout(
      runWith(values),
      runWith(values.map((each) => (each === "nil" ? "given" : each))),
    );
    // Its other branches say little about this call.
    for (const each of this.failures) if (!before.has(each)) this.failures.delete(each);
    return isNeeded;
  }

  #block(body: Statement[], path: Path, locals: { name: string }[] = []): void {
    const declared = body.flatMap((each) => (each.type === "LocalStatement" ? each.variables : []));
    const outer = [...locals, ...declared].map(({ name }) => [name, path.known.get(name) ?? "unknown"] as const);
    for (const { name } of locals) path.known.set(name, "given");
    for (const statement of body) if (!path.end) this.#statement(statement, path);
    for (const [name, value] of outer) path.known.set(name, value);
  }

  #assign(targets: Expression[], sources: Expression[], path: Path): void {
    const values = sources.map((each) => this.#value(each, path));
    for (const [at, target] of targets.entries()) {
      if ("base" in target) this.#need(target.base, path);
      if (target.type === "IndexExpression") this.#need(target.index, path);
      const [name, source] = [this.#nameOf(target), sources[at]];
      if (name === undefined) continue;
      const keepsItsValue = source?.type === "LogicalExpression" && this.#nameOf(source.left) === name;
      if (!keepsItsValue) forgetFields(path, name);
      path.known.set(name, values[at] ?? "unknown");
    }
  }

  #branch(clauses: Clause[], path: Path): void {
    const branches: Path[] = [];
    const rest = forkOf(path);
    for (const clause of clauses) {
      const truth = clause.type === "ElseClause" ? true : truthOf(this.#value(clause.condition, rest));
      if (rest.end) break;
      if (truth === false) continue;
      const taken = truth ? rest : forkOf(rest);
      this.#block(clause.body, taken);
      if (truth) break;
      branches.push(taken);
    }
    join(path, [...branches, rest]);
  }

  #loop(body: Statement[], path: Path, variables: { name: string }[] = []): void {
    const inside = forkOf(path);
    if (!path.end) this.#block(body, inside, variables);
    if (inside.end === "failed") path.end = "failed";
    else if (!path.end) join(path, [{ ...inside, end: null }, forkOf(path)]);
  }

  #return(statement: Statement, results: Expression[], path: Path): void {
    const [first, ...others] = results.map((each) => this.#value(each, path));
    const reportsError = (first === "nil" || first === "false") && others.length > 0 && truthOf(others[0] ?? "nil");
    if (reportsError) this.#fail(statement, path);
    if (!path.end) this.#mayReturn[this.#mayReturn.length - 1] = true;
    path.end ??= "returned";
  }

  #statement(statement: Statement, path: Path): void {
    switch (statement.type) {
      case "LocalStatement":
      case "AssignmentStatement":
        this.#assign(statement.variables, statement.init, path);
        break;
      case "CallStatement":
        this.#value(statement.expression, path);
        break;
      case "FunctionDeclaration":
        if (statement.identifier) this.#assign([statement.identifier], [statement], path);
        break;
      case "ReturnStatement":
        this.#return(statement, statement.arguments, path);
        break;
      case "IfStatement":
        this.#branch(statement.clauses, path);
        break;
      case "DoStatement":
        this.#block(statement.body, path);
        break;
      case "WhileStatement":
        if (truthOf(this.#value(statement.condition, path)) !== false) this.#loop(statement.body, path);
        break;
      case "RepeatStatement":
        this.#loop(statement.body, path);
        break;
      case "ForNumericStatement":
        for (const limit of [statement.start, statement.end, statement.step ?? []].flat()) this.#need(limit, path);
        this.#loop(statement.body, path, [statement.variable]);
        break;
      case "ForGenericStatement":
        for (const iterator of statement.iterators.slice(0, 1)) this.#need(iterator, path);
        this.#loop(statement.body, path, statement.variables);
        break;
      case "BreakStatement":
      case "GotoStatement":
        path.end = "jumped";
    }
  }
}

/** Whether a failure comes from leaving a value out: with that value, the function does better. */
export function failsOnlyWithout(without: Omit<Outcome, "failures">, given: Omit<Outcome, "failures">): boolean {
  return without.fails && (!given.fails || (given.mayReturn && !without.mayReturn));
}

/** To fail is to raise an error, or to return nil and a message. */
export function trace(definition: FunctionDeclaration, known: Map<string, Known>, file: FileCode): Outcome {
  const tracer = new Tracer(file);
  return { ...tracer.run(definition, known), failures: tracer.failures };
}
