import type { Item, Value } from "../model/api.ts";
import type { ItemFinding } from "./parameters.ts";

const SAYS_NOTHING =
  /^\W*(?:$|nil\W*$|nil[;.(]|(?:nothing|none|void|never|n\/a)\b|no (?:return|result|value|output)|(?:does not|doesn't) return)/i;

function promisesValue({ name, type, description, optional, documented }: Value): boolean {
  if (!documented || optional || type?.inferred || type?.text.endsWith("?")) return false;
  // In `@return No value`, a reader may have taken the first words for a type and a name.
  return type
    ? ![type.text, `${type.text} ${name ?? description}`].some((text) => SAYS_NOTHING.test(text))
    : !SAYS_NOTHING.test(description);
}

/** Where a function's comment promises a result that its code never returns. */
export function checkResults({ id, definition, signatures, dialect }: Item, commentText: () => string): ItemFinding[] {
  const results = signatures.length === 1 ? (signatures[0]?.returns.flat() ?? []) : [];
  const promised = definition?.returnsValue === false ? results.find(promisesValue) : undefined;
  if (!promised) return [];
  return [
    {
      code: "result-never-returned",
      message: `\`${id}\` is documented with a result, but never returns a value.`,
      remedy: "Remove the result from the comment, or return it.",
      // Only a type in the code promises it, and that is for the type checker to judge.
      doubtful: !/ret|[-=]>/i.test(commentText()) && promised.description === "",
      word: dialect === "ldoc" && promised.type ? "treturn" : "return",
    },
  ];
}
