import { luaTypeOf } from "../model/built-in-types.ts";
import type { TypeRow } from "../site/search-types.ts";

export const ARROW = /->|→/;
/** What each departure from the asked signature costs. */
const COST = { amongOthers: 1, loose: 2, any: 8, spareOptional: 1, spare: 4 };

/** The names that a typed type may be indexed by: itself, and Lua's name for it. */
function spellingsOf(typed: string): string[] {
  if (/^fun(?:ction)?\(/.test(typed)) return ["function"];
  const [, listed, braced] = /^(.+)\[\]$|^\{([^:]+)\}$/.exec(typed) ?? [];
  const element = listed ?? braced;
  if (element) return spellingsOf(element).map((name) => `${name}[]`);
  const name = typed.startsWith("{") ? "table" : typed.replace(/<.*|\?$/g, "").replace(/.*\./, "");
  return [name, luaTypeOf(name) ?? name];
}

function slotCost(spellings: string[], slot: string): number {
  const names = slot.split("|");
  const answersTo = (prefix: string) => spellings.some((name) => names.includes(prefix + name));
  if (names.includes(spellings[0] ?? "")) return names.length > 1 ? COST.amongOthers : 0;
  if (answersTo("") || answersTo("~")) return COST.loose;
  return names.includes(spellings[0]?.endsWith("[]") ? "any[]" : "any") ? COST.any : Number.POSITIVE_INFINITY;
}

/** Gives each wanted type the slot that suits it best, in any order. */
function listCost(wanted: string[][], slots: string[]): number {
  const free = [...slots];
  let total = 0;
  for (const spellings of wanted) {
    const costs = free.map((slot) => slotCost(spellings, slot));
    const least = Math.min(...costs);
    free.splice(costs.indexOf(least), 1);
    total += least;
  }
  return free.reduce((sum, slot) => sum + (slot.split("|").includes("nil") ? COST.spareOptional : COST.spare), total);
}

/** For a query such as `string, number -> table`: how far signatures are from it. Infinity is no match. */
export function typeMatcher(query: string): ((rows: TypeRow[]) => number) | undefined {
  if (!ARROW.test(query)) return undefined;
  const [params = [], results = []] = query.split(ARROW, 2).map((side) => {
    const list = side
      .toLowerCase()
      .replace(/\s/g, "")
      .replace(/^\((.*)\)$/, "$1");
    return (list.match(/(?:<[^>]*>|\{[^}]*\}|\([^)]*\)|[^,])+/g) ?? []).map(spellingsOf);
  });
  const sideCost = (wanted: string[][], slots: string[]) => (wanted.length > 0 ? listCost(wanted, slots) : 0);
  const isEmpty = params.length + results.length === 0;
  return (rows) =>
    Math.min(...(isEmpty ? [] : rows).map((row) => sideCost(params, row[0]) + sideCost(results, row[1])));
}
