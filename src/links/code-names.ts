import { type ParsedLua, parseLua } from "../lua/parse.ts";
import { tokenize } from "../lua/scanner.ts";
import { asCall, type Expression, type Node, rangeOf, sourceOf, stringValue, walk } from "../lua/syntax.ts";
import type { Documented, Module } from "../model/api.ts";
import { idOf, isItem, lastPart, namesIn } from "../model/walk.ts";
import type { Linker, Scope } from "./linker.ts";
import { manualUrl } from "./standard-library.ts";

/** A name in a piece of code that stands for something documented. */
export interface Mention {
  start: number;
  end: number;
  target: Documented;
  /** The source of the callee, where the name is called. */
  callee?: string;
}

const LONGEST_CHAIN = 50;
/** Up to the type in `---@type T` or `---@param name T`. */
const TYPE_ANNOTATION = /^---\s*@(?:type|return|class\s+[\w.]+\s*:|(?:param|field|cast)\s+\S+)\s*/;
const DOTTED_NAME = /[a-z_]\w*(?:\.\w+)*/iy;
const PROMPT = /^>>? /gm;
/** `f(x) == 1` on a line of its own, which states a result and is no statement. */
const STATED_RESULT = /^([\w.:]+ ?[({"'][^\n=]*(?:=(?!=)[^\n=]*)*)==.*/gm;

/** Blanks what makes an example no Lua. Positions hold. */
function parseExample(code: string): ParsedLua {
  const bare = code.replace(PROMPT, (prompt) => " ".repeat(prompt.length));
  const parsed = parseLua(bare, { recover: false });
  return parsed.fault ? parseLua(bare.replace(STATED_RESULT, (line, call) => call.padEnd(line.length))) : parsed;
}

/** Follows one piece of code through `require`, its variables and the documented results of calls. */
class Reading {
  readonly mentions: Mention[] = [];
  readonly #variables = new Map<string, Documented | undefined>();
  readonly #ownerOf = new Map<Documented, Documented>();
  readonly #names: CodeNames;
  readonly #text: string;
  readonly #scope: Scope;

  constructor(names: CodeNames, text: string, scope: Scope) {
    this.#names = names;
    this.#text = text;
    this.#scope = scope;
  }

  #resultOf(callee: Documented): Documented | undefined {
    const owner = this.#ownerOf.get(callee);
    const type = callee.signatures[0]?.returns[0]?.[0]?.type;
    const isList = type?.tree.kind === "array" || type?.tree.kind === "table" || type?.tree.kind === "function";
    const typed = (type && !isList ? namesIn(type.tree) : [])
      .map(({ name }) => (name === "self" ? owner : this.#names.linker.findType(name, owner ? [owner] : this.#scope)))
      .find(Boolean);
    // With no documented result, a class's constructor is taken to make one of the class.
    return typed ?? [callee, callee.kind === "method" ? undefined : owner].find((each) => each?.kind === "class");
  }

  /** Examples leave out their `require`: they call a module by its last name, and their own module's members bare. */
  #global(name: string): Documented | undefined {
    const { linker } = this.#names;
    if (manualUrl(name, "5.1")) return linker.exactly(name);
    const own = this.#scope.find((owner) => lastPart(idOf(owner)) === name);
    const member = this.#scope.map((owner) => linker.exactly(`${idOf(owner)}.${name}`));
    const found = own ?? linker.exactly(name) ?? member.find((each) => each && each.kind !== "method");
    const elsewhere = found ? undefined : linker.find(name, []);
    return found ?? (elsewhere && (!isItem(elsewhere) || elsewhere.kind === "class") ? elsewhere : undefined);
  }

  #meaningOf(node: Expression, depth = 0): Documented | undefined {
    if (node.type === "Identifier")
      return this.#variables.has(node.name) ? this.#variables.get(node.name) : this.#global(node.name);
    if (depth > LONGEST_CHAIN) return undefined;
    if (node.type === "MemberExpression") {
      const owner = this.#meaningOf(node.base, depth + 1);
      const path = owner ? idOf(owner) : this.#unknownGlobalPath(node.base);
      const name = `${path}${node.indexer}${node.identifier.name}`;
      const member = owner ? this.#names.linker.find(name, []) : path ? this.#names.linker.exactly(name) : undefined;
      if (owner && member) this.#ownerOf.set(member, owner);
      return member;
    }
    const call = asCall(node);
    const callee = call ? this.#meaningOf(call.callee, depth + 1) : undefined;
    return this.#required(node)?.target ?? (callee && this.#resultOf(callee));
  }

  /** A package such as `love` in `love.audio.play` need not be documented itself. */
  #unknownGlobalPath(node: Expression): string | undefined {
    const [start, end] = rangeOf(node);
    const path = end - start < 200 ? this.#text.slice(start, end) : "";
    return /^[\w.]+$/.test(path) && !this.#variables.has(path.split(".")[0] ?? "") ? path : undefined;
  }

  #required(node: Node): Mention | undefined {
    const call = asCall(node);
    const [argument] = call?.args ?? [];
    const isRequire = call?.callee.type === "Identifier" && call.callee.name === "require";
    if (!isRequire || argument?.type !== "StringLiteral") return undefined;
    const target = this.#names.modules.get(stringValue(sourceOf(argument, this.#text)));
    const [start, end] = rangeOf(argument);
    return target && { start: start + 1, end: end - 1, target };
  }

  #mention(node: Expression, isCalled: boolean): void {
    const name = node.type === "MemberExpression" ? node.identifier : node;
    const target = name.type === "Identifier" && this.#meaningOf(node);
    const [start, end] = rangeOf(name);
    if (target) this.mentions.push({ start, end, target, ...(isCalled && { callee: sourceOf(node, this.#text) }) });
  }

  read(nodes: Node[]): void {
    const callees = new Set<Node>();
    const forget = (names: (Node | null)[]) => {
      for (const name of names) if (name?.type === "Identifier") this.#variables.set(name.name, undefined);
    };
    walk(nodes, (node) => {
      const [callee, required] = [asCall(node)?.callee, this.#required(node)];
      if (required) this.mentions.push(required);
      if (callee) callees.add(callee);
      if (callees.has(node) || node.type === "MemberExpression") this.#mention(node as Expression, callees.has(node));
      if (node.type === "FunctionDeclaration") forget([node.identifier, ...node.parameters]);
      if (node.type === "ForGenericStatement") forget(node.variables);
      if (node.type !== "LocalStatement" && node.type !== "AssignmentStatement") return true;
      // The values are read first: they see the variables as they were.
      this.read([...node.init, ...node.variables]);
      const values = node.init.map((value) => this.#meaningOf(value));
      for (const [index, variable] of node.variables.entries())
        if (variable.type === "Identifier") this.#variables.set(variable.name, values[index]);
      return false;
    });
  }
}

/** Where types are named: in LuaCATS annotations, and after the `: ` or `-> ` of Luau and Teal. */
function typeNameStarts(code: string): number[] {
  if (!/: |-> |---\s*@/.test(code)) return [];
  return tokenize(code).flatMap(({ kind, text, start }) => {
    if (kind === "name") return /(?::|->) $/.test(code.slice(Math.max(0, start - 3), start)) ? [start] : [];
    const tag = kind === "comment" ? TYPE_ANNOTATION.exec(text) : null;
    return tag ? [start + tag[0].length] : [];
  });
}

/** Finds the documented things that examples and tutorials name. */
export class CodeNames {
  readonly linker: Linker;
  /** By what `require` takes. */
  readonly modules: Map<string, Module>;

  constructor(modules: Module[], linker: Linker) {
    this.linker = linker;
    this.modules = new Map(
      (["name", "requireName"] as const).flatMap((key) =>
        modules.map((each) => [each[key] ?? each.name, each] as const),
      ),
    );
  }

  /** In the order of the text. `scope` is what the code is an example of. */
  mentionsIn(code: string, scope: Scope = []): Mention[] {
    const { body, text } = parseExample(code);
    const reading = new Reading(this, text, scope);
    reading.read(body);
    const types = typeNameStarts(code).flatMap((start) => {
      DOTTED_NAME.lastIndex = start;
      const name = DOTTED_NAME.exec(code)?.[0];
      const target = name && this.linker.findType(name, scope);
      return target ? { start, end: start + name.length, target } : [];
    });
    return [...reading.mentions, ...types].sort((left, right) => left.start - right.start);
  }
}
