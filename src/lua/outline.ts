import { typingOf } from "./annotations.ts";
import { type CommentBlock, groupComments, type Span } from "./comment-blocks.ts";
import { type Declaration, RETURNED } from "./declaration.ts";
import type { Fault, ParsedLua } from "./parse.ts";
import { type ShapeContext, shapeOf } from "./shapes.ts";
import { SideComments } from "./side-comments.ts";
import {
  asCall,
  type Call,
  type Expression,
  innerBlocks,
  pathOf,
  rangeOf,
  type Statement,
  sourceOf,
  stringValue,
} from "./syntax.ts";

/** What documentation needs from a file, as plain values: the syntax tree can be dropped. */
export interface Outline {
  /** In source order, with those inside functions and table constructors. */
  declarations: Declaration[];
  blocks: CommentBlock[];
  /** Set by Lua 5.1's `module(…)`: the file's globals are its exports. */
  moduleCall: { name: string | null } | null;
  fault: Fault | null;
}

export function emptyOutline(): Outline {
  return { declarations: [], blocks: [], moduleCall: null, fault: null };
}

export function outlineOf(parsed: ParsedLua): Outline {
  return new Outliner(parsed).run();
}

/** Most bodies hold no documentation and make no objects, and need no outline. */
const MATTERS_IN_BODY = /--[-[]|--\s*@|__|setmetatable|\.\.\s*function/;

type Known = Partial<Pick<Declaration, "isMethod" | "isLocal" | "inTable" | "comment" | "site">>;

class Outliner implements ShapeContext {
  readonly parsed: ParsedLua;
  readonly comments: SideComments;
  readonly #outline = emptyOutline();
  readonly #scopes: Set<string>[] = [];
  readonly #bodies: Span[] = [];
  #functionDepth = 0;

  constructor(parsed: ParsedLua) {
    this.parsed = parsed;
    this.comments = new SideComments(parsed);
  }

  run(): Outline {
    const outline = this.#outline;
    this.#block(this.parsed.body, []);
    for (const { path, kind, type, generics, members, isLocal, start, end } of this.parsed.annotations.aliases) {
      const alias = this.#declare(path, undefined, start, { isLocal, comment: this.comments.after(end) });
      alias.shape = { kind: "type", text: type, generics, isEnum: kind === "enum" };
      for (const member of members) this.declarePart(alias, member.name, [member.start, member.end]).type = member.type;
    }
    outline.declarations.sort((left, right) => left.start - right.start);
    const bodies = this.#bodies.sort((left, right) => left.start - right.start);
    return {
      ...outline,
      blocks: groupComments(this.parsed, outline.declarations, bodies, this.comments.trailing),
      fault: this.parsed.fault,
    };
  }

  declareField(owner: Declaration, name: string, value: Expression, start: number): Declaration {
    return this.#declare([...owner.path, name], value, start, { isLocal: owner.isLocal, inTable: true });
  }

  declarePart(owner: Declaration, name: string, [start, end]: [number, number]): Declaration {
    const known = { isLocal: owner.isLocal, inTable: true, comment: this.comments.after(end) };
    const part = this.#describe([...owner.path, name], undefined, start, known);
    owner.parts ??= [];
    owner.parts.push(part);
    return part;
  }

  enterFunction(node: Extract<Expression, { type: "FunctionDeclaration" }>): void {
    const [start, end] = rangeOf(node);
    if (this.#functionDepth === 0) this.#bodies.push({ start, end });
    if (!MATTERS_IN_BODY.test(sourceOf(node, this.parsed.text))) return;
    this.#functionDepth++;
    this.#block(node.body, ["self", ...node.parameters.map((parameter) => sourceOf(parameter, this.parsed.text))]);
    this.#functionDepth--;
  }

  #describe(path: string[], value: Expression | undefined, start: number, known: Known): Declaration {
    const site = known.site ?? start;
    const { type, notation, declares, deprecated } = typingOf(this.parsed, { site, start, value });
    // Spelt out, so that the many declarations share one compact layout.
    return {
      path,
      isMethod: known.isMethod ?? false,
      isLocal: known.isLocal ?? this.#scopes.some((scope) => scope.has(path[0] ?? "")),
      inFunction: this.#functionDepth > 0,
      inTable: known.inTable ?? false,
      shape: { kind: "unknown" },
      type,
      notation,
      declares,
      deprecated,
      comment: known.comment ?? (value ? this.#commentAfter(value) : null),
      docstring: null,
      start,
      site,
      line: this.parsed.lines.lineAt(start),
    };
  }

  #declare(path: string[], value: Expression | undefined, start: number, known: Known): Declaration {
    const declaration = this.#describe(path, value, start, known);
    this.#outline.declarations.push(declaration);
    if (value) declaration.shape = shapeOf(value, declaration, this);
    return declaration;
  }

  /** A comment after the `end` of a function of several lines only says what ends there. */
  #commentAfter(value: Expression): string | null {
    const comment = this.comments.after(rangeOf(value)[1]);
    const isLongFunction =
      comment && value.type === "FunctionDeclaration" && sourceOf(value, this.parsed.text).includes("\n");
    return isLongFunction ? null : comment;
  }

  #block(body: Statement[], names: string[]): void {
    this.#scopes.push(new Set(names));
    for (const statement of body) this.#statement(statement);
    this.#scopes.pop();
  }

  #statement(statement: Statement): void {
    const { text } = this.parsed;
    const [start] = rangeOf(statement);
    if (statement.type === "FunctionDeclaration" && statement.identifier) {
      const path = pathOf(statement.identifier, text) ?? [];
      if (statement.isLocal) this.#scopes.at(-1)?.add(path[0] ?? "");
      const isMethod = statement.identifier.type === "MemberExpression" && statement.identifier.indexer === ":";
      this.#declare(path, statement, start, { isMethod });
    } else if (statement.type === "LocalStatement" || statement.type === "AssignmentStatement") {
      const declared: Declaration[] = [];
      for (const [index, target] of statement.variables.entries()) {
        const [path, value] = [pathOf(target, text), statement.init[index]];
        if (statement.type === "LocalStatement") this.#scopes.at(-1)?.add(path?.[0] ?? "");
        if (path && path.join() !== "_ENV")
          declared.push(this.#declare(path, value, start, { site: rangeOf(target)[0] }));
        else if (value?.type === "FunctionDeclaration") this.enterFunction(value);
      }
      if (declared[0] && declared[1]) declared[0].others = declared.slice(1);
    } else if (statement.type === "ReturnStatement") {
      const [value] = statement.arguments;
      if (!value) return;
      this.#declare([RETURNED], value, start, { isLocal: true });
      const call = asCall(value);
      if (call && this.#functionDepth === 0) this.#metatable(call);
    } else if (statement.type === "CallStatement") {
      const call = asCall(statement.expression);
      if (call) this.#call(call);
    } else {
      const names =
        "variables" in statement ? statement.variables : "variable" in statement ? [statement.variable] : [];
      for (const block of innerBlocks(statement))
        this.#block(
          block,
          names.map(({ name }) => name),
        );
    }
  }

  #call(call: Call): void {
    const { text } = this.parsed;
    const [first] = call.args;
    const callee = this.#functionDepth === 0 ? pathOf(call.callee, text)?.join(".") : null;
    if (callee === "module" && first) {
      this.#outline.moduleCall = { name: first.type === "StringLiteral" ? stringValue(sourceOf(first, text)) : null };
    } else if (callee === "setmetatable") this.#metatable(call);
    else
      for (const each of [call.callee, ...call.args]) if (each.type === "FunctionDeclaration") this.enterFunction(each);
  }

  #metatable({ callee, args: [first, metatable] }: Call): void {
    const { text } = this.parsed;
    const table = first && pathOf(callee, text)?.join() === "setmetatable" ? pathOf(first, text) : null;
    if (!table || !metatable) return;
    for (const field of metatable.type === "TableConstructorExpression" ? metatable.fields : []) {
      if (field.type !== "TableKeyString" || field.key.name !== "__call") continue;
      this.#declare([...table, "__call"], field.value, rangeOf(field)[0], { inTable: true });
    }
  }
}
