import type { CommentBlock } from "../lua/comment-blocks.ts";
import type { Dialect, Entry, ReadContext } from "./dialect.ts";
import { tagged } from "./tags.ts";
import { attached, span, untaggedProse } from "./text.ts";

/** The first comment of the file that is documentation, and not a licence or a directive. */
export function isOpening(block: CommentBlock, { file, ldoc }: ReadContext): boolean {
  if (!block.beforeCode) return false;
  const { blocks } = file.outline;
  return (
    block ===
    blocks.find((each, index) => index >= (ldoc.boilerplate ? 1 : 0) && (each === block || untaggedProse(each) !== ""))
  );
}

/** A file's header often starts with the file's name, which the page has as its title. */
function withoutFileName(text: string, path: string): string {
  const [heading = "", name = ""] =
    /^([\w./-]+?)(?:\.luau?)?(?:[ \t]*(?:\n|$)|(?<=\.lua)(?::| +-+) +)/.exec(text) ?? [];
  return `/${path.replace(/(?:\/init)?\.luau?$/i, "")}`.toLowerCase().endsWith(`/${name.toLowerCase()}`)
    ? text.slice(heading.length).trim()
    : text;
}

/** A block of prose as the documentation of the code below it, or of the file. */
export function readProse(block: CommentBlock, context: ReadContext): Entry[] {
  const declaration = attached(block);
  const opening = isOpening(block, context);
  if (!opening && (!declaration || declaration.inFunction)) return [];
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
