import type { EntryBase } from "../dialects/dialect.ts";
import { joinText } from "../dialects/text.ts";
import type { Item, Signature } from "../model/api.ts";
import { fullText } from "../model/walk.ts";
import { describe } from "./describe.ts";

type Marks = Pick<Signature, "deprecated" | "badges">;

function withMarks(signature: Signature, deprecated: string | null | undefined, badges: string[] = []): Signature {
  const { deprecated: _, badges: __, ...call } = signature;
  return { ...call, ...(typeof deprecated === "string" && { deprecated }), ...(badges.length > 0 && { badges }) };
}

function inherit(signature: Signature, { deprecated, badges = [] }: Partial<Pick<Item, keyof Marks>>): Signature {
  return withMarks(signature, signature.deprecated ?? deprecated, [...badges, ...(signature.badges ?? [])]);
}

/** Adds the signatures of a further declaration, which keep its text and marks. The item has the marks that all share. */
export function addOverloads(item: Item, signatures: Signature[], entry: EntryBase): void {
  const { text, summary, deprecated = null, badges = [], ...shared } = entry;
  const own = joinText(summary, text);
  const added = signatures.map((signature) => inherit(signature, { deprecated, badges }));
  if (fullText(item) === "") describe(item, { text: own });
  else if (added[0] && own && own.replace(/\s+/g, " ") !== fullText(item).replace(/\s+/g, " "))
    added[0].description = own;
  describe(item, shared);

  const all = [...item.signatures.map((signature) => inherit(signature, item)), ...added];
  const [first] = all;
  item.deprecated = all.every((each) => each.deprecated !== undefined) ? (first?.deprecated ?? null) : null;
  item.badges = (first?.badges ?? []).filter((badge) => all.every((each) => each.badges?.includes(badge)));
  item.signatures = all.map((each) =>
    withMarks(
      each,
      each.deprecated === item.deprecated ? null : each.deprecated,
      each.badges?.filter((badge) => !item.badges.includes(badge)),
    ),
  );
}
