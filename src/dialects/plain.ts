import type { CommentBlock } from "../lua/comment-blocks.ts";
import { type Declaration, RETURNED } from "../lua/declaration.ts";
import type { SourceFile } from "../sources/source-file.ts";
import type { Dialect, Entry, ReadContext } from "./dialect.ts";
import { tagged } from "./tags.ts";
import { attached, span, untaggedProse } from "./text.ts";

const openings = new WeakMap<SourceFile, CommentBlock | undefined>();

/** Whether no documentation comes before a block, but only licences and directives. */
export function isOpening(block: CommentBlock, { file, ldoc }: ReadContext): boolean {
  const { blocks } = file.outline;
  if (!block.beforeCode || (ldoc.boilerplate && block === blocks[0])) return false;
  if (!openings.has(file))
    openings.set(
      file,
      blocks.slice(ldoc.boilerplate ? 1 : 0).find((each) => !each.beforeCode || untaggedProse(each) !== ""),
    );
  return block.line <= (openings.get(file) ?? block).line;
}

/** A file's header often starts with the file's name, which the page has as its title. */
function withoutFileName(text: string, path: string): string {
  const [heading = "", name = ""] =
    /^([\w./-]+?)(?:\.luau?)?(?:[ \t]*(?:\n|$)|(?<=\.lua)(?::| +-+) +)/.exec(text) ?? [];
  return `/${path.replace(/(?:\/init)?\.luau?$/i, "")}`.toLowerCase().endsWith(`/${name.toLowerCase()}`)
    ? text.slice(heading.length).trim()
    : text;
}

/** A comment over `return { … }` says "exports" or the like, and does not describe the module. */
function isReturnedTable({ path, shape }: Declaration): boolean {
  return path.join() === RETURNED && shape.kind !== "function";
}

/** A block of prose as the documentation of the code below it, or of the file. */
export function readProse(block: CommentBlock, context: ReadContext): Entry[] {
  const declaration = attached(block);
  const opening = isOpening(block, context);
  if (!opening && (!declaration || declaration.inFunction || isReturnedTable(declaration))) return [];
  const text = opening ? withoutFileName(untaggedProse(block), context.file.path) : untaggedProse(block);
  if (text === "") return [];
  if (!declaration) return [{ role: "module", text, opening, ...span(block) }];
  const isPrivate = /^_[a-z]/.test(declaration.path.at(-1) ?? "");
  return [{ role: "item", declaration, text, opening, visibility: isPrivate ? "private" : undefined, ...span(block) }];
}

export const plain: Dialect = {
  name: "plain",
  recognise: (block) => (tagged(block).tags.length === 0 ? "possible" : "no"),
  read: (blocks, context) =>
    context.file.language === "lua" ? blocks.flatMap((block) => readProse(block, context)) : [],
};
