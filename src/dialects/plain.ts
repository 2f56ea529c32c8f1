import { type CommentBlock, isMarked } from "../lua/comment-blocks.ts";
import { type Declaration, RETURNED } from "../lua/declaration.ts";
import type { Outline } from "../lua/outline.ts";
import type { SourceFile } from "../sources/source-file.ts";
import type { Dialect, Entry, ModuleEntry, ReadContext } from "./dialect.ts";
import { tagged } from "./tags.ts";
import { attached, span, untaggedProse, withCallsAsCode } from "./text.ts";

const TITLE = /^\s*[A-Z][\w-]*(?: [A-Z&/][\w-]*){0,2}:?$|^\s*[A-Z][\w-]* [a-z]+s:?$/;
const FEW_WORDS = /^\s*[a-z][\w-]*(?: [\w&/-]+){0,2}:?$/;
const LOADS_MODULE = /require|import/i;
const KINDS_OF_CODE =
  "functions|(?:meta)?methods|helpers|utilities|constants|variables|locals|exports|getters|setters|api|interface";
const PARTS_OF_FILE =
  "public|private|internal|local|helper|utility|static|class|instance|module|exported|main|core|other";
/** `-- Public API` heads a part of the file, wherever it stands. */
const NAMES_PART_OF_FILE = new RegExp(`^(?:the )?(?:(?:${PARTS_OF_FILE}) ){0,2}(?:${KINDS_OF_CODE}):?$`, "i");
const IN_CAPITALS = /^[A-Z]{3,}(?: [A-Z]{2,}){1,4}$/;
/** A name that is alone on its line, perhaps set in a rule, or that has its extension or version and a separator. */
const FILE_HEADING =
  /^[-=[ ]{0,80}(\w[\w./-]{0,200}?)(?:\.luau?)?(?: v?\d+(?:\.\d+){1,3})?(?:[-=\] \t]{0,200}(?:\n|$)|(?<=\.lua|\.\d{1,3})(?::| +-+) +)/i;
const PERSON = "\\p{Lu}[\\p{L}.'-]*(?: \\p{Lu}[\\p{L}.'-]*){0,3}";
const DATE = "(?:\\p{Lu}\\p{Ll}{2,8} \\d\\d?, \\d{4}|\\d{4}-\\d\\d-\\d\\d)";
const BYLINE = `(?:(?:[Ww]ritten |[Cc]reated )?by|Authors?:) (?:${PERSON}|\\S+)|${PERSON} \\(by \\S+\\)`;
const CREDITS = new RegExp(`^(?:(?:(?:${PERSON}\\n)?${DATE}|${BYLINE})(?:\\n|$))+`, "u");
const labelledTables = new WeakMap<Outline, Set<string | undefined>>();
const openings = new WeakMap<SourceFile, CommentBlock | undefined>();

/** A long comment of a sentence or more, among the plain locals that a file opens with. */
function isLateHeader(block: CommentBlock, { declarations }: Outline): boolean {
  if (block.opener === null || block.indented || !/^(?:\S+\s+){4}\S/.test(untaggedProse(block))) return false;
  const isPreamble = ({ isLocal, path, shape }: Declaration) =>
    isLocal && path.length === 1 && /^(?:literal|require|reference)$/.test(shape.kind);
  const below = attached(block);
  if (below && !isPreamble(below)) return false;
  return block.line < (declarations.find((declaration) => !isPreamble(declaration))?.line ?? 0);
}

/** Whether no documentation comes before a block, but only licences and directives. */
export function isOpening(block: CommentBlock, { file, ldoc }: ReadContext): boolean {
  const { outline } = file;
  if (ldoc.boilerplate && block === outline.blocks[0]) return false;
  if (!openings.has(file))
    openings.set(
      file,
      outline.blocks.slice(ldoc.boilerplate ? 1 : 0).find((each) => untaggedProse(each) !== ""),
    );
  const first = openings.get(file) ?? block;
  return block.beforeCode ? block.line <= first.line : block === first && isLateHeader(block, outline);
}

/** A file's header often starts with the file's name, which the page has as its title. */
function withoutFileName(text: string, path: string): string {
  const [heading = "", name = ""] = FILE_HEADING.exec(text) ?? [];
  const isOwnName = `/${path.replace(/(?:\/init)?\.luau?$/i, "")}`.toLowerCase().endsWith(`/${name.toLowerCase()}`);
  return isOwnName
    ? text
        .slice(heading.length)
        .trim()
        .replace(/^description: +/i, "")
    : text;
}

