import type { EntryBase } from "../dialects/dialect.ts";
import { joinText } from "../dialects/text.ts";
import type { Item, Signature } from "../model/api.ts";
import { fullText } from "../model/walk.ts";
import { describe, onOneLine } from "./describe.ts";

function mark(signatures: Signature[], deprecated: string | null, badges: string[]): void {
  if (deprecated !== null) for (const signature of signatures) signature.deprecated ??= deprecated;
  if (badges.length > 0)
    for (const signature of signatures) signature.badges = [...badges, ...(signature.badges ?? [])];
}

/** Adds the signatures of a further declaration, which keep its text and marks. The item has the marks that all share. */
export function addOverloads(item: Item, signatures: [Signature, ...Signature[]], entry: EntryBase): void {
  const { text, summary, deprecated = null, badges = [], ...shared } = entry;
  const [own, known] = [joinText(summary, text), fullText(item)];
  if (known === "") describe(item, { text: own });
  else if (own && onOneLine(own) !== onOneLine(known)) signatures[0].description = own;
  describe(item, shared);

  const without = (list: string[], others: string[]) => list.filter((badge) => !others.includes(badge));
  mark(item.signatures, deprecated === null ? item.deprecated : null, without(item.badges, badges));
  mark(signatures, deprecated === item.deprecated ? null : deprecated, without(badges, item.badges));
  if (deprecated === null) item.deprecated = null;
  item.badges = item.badges.filter((badge) => badges.includes(badge));
  item.signatures.push(...signatures);
}
