import { isMarked } from "../lua/comment-blocks.ts";
import { type Declaration, RETURNED } from "../lua/declaration.ts";
import type { Outline } from "../lua/outline.ts";
import type { ReadEntry } from "./detect.ts";
import type { ItemEntry } from "./dialect.ts";
import { joinText, sideText } from "./text.ts";
import { parseType } from "./types/parse.ts";

const CONSTRUCTOR = /^(?:new|create|_{0,2}init|initiali[sz]e|constructor|ctor)$/i;

/** The fields that a class's constructor gives its objects under a comment of their own, by the class's table. */
function objectFields({ declarations, blocks }: Outline): Map<Declaration, Declaration[]> {
  const found = new Map<Declaration, Declaration[]>();
  const described = blocks.filter((block) => block.declaration?.inFunction && block.touchesCode && isMarked(block));
  if (described.length === 0) return found;
  const outer = declarations.filter(({ inFunction }) => !inFunction);
  const ownerOf = ({ path }: Declaration) => path.slice(0, -1).join(".");
  const classes = new Set(outer.filter(({ isMethod }) => isMethod).map(ownerOf));
  const tables = new Map(outer.map((table) => [table.path.join("."), table]));
  const constructors = outer.filter((each) => CONSTRUCTOR.test(each.path.at(-1) ?? "") && classes.has(ownerOf(each)));
  const tableAt = new Map(
    constructors.map((each) => [each.shape.kind === "function" ? each.shape.start : -1, tables.get(ownerOf(each))]),
  );
  for (const { declaration: field, inFunction } of described) {
    const table = inFunction && tableAt.get(inFunction.start);
    const [object, name = "_", deeper] = field?.path ?? [];
    const isField = (object === "self" || object === RETURNED) && !name.startsWith("_") && !deeper;
    if (table && field && isField && field.shape.kind !== "function" && !found.get(table)?.push(field))
      found.set(table, [field]);
  }
  return found;
}

function memberOf(part: Declaration, entry: ItemEntry | undefined): ItemEntry[] {
  const text = joinText(entry?.text, sideText(part.comment));
  if (!entry && !text) return [];
  const value = part.shape.kind === "literal" && part.shape.type !== "nil" ? part.shape.text : null;
  const type = part.type ? parseType(part.type, part.notation) : null;
  return [{ role: "item", line: part.line, type, ...entry, declaration: null, name: part.path.at(-1), text, value }];
}

/** What a tag and a comment say of one member is joined. */
function addMembers(owner: ItemEntry, members: ItemEntry[]): void {
  const byName = new Map(owner.members?.map((member) => [member.name, member]));
  owner.members ??= [];
  for (const member of members) {
    const known = byName.get(member.name);
    if (known) known.text = joinText(known.text, member.text);
    else owner.members.push(member);
    byName.set(member.name, known ?? member);
  }
}

/**
 * Moves the entries of members that no path of names leads to into the entry of their type, table or class. A list
 * with no comment of its own is described only where one of its entries has a marked comment.
 */
export function withMembersGathered(outline: Outline, entries: ReadEntry[]): ReadEntry[] {
  const partsOf = objectFields(outline);
  for (const owner of outline.declarations)
    if (owner.parts && !owner.inFunction) partsOf.set(owner, [...owner.parts, ...(partsOf.get(owner) ?? [])]);
  if (partsOf.size === 0) return entries;
  const entryOf = new Map(entries.flatMap((entry) => (entry.role === "item" ? [[entry.declaration, entry]] : [])));
  const marked = new Set(outline.blocks.filter(isMarked).map(({ declaration }) => declaration));
  const result = new Set(entries);
  for (const [owner, parts] of partsOf) {
    const members = parts.flatMap((part) => {
      const entry = entryOf.get(part);
      // A comment that names its item or its owner has placed it.
      if (entry?.name || (entry?.owner && !entry.enclosingClass)) {
        Object.assign(entry, { name: entry.name ?? part.path.at(-1), declaration: null });
        return [];
      }
      if (entry) result.delete(entry);
      return memberOf(part, entry);
    });
    const isMeant = owner.shape.kind === "type" || parts.some((part) => marked.has(part));
    const own = entryOf.get(owner) ?? { role: "item", line: owner.line, declaration: owner, dialect: "plain" };
    if (members.length === 0 || (!isMeant && !result.has(own))) continue;
    addMembers(own, members);
    result.add(own);
  }
  return [...result];
}
