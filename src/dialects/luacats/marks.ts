import { stringValue } from "../../lua/syntax.ts";
import { readCommonTag } from "../common-tags.ts";
import type { ItemEntry } from "../dialect.ts";
import { ATTRIBUTES, add, type Tag } from "../tags.ts";
import { splitOutside } from "../types/values.ts";

/** Tags of one line that say how something may be used. */
export const MARK = new RegExp(
  `^(?:async|nodiscard|readonly|deprecated|public|protected|package|private|internal|nodoc|${ATTRIBUTES})$`,
);

/** Of emmylua's attributes, only `deprecated("why")` is for readers. */
function readAttributes(list: string, entry: ItemEntry): void {
  for (const attribute of splitOutside(list)) {
    const [found, reason] = /^deprecated\b(?:\s*\(\s*(["'].*["'])\s*\))?/.exec(attribute) ?? [];
    if (found) entry.deprecated = reason ? stringValue(reason) : "";
  }
}

/** Marks an entry, and gives back what the tag's line says besides. */
export function readMark(tag: Tag, entry: ItemEntry): string {
  const { name, value, modifiers } = tag;
  if (name === ATTRIBUTES) readAttributes(modifiers ?? "", entry);
  else if (name === "private" || name === "package") entry.visibility = "private";
  // Protected members are for subclasses, whose authors read the documentation too.
  else if (/^(?:async|nodiscard|protected)$/.test(name)) add(entry, "badges", name);
  else if (readCommonTag({ ...tag, more: [] }, entry)) return "";
  return value;
}
