import { fill, type Wording } from "../config/wording.ts";
import { asCall, type FunctionDeclaration, type Node, pathOf, type Statement, sourceOf, walk } from "../lua/syntax.ts";
import type { StepKind } from "../model/tutorial.ts";

/** Where code goes, in words. */
export interface Place {
  phrase: string;
  /** The function or script around it, as other phrases name it. */
  owner: string;
  /** Code is added *to* a function, and *inside* a loop. */
  isBody: boolean;
}

type BlockTemplate = "inCondition" | "inElseif" | "inElse" | "inLoop" | "inBlock";

export interface Described {
  kind: StepKind;
  instruction: string;
}

/** The functions in a statement that are not inside another, each with the node that holds it. */
export function outerFunctions(statement: Statement): { node: FunctionDeclaration; holder: Node }[] {
  if (statement.type === "FunctionDeclaration") return [{ node: statement, holder: statement }];
  const found: { node: FunctionDeclaration; holder: Node }[] = [];
  const holders = new Map<Node, Node>();
  walk(statement, (node) => {
    if (node.type === "FunctionDeclaration") found.push({ node, holder: holders.get(node) ?? statement });
    const children = asCall(node)?.args ?? (node.type === "TableKeyString" ? [node.value] : []);
    for (const child of children) holders.set(child, node);
    return node.type !== "FunctionDeclaration";
  });
  return found;
}

/** Words statements and places. */
export class Describer {
  readonly #wording: Wording;
  readonly #text: string;
  /** Names that have a value already, so that assigning to them creates nothing. */
  readonly #known = new Set<string>();
  readonly #phrases = new Set<string>();
  readonly #script: Place;

  /** `script` is what the file's top level is called. */
  constructor(wording: Wording, text: string, script: string) {
    this.#wording = wording;
    this.#text = text;
    this.#script = { phrase: script, owner: script, isBody: true };
  }

  script(): Place {
    return this.#script;
  }

  /** `head` is the code that opens the block, and `line` is where that stands in the reader's file. */
  inner(template: BlockTemplate, { owner }: Place, head: string, line: number): Place {
    return { phrase: this.#distinct(template, { owner, head, line }), owner, isBody: false };
  }

  bodyOf(node: FunctionDeclaration, holder: Node, line: number): Place {
    for (const parameter of node.parameters) this.#known.add(this.#source(parameter));
    const name = this.#functionName(holder);
    const callee = this.#calleeName(holder);
    const template = name ? (name.includes(":") ? "inMethod" : "inFunction") : callee ? "inCallback" : "inAnonymous";
    const phrase = this.#distinct(template, { name: name ?? callee ?? "", line });
    return { phrase, owner: name ? `\`${name}()\`` : phrase, isBody: name !== undefined };
  }

  /** Two functions may share a name, and the user's wording may leave the line out. */
  #distinct(template: keyof Wording, values: Record<string, string | number> & { line: number }): string {
    const place = fill(this.#wording[template], values);
    if (this.#phrases.has(place)) return fill(this.#wording.atLine, { place, line: values.line });
    this.#phrases.add(place);
    return place;
  }

  say(
    kind: Exclude<StepKind, "comment">,
    place: Place,
    values: Record<string, string> = {},
    template: keyof Wording = kind,
  ): Described {
    const where = fill(this.#wording[place.isBody ? "to" : "inside"], { place: place.phrase });
    return { kind, instruction: fill(this.#wording[template], { ...values, place: place.phrase, where }) };
  }

  isFunction(statement: Statement): boolean {
    return this.#functionName(statement) !== undefined;
  }

  /** A group of statements. A null one is a Luau type. */
  group(statements: (Statement | null)[], place: Place): Described {
    const variables = statements.map((statement) => statement && this.#newVariables(statement));
    const [only] = statements.length === 1 ? statements : [];
    const single = only && this.#single(only, place);
    if (single) return single;
    const [first] = variables;
    if (!first || variables.some((each) => each?.scope !== first.scope)) return this.say("code", place);
    const names = variables.flatMap((each) => each?.names ?? []);
    const scope = this.#wording[first.scope];
    if (names.length === 1) return this.say("variable", place, { scope, name: names[0] ?? "" });
    const quoted = names.map((name) => `\`${name}\``);
    return this.say("variables", place, {
      scope,
      names: `${quoted.slice(0, -1).join(", ")} ${this.#wording.and} ${quoted.at(-1)}`,
    });
  }

  #single(statement: Statement, place: Place): Described | undefined {
    const name = this.#functionName(statement);
    const [owner = "", method] = name?.split(":") ?? [];
    if (method) return this.say("method", place, { owner, name: method });
    if (name) {
      const isLocal =
        statement.type === "LocalStatement" || (statement.type === "FunctionDeclaration" && statement.isLocal);
      const template = place === this.#script ? "function" : "innerFunction";
      return this.say("function", place, { name, keyword: isLocal ? "local function" : "function" }, template);
    }
    const keyword = /^(?:For|While|Repeat)/.exec(statement.type)?.[0].toLowerCase();
    if (keyword) return this.say("loop", place, { keyword });
    if (statement.type === "IfStatement") return this.say("condition", place);
    if (statement.type === "DoStatement") return this.say("block", place);
    if (statement.type === "ReturnStatement") return this.say("return", place);
    const callees =
      statement.type === "CallStatement" ? outerFunctions(statement).map(({ holder }) => this.#calleeName(holder)) : [];
    const callee = callees.find(Boolean);
    return callee ? this.say("callback", place, { name: callee }) : undefined;
  }

  #newVariables(statement: Statement): { scope: "local" | "global"; names: string[] } | null {
    if (statement.type !== "LocalStatement" && statement.type !== "AssignmentStatement") return null;
    const names = statement.variables.map((variable) => (variable.type === "Identifier" ? variable.name : ""));
    const isNew = statement.type === "LocalStatement" || names.every((name) => name !== "" && !this.#known.has(name));
    for (const name of names) this.#known.add(name);
    return isNew ? { scope: statement.type === "LocalStatement" ? "local" : "global", names } : null;
  }

  #functionName(holder: Node): string | undefined {
    if (holder.type === "FunctionDeclaration") return holder.identifier ? this.#source(holder.identifier) : undefined;
    if (holder.type === "TableKeyString") return holder.key.name;
    if (holder.type !== "LocalStatement" && holder.type !== "AssignmentStatement") return undefined;
    const [target] = holder.variables;
    return target && holder.variables.length === 1 && holder.init[0]?.type === "FunctionDeclaration"
      ? this.#source(target)
      : undefined;
  }

  #calleeName(holder: Node): string | undefined {
    const callee = asCall(holder)?.callee;
    if (callee && pathOf(callee, this.#text)) return this.#source(callee);
    return callee?.type === "MemberExpression" ? callee.identifier.name : undefined;
  }

  #source(node: Node): string {
    return sourceOf(node, this.#text).replace(/[\s`]/g, "");
  }
}
