import type { Documented } from "../model/api.ts";
import { luaTypeOf } from "../model/built-in-types.ts";
import type { Type, TypeNode } from "../model/type.ts";
import { idOf, isItem } from "../model/walk.ts";
import type { Reference } from "./surface/reference.ts";

/** One of the choices in a type. `lua` is a Lua type, `integer`, `any`, or `unknown` where nothing can be said. */
interface Choice {
  lua: string;
  literal?: string;
  elements?: Choice[];
}

const MOST_ALIASES = 8;
const UNKNOWN: Choice = { lua: "unknown" };
/** Names that stand for whatever their author had in mind. */
const VAGUE = /^(?:unknown|never|self|object|value|mixed|callable|cdata|buffer|vector|vararg|type|iterator)$/;

function literalChoice(text: string): Choice {
  if (/^["']/.test(text)) return { lua: "string", literal: text.slice(1, -1) };
  return { lua: /^[tf]/.test(text) ? "boolean" : /^-?\d+$/.test(text) ? "integer" : "number", literal: text };
}

function namedChoices(name: string, target: Documented | undefined, reference: Reference, depth: number): Choice[] {
  if (!target) return [{ lua: (!VAGUE.test(name) && luaTypeOf(name)) || "unknown" }];
  if (target.kind === "class" || target.kind === "interface") return [{ lua: "table" }];
  const aliased = isItem(target) && target.kind === "alias" && depth < MOST_ALIASES ? target.type : null;
  return aliased ? choicesOf(aliased.tree, reference, depth + 1) : [UNKNOWN];
}

function choicesOf(node: TypeNode, reference: Reference, depth = 0): Choice[] {
  switch (node.kind) {
    case "name":
      return namedChoices(node.name, reference.at(node.url), reference, depth);
    case "literal":
      return [literalChoice(node.text)];
    case "union":
      return node.types.flatMap((type) => choicesOf(type, reference, depth));
    case "optional":
      return [...choicesOf(node.type, reference, depth), { lua: "nil" }];
    case "array":
      return [{ lua: "table", elements: choicesOf(node.type, reference, depth + MOST_ALIASES / 2) }];
    case "table":
    case "tuple":
      return [{ lua: "table" }];
    case "function":
      return [{ lua: "function" }];
    default:
      return [UNKNOWN];
  }
}

function mayCover(outer: Choice, inner: Choice): boolean {
  if (outer.lua === "any" || outer.lua === "unknown" || inner.lua === "unknown") return true;
  const isSameKind =
    outer.lua === inner.lua ||
    (outer.lua === "number" && inner.lua === "integer") ||
    // A class may be either.
    [outer.lua, inner.lua].sort().join() === "table,userdata";
  if (!isSameKind || (outer.literal !== undefined && outer.literal !== inner.literal)) return false;
  return !outer.elements || !inner.elements || !exceeds(inner.elements, outer.elements);
}

function exceeds(inner: Choice[], outer: Choice[]): boolean {
  return inner.some((choice) => !outer.some((each) => mayCover(each, choice)));
}

/** A type as one version states it. */
export class StatedType {
  readonly text: string;
  readonly #choices: Choice[];

  private constructor(text: string, choices: Choice[]) {
    this.text = text;
    this.#choices = choices;
  }

  /** Nothing for a type that is missing, or that is only guessed. */
  static of(type: Type | null | undefined, reference: Reference): StatedType | undefined {
    return type && !type.inferred ? new StatedType(type.text, choicesOf(type.tree, reference)) : undefined;
  }

  get allowsNil(): boolean {
    return this.#choices.some(({ lua }) => lua === "nil" || lua === "any");
  }

  get isBoolean(): boolean {
    return this.#choices.every(({ lua }) => lua === "boolean");
  }

  /** Whether it surely has a value, other than nil, that the other lacks. */
  exceeds(other: StatedType): boolean {
    return exceeds(
      this.#choices.filter(({ lua }) => lua !== "nil"),
      other.#choices,
    );
  }
}

/** The names of a class's parents, their parents and so on. */
export function ancestorsOf(subject: Documented, reference: Reference): Set<string> {
  const names = new Set<string>();
  const classes = new Set([subject]);
  for (const { parents } of classes) {
    for (const { tree, text } of parents) {
      const parent = tree.kind === "name" ? reference.at(tree.url) : undefined;
      names.add(tree.kind === "name" ? tree.name : text);
      if (parent) classes.add(parent);
      if (parent) names.add(idOf(parent));
    }
  }
  return names;
}
