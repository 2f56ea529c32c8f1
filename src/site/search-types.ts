import type { Value } from "../model/api.ts";
import { luaTypeOf } from "../model/built-in-types.ts";
import type { TypeNode } from "../model/type.ts";
import { idOf, lastPart, type Placed } from "../model/walk.ts";

/**
 * A signature for search by type. A parameter or result is the names that it answers to, in lower case and joined by
 * `|`. A `~` marks a name that fits only loosely, as `table` fits `string[]`; what is optional answers to `nil`.
 */
export type TypeRow = [params: string[], results: string[]];

function literalType(text: string): string {
  if (/^(?:true|false)$/.test(text)) return "boolean";
  return text === "nil" ? "nil" : /^[-\d]/.test(text) ? "number" : "string";
}

/** Comments with no types often open with one: "a table of names", "true if it exists". */
function typeInProse(description: string): string[] {
  const word = /^(?:(?:an?|the|new) )*(\w+)/.exec(description.toLowerCase())?.[1] ?? "";
  const type = word === "true" ? "boolean" : luaTypeOf(word);
  return type && type !== "any" && word !== "type" ? [`~${type}`] : [];
}

export function typeRowsOf({ subject, owners }: Placed): TypeRow[] {
  const own = lastPart(owners[0] ? idOf(owners[0]) : subject.name).toLowerCase();
  const generics = [subject, ...owners].flatMap((each) => each.generics.map(({ name }) => name));
  const namesOf = (node: TypeNode): string[] => {
    switch (node.kind) {
      case "name": {
        if (node.name === "self") return [own];
        if (generics.includes(node.name)) return ["any"];
        const name = (node.url ? undefined : luaTypeOf(node.name)) ?? lastPart(node.name).toLowerCase();
        return name === "integer" ? [name, "~number"] : [name];
      }
      case "literal":
        return [literalType(node.text)];
      case "union":
      case "intersection":
        return node.types.flatMap(namesOf);
      case "optional":
        return [...namesOf(node.type), "nil"];
      case "variadic":
        return namesOf(node.type);
      case "array":
        return [...namesOf(node.type).map((name) => `${name}[]`), "~table"];
      case "table":
      case "tuple":
        return ["table"];
      case "function":
        return ["function"];
      default:
        return [];
    }
  };
  const slot = ({ name, type, optional, description }: Value) =>
    [
      ...new Set([
        ...(type ? namesOf(type.tree) : typeInProse(description)),
        ...(optional || name === "..." ? ["nil"] : []),
      ]),
    ].join("|");
  const self = subject.kind === "method" ? [own] : [];
  return subject.signatures
    .flatMap(({ params, returns }) =>
      (returns.length > 0 ? returns : [[]]).map(
        (results): TypeRow => [[...self, ...params.map(slot)], results.map(slot)],
      ),
    )
    .filter((row) => row.flat().some((names) => names !== "" && names !== "nil"));
}
