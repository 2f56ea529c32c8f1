import type { CommentBlock } from "../lua/comment-blocks.ts";
import { type Declaration, fieldsOf, RETURNED } from "../lua/declaration.ts";
import { stringValue } from "../lua/syntax.ts";
import type { SourceFile } from "../sources/source-file.ts";
import type { ReadEntry } from "./detect.ts";
import type { ItemEntry } from "./dialect.ts";
import { withMembersGathered } from "./members.ts";
import { addAside } from "./tags.ts";
import { dedent, untaggedProse } from "./text.ts";

type ReadItem = ReadEntry & ItemEntry;

/** In these tables, `description` is a setting like any other. */
const HOLDS_SETTINGS = /defaults?$|config|^opt(?:ion)?s$|settings/i;

function addAsides(blocks: CommentBlock[], entries: ReadEntry[]): void {
  const asides = new Map(blocks.flatMap(({ line, aside }) => (aside ? [[line, aside] as const] : [])));
  for (const entry of asides.size > 0 ? entries : []) {
    const aside = asides.get(entry.line);
    if (aside && entry.role === "item") addAside(entry, untaggedProse(aside));
  }
}

/** Where a function is declared several times, `@private` is about one declaration. */
function withPublicOverloads(entries: ReadEntry[], showsPrivate: boolean): ReadEntry[] {
  const isPrivate = (entry: ReadEntry) => entry.visibility === "private";
  const functions = entries.filter(
    (entry): entry is ReadItem => entry.role === "item" && entry.declaration?.shape.kind === "function",
  );
  const nameOf = ({ declaration }: ReadItem) => (declaration?.inFunction ? null : declaration?.path.join("."));
  const privateCode = new Set(functions.filter(isPrivate).map(({ declaration }) => declaration));
  const publicNames = new Set(functions.filter(({ declaration }) => !privateCode.has(declaration)).map(nameOf));
  publicNames.delete(null);
  return entries.map((entry) => {
    if (entry.role !== "item" || !isPrivate(entry) || !publicNames.has(nameOf(entry))) return entry;
    const { role, line, declaration = null, dialect, badges = [] } = entry;
    return showsPrivate
      ? { ...entry, visibility: undefined, badges: [...badges, "private"] }
      : { role, line, declaration, dialect, unlisted: true };
  });
}

/** A table with no comment may describe itself, as `{ desc = "Opens the entry", … }` does. So may a module's `meta`. */
function selfDescriptions(table: Declaration, commented: Set<Declaration | null | undefined>): ReadEntry[] {
  const field = fieldsOf(table).find(({ path }) => /^desc(?:ription)?$/.test(path.at(-1) ?? ""));
  if (field?.shape.kind !== "literal" || field.shape.type !== "string" || table.shape.kind !== "table") return [];
  const isCommented = [table, field].some((each) => commented.has(each) || each.comment !== null);
  const text = dedent(stringValue(field.shape.text).split("\n"));
  const name = table.path.at(-1) ?? "";
  if (isCommented || table.inFunction || HOLDS_SETTINGS.test(name) || !/\S\s+\S/.test(text)) return [];
  const said = { line: table.line, endLine: field.line, text, dialect: "plain" };
  if (name === RETURNED || (name === "meta" && table.path.length === 2))
    return [{ role: "module", ...said, opening: true }];
  return [
    { role: "item", declaration: table, ...said },
    { role: "item", line: field.line, declaration: field, visibility: "hidden", dialect: "plain" },
  ];
}

/** Adds what a file says outside the blocks that its styles have read. It is the same in every style. */
export function completeEntries({ outline }: SourceFile, entries: ReadEntry[], showsPrivate: boolean): ReadEntry[] {
  addAsides(outline.blocks, entries);
  const commented = new Set(entries.map((entry) => (entry.role === "item" ? entry.declaration : null)));
  const described = outline.declarations.flatMap((table) => selfDescriptions(table, commented));
  return withMembersGathered(outline, [...withPublicOverloads(entries, showsPrivate), ...described]);
}
