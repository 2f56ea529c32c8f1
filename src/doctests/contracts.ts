import { stringValue } from "../lua/syntax.ts";
import type { Documented, Item, Module, Value } from "../model/api.ts";
import { luaTypeOf } from "../model/built-in-types.ts";
import { localName } from "../model/groups.ts";
import { resultText } from "../model/signature-text.ts";
import type { TypeNode } from "../model/type.ts";
import { allItems, allSubjects, isCallable, isItem, namesIn } from "../model/walk.ts";
import { luaLiteral } from "./job.ts";

/** A type as the harness checks it. */
export type Rule =
  | { any: true }
  | { lua: string; element?: Rule; fields?: { name: string; rule: Rule }[] }
  | { literal: string | number | boolean }
  | { choice: Rule[] }
  | { sequence: Rule[] }
  | { repeated: Rule };

interface Slot {
  name: string;
  text: string;
  optional: boolean;
  rule: Rule;
}

interface FunctionContract {
  id: string;
  /** A module's name for `require`, or a class's URL. */
  owner: string;
  /** The way from the owner's table to the function. */
  path: string[];
  isMethod: boolean;
  isGlobal: boolean;
  /** The URL of the class that it returns. */
  makes: string | undefined;
  signatures: { params: Slot[]; returns: Slot[][]; returnsText: string }[];
}

const ANY: Rule = { any: true };
const MAX_ALIAS_DEPTH = 6;
const orNil = (rule: Rule): Rule => ({ choice: [rule, { lua: "nil" }] });

function builtInRule(name: string): Rule {
  const lua = luaTypeOf(name) ?? "any";
  return lua === "any" ? ANY : { lua: lua === "userdata" ? "object" : lua };
}

function literalRule(text: string): Rule {
  if (/^["']/.test(text)) return { literal: stringValue(text) };
  return text === "true" || text === "false"
    ? { literal: text === "true" }
    : Number.isFinite(Number(text))
      ? { literal: Number(text) }
      : ANY;
}

function ruleFor(node: TypeNode, byUrl: Map<string, Documented>, depth: number): Rule {
  const inner = (child: TypeNode) => ruleFor(child, byUrl, depth);
  switch (node.kind) {
    case "name": {
      const target = byUrl.get(node.url ?? "");
      if (!target) return builtInRule(node.name);
      if (target.kind === "alias" && isItem(target) && target.type && depth < MAX_ALIAS_DEPTH)
        return ruleFor(target.type.tree, byUrl, depth + 1);
      // A class may stand for a string or a number that has more meaning.
      return /^(?:class|interface)$/.test(target.kind) && target.parents.every(({ text }) => !luaTypeOf(text))
        ? { lua: "object" }
        : ANY;
    }
    case "literal":
      return literalRule(node.text);
    case "union":
      return { choice: node.types.map(inner) };
    case "optional":
      return orNil(inner(node.type));
    case "array":
      return { lua: "table", element: inner(node.type) };
    case "tuple":
      return { lua: "table" };
    case "table": {
      const fields = node.fields.flatMap(({ key, type, optional }) =>
        typeof key === "string" ? { name: key, rule: optional ? orNil(inner(type)) : inner(type) } : [],
      );
      return { lua: "table", fields };
    }
    case "function":
      return { lua: "function" };
    case "sequence":
      return { sequence: node.types.map(inner) };
    case "variadic":
      return { repeated: inner(node.type) };
    default:
      return ANY;
  }
}

/** Many authors say in words, and not with a tag, that a value may be left out. */
const SAID_TO_BE_OPTIONAL =
  /\boptional|\bdefault|\b(?:if|when|unless) (?:\w+ ){0,2}(?:given|provided|specified|supplied|present|omitted|absent|missing|set)\b|\b(?:or|be|if|otherwise|else) `?nil\b|\bnil`? (?:if|when|on|otherwise)\b/i;

function slotFor(value: Value, byUrl: Map<string, Documented>): Slot {
  const { name, type, optional, description } = value;
  // A type that was guessed from a name is no promise.
  const rule = type && !type.inferred ? ruleFor(type.tree, byUrl, 0) : ANY;
  return {
    name: name ?? "",
    text: type?.text ?? "any",
    optional: optional || value.default !== null || SAID_TO_BE_OPTIONAL.test(description),
    rule: name === "..." && !("repeated" in rule) ? { repeated: rule } : rule,
  };
}

/** Libraries take strings such as `"|x| x + 1"` for functions. One that does not would raise, and go unchecked. */
function withStringLambdas(slot: Slot): Slot {
  const isFunction = "lua" in slot.rule && slot.rule.lua === "function";
  return isFunction ? { ...slot, rule: { choice: [slot.rule, { lua: "string" }] } } : slot;
}

/** Where the harness may find a function: through its module, and through objects of its class. */
function homesOf(
  item: Item,
  module: Module,
  owner: Documented | undefined,
): Pick<FunctionContract, "owner" | "path" | "isGlobal">[] {
  const isOwn = item.id === module.name || localName(item, module) !== item.id;
  const path = item.id === module.name ? [] : localName(item, module).split(/[.:]/);
  const sharesPage = owner?.kind === "class" && owner.url.startsWith(`${module.url}#`);
  const inModule = {
    owner: module.requireName ?? module.name,
    path: sharesPage ? [item.name] : path,
    isGlobal: !isOwn && !sharesPage,
  };
  return owner?.kind === "class" && path.length > 0
    ? [inModule, { owner: owner.url, path: [item.name], isGlobal: false }]
    : [inModule];
}

/** The documented types of every function that has some. */
function contractsOf(modules: Module[]): FunctionContract[] {
  const byUrl = new Map(allSubjects(modules).map(({ subject }) => [subject.url, subject]));
  return allItems(modules).flatMap(({ subject: item, module, owners: [owner] }) => {
    const values = item.signatures.flatMap(({ params, returns }) => [...params, ...returns.flat()]);
    if (!isCallable(item) || !values.some(({ type }) => type)) return [];
    const signatures = item.signatures.map(({ params, returns }) => ({
      params: params.map((param) => withStringLambdas(slotFor(param, byUrl))),
      returns: returns.map((results) => results.map((result) => slotFor(result, byUrl))),
      returnsText: returns.map((results) => results.map(resultText).join(", ")).join(" or "),
    }));
    const result = item.signatures[0]?.returns[0]?.[0]?.type;
    const makes = (result ? namesIn(result.tree) : [])
      .map(({ url }) => byUrl.get(url ?? ""))
      .find((type) => type?.kind === "class")?.url;
    return homesOf(item, module, owner).map((home) => ({
      id: item.id,
      ...home,
      isMethod: item.kind === "method",
      makes,
      signatures,
    }));
  });
}

/** A chunk of Lua for each owner, by the name that the harness asks for when an example loads that owner. */
export function contractChunks(modules: Module[]): Map<string, string> {
  const byOwner = Map.groupBy(contractsOf(modules), ({ owner }) => owner);
  return new Map(
    [...byOwner].map(([owner, contracts]) => [`contracts of ${owner}`, `return ${luaLiteral(contracts)}`]),
  );
}
