import type { Item } from "../model/api.ts";
import type { Finding } from "../model/diagnostic.ts";
import { nearNames, suggest } from "../model/nearest.ts";

export type ItemFinding = Pick<Finding, "code" | "message" | "remedy" | "word" | "habit" | "doubtful">;

/** Code marks a parameter that it does not use with an underscore, which the comment need not repeat. */
const bare = (name: string) => name.replace(/^_+(?=.)/, "");

/** Where a function's comment and its code disagree about the parameters. */
export function checkParameters({ id, definition, signatures, dialect }: Item): ItemFinding[] {
  if (!definition || definition.commentParams.length === 0) return [];
  const coded = definition.params.map(bare);
  const commented = [...new Set(definition.commentParams)];
  const isExplained = (name: string) => signatures[0]?.params.some((param) => param.name === name && param.documented);
  const missing = definition.params.filter(
    (name) => !commented.map(bare).includes(bare(name)) && !/^(?:_|\.\.\.|self$)/.test(name) && !isExplained(name),
  );
  // LuaCATS binds a tag by its name. The other styles go by position, so they may give callers a better name.
  const goesByPosition = dialect !== "luacats";
  const hasOnlyTypes = signatures[0]?.params.every(({ description }) => description === "") && !goesByPosition;
  const findings: ItemFinding[] = [];

  for (const [index, name] of commented.entries()) {
    const isCovered =
      coded.includes(bare(name)) ||
      /^(?:_|self)$/.test(coded[index] ?? "") ||
      name === "self" ||
      (coded.includes("...") && index >= coded.length - 1);
    if (isCovered) continue;
    const [slip] = nearNames(name, missing);
    const meant = slip ?? missing.find((each) => each === definition.params[index]);
    const isRenamed = meant !== undefined && goesByPosition;
    if (meant) missing.splice(missing.indexOf(meant), 1);
    const remedy = suggest(meant, "Remove it from the comment, or add it to the function.");
    findings.push({
      code: "unknown-parameter",
      message: `\`${id}\` has no parameter \`${name}\`.`,
      remedy,
      word: name,
      doubtful: isRenamed && name.startsWith(meant),
      habit: isRenamed && slip === undefined ? "renames parameters" : undefined,
    });
  }
  for (const name of missing) {
    const remedy = "Describe it beside the others, or start its name with `_` if it is not for callers.";
    findings.push({
      code: "undocumented-parameter",
      message: `The parameter \`${name}\` of \`${id}\` is not documented.`,
      remedy,
      word: name,
      // In `f(size, first, ...)`, the comment's `...` may stand for the last two.
      doubtful: name === definition.params.at(-2) && commented.indexOf("...") === coded.length - 2,
      habit: hasOnlyTypes ? "annotates only what the type checker needs" : undefined,
    });
  }
  for (const name of commented.filter(
    (each) => definition.commentParams.indexOf(each) !== definition.commentParams.lastIndexOf(each),
  )) {
    findings.push({
      code: "duplicate-parameter",
      message: `The parameter \`${name}\` of \`${id}\` is documented twice.`,
      remedy: "Join the two tags.",
      word: name,
    });
  }
  const shared = commented.map(bare).filter((name) => coded.includes(name));
  const inCodeOrder = coded.filter((name) => shared.includes(name));
  const misplaced = shared.find((name, index) => name !== inCodeOrder[index]);
  if (misplaced) {
    const message = `The parameters of \`${id}\` are documented in another order than it takes them.`;
    findings.push({
      code: "parameter-order",
      message,
      remedy: `Put them in this order: ${inCodeOrder.join(", ")}.`,
      word: misplaced,
      doubtful: !goesByPosition,
    });
  }
  return findings;
}
