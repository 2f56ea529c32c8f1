import { Cursor } from "./cursor.ts";
import type { Branch } from "./file.ts";
import { calculate } from "./literals.ts";
import type { Macros } from "./macros.ts";
import { parseExpression } from "./parse-expression.ts";
import { type Expression, isName } from "./syntax.ts";

const DEVELOPMENT_SWITCH = /DEBUG|(?:^|_)TEST(?:S|ING)?(?:_|$)/;
const LIBRARY_VERSION = /VERSION|MAJOR|MINOR|VERNUM/;
/** A library whose headers are not in the project is taken to be newer than any version that is asked for. */
const NEWEST = 2 ** 31 - 1;

function numberFrom(expression: Expression): number {
  if (expression.kind === "literal") return Number(expression.value);
  if (expression.kind === "name") return LIBRARY_VERSION.test(expression.name) ? NEWEST : 0;
  if (expression.kind !== "binary") return 0;
  return calculate(expression.operator, numberFrom(expression.left), numberFrom(expression.right)) ?? NEWEST;
}

/** Whether a condition holds in a default build, and whether another platform or option could change that. */
function judge(condition: string[], macros: Macros): { holds: boolean; varies: boolean } {
  const undefinedNames: string[] = [];
  const texts: string[] = [];
  let asksIfDefined = false;
  for (const text of condition) {
    if (text === "defined") asksIfDefined = true;
    else if (asksIfDefined && isName(text)) {
      asksIfDefined = false;
      const isDefined = macros.definitions.has(text);
      if (!isDefined) undefinedNames.push(text);
      texts.push(isDefined ? "1" : "0");
    } else texts.push(text);
  }
  const tokens = macros.expand(texts.map((text) => ({ text, file: "", line: 0 })));
  const options = tokens.map(({ text }) => text).filter((text) => isName(text) && !LIBRARY_VERSION.test(text));
  return {
    holds: numberFrom(parseExpression(new Cursor(tokens))) !== 0,
    varies: [...undefinedNames, ...options].some((name) => !DEVELOPMENT_SWITCH.test(name)),
  };
}

const listsEntries = ({ rows }: Branch) =>
  rows.every((row) => row.kind === "code" && row.tokens[0] === "{" && row.tokens.at(-1) === ",");

/**
 * The branches of an `#if` to read. Alternatives cannot be read one after the other, so the default build's is chosen.
 * Code that only some builds add is read too, as `optional`, and so are all builds' entries of a registration table.
 */
export function branchesToRead(branches: Branch[], macros: Macros): { chosen: Branch | null; optional: Branch[] } {
  const judged = branches.map((branch) => ({ branch, ...judge(branch.condition, macros) }));
  const chosen = judged.find(({ holds }) => holds);
  const lastPossible = judged.findIndex(({ holds, varies }) => holds && !varies);
  const others = judged
    .slice(0, lastPossible < 0 ? undefined : lastPossible + 1)
    .filter((each) => each !== chosen && (each.holds || each.varies))
    .map(({ branch }) => branch);
  if (branches.every(listsEntries)) return { chosen: chosen?.branch ?? null, optional: others };
  return chosen ? { chosen: chosen.branch, optional: [] } : { chosen: null, optional: others.slice(0, 1) };
}
