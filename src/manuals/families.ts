// A family is the classes of one kind, such as the `connection` of each driver, or `tcp_client` and `unix_client`.
// They have much the same methods, so those alone cannot tell which of them a variable such as `conn` stands for.
import type { Documented } from "../model/api.ts";
import { idOf } from "../model/walk.ts";
import { best, leaders } from "./best.ts";

/** Of two classes, a manual may well describe just one. Of more, it describes what they have in common. */
const FEWEST_TO_SHARE = 3;

const wordsOf = (text: string) => text.toLowerCase().match(/[a-z\d]+/g) ?? [];
const kindOf = (table: Documented) => wordsOf(idOf(table)).at(-1) ?? "";

/** The family that a variable stands for. `votes` has, for each table, how many of the variable's `names` it has. */
export function familyOf(variable: string, votes: Map<Documented, number>, names: number): Documented[] {
  const fitting = [...votes].filter(([, count]) => count >= Math.max(2, names / 2));
  const [kind, members = []] =
    best(
      [...Map.groupBy(fitting, ([table]) => kindOf(table))],
      ([kind]) => Number(kind.startsWith(variable)),
      ([, members]) => Math.max(...members.map(([, count]) => count)),
    ) ?? [];
  return members.length > 1 || kind === variable ? members.map(([table]) => table) : [];
}

/** Those of a family that an entry is about: the ones that the titles above it name, or else all. Empty if unsure. */
export function meantInFamily(family: Documented[], titles: string[]): Documented[] {
  const words = new Set(titles.flatMap(wordsOf));
  const named = leaders(family, (table) => new Set(wordsOf(idOf(table)).filter((word) => words.has(word))).size);
  return named.length === 1 || named.length >= FEWEST_TO_SHARE ? named : [];
}