/** Lines such as `Ann Lee`, `May 4, 2021` or `by Ann` that open a header say nothing of the code, and become a note. */
function withCreditsApart(header: string, path: string): Pick<ModuleEntry, "text" | "notes"> {
  const [credits = ""] = CREDITS.exec(header) ?? [];
  if (credits === "") return { text: header };
  const note = {
    label: "Credits",
    text: credits
      .trim()
      .split(/\s*\n\s*/)
      .join(", "),
  };
  return { text: withoutFileName(header.slice(credits.length).trim(), path), notes: [note] };
}

/** Inside a function, a comment is about a step of the work, unless it is on a function or a field of an object. */
export function isStep({ path, shape, inFunction }: Declaration): boolean {
  return inFunction && shape.kind !== "function" && path.length !== 2;
}

/** A field in a function needs a marked comment. Over `return { … }`, a comment says "exports" or the like. */
function isRemark(block: CommentBlock, declaration: Declaration): boolean {
  if (declaration.shape.kind === "function") return false;
  return declaration.inFunction ? isStep(declaration) || !isMarked(block) : declaration.path.join() === RETURNED;
}

function tableOf({ declaration }: CommentBlock): string | undefined {
  return declaration?.inTable ? declaration.path.slice(0, -1).join(".") : undefined;
}

function isReExport(declaration: Declaration | null): boolean {
  const shape = declaration?.shape;
  return shape?.kind === "call"
    ? LOADS_MODULE.test(shape.callee.join())
    : /^(?:require|reference)$/.test(shape?.kind ?? "");
}

function isOneLine({ lines: [first, second] }: CommentBlock, form: RegExp): boolean {
  return !second && first?.marker === "--" && form.test(first.text);
}

/** A title over a re-export is a label. A few words in lower case are, if twice in a table more re-exports follow them. */
function findLabelledTables({ blocks, declarations }: Outline): Set<string | undefined> {
  const overReExports = blocks.filter(({ declaration }) => isReExport(declaration));
  const lines = new Set(declarations.filter(isReExport).map(({ line }) => line));
  const overRuns = overReExports.filter((block) => isOneLine(block, FEW_WORDS) && lines.has(block.endLine + 2));
  const repeated = [...Map.groupBy(overRuns, tableOf)].flatMap(([table, runs]) => (runs.length > 1 ? [table] : []));
  return new Set([...overReExports.filter((block) => isOneLine(block, TITLE)).map(tableOf), ...repeated]);
}

/** `-- Containers` over a run of re-exports names the run, and says nothing of the first. So do its table's other titles. */
function isGroupLabel(block: CommentBlock, { outline }: SourceFile): boolean {
  const isLabel = isOneLine(block, TITLE) || (isOneLine(block, FEW_WORDS) && isReExport(block.declaration));
  if (tableOf(block) === undefined || !isLabel) return false;
  if (!labelledTables.has(outline)) labelledTables.set(outline, findLabelledTables(outline));
  return labelledTables.get(outline)?.has(tableOf(block)) ?? false;
}

/** A block of prose as the documentation of the code below it, or of the file. */
export function readProse(block: CommentBlock, context: ReadContext): Entry[] {
  const declaration = attached(block);
  const opening = isOpening(block, context);
  if (!opening && (!declaration || isRemark(block, declaration) || isGroupLabel(block, context.file))) return [];
  const text = opening ? withoutFileName(untaggedProse(block), context.file.path) : untaggedProse(block);
  const isHeading = declaration && !isMarked(block) && (NAMES_PART_OF_FILE.test(text) || IN_CAPITALS.test(text));
  if (text === "" || isHeading) return [];
  if (!declaration) return [{ role: "module", ...withCreditsApart(text, context.file.path), opening, ...span(block) }];
  const isPrivate = /^_[a-z]/.test(declaration.path.at(-1) ?? "");
  const visibility = isPrivate ? "private" : undefined;
  return [{ role: "item", declaration, text: withCallsAsCode(text), opening, visibility, ...span(block) }];
}

export const plain: Dialect = {
  name: "plain",
  recognise: (block) => (tagged(block).tags.length === 0 ? "possible" : "no"),
  read: (blocks, context) =>
    context.file.language === "lua" ? blocks.flatMap((block) => readProse(block, context)) : [],
};
