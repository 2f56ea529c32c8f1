import type { CommentBlock, CommentLine } from "../lua/comment-blocks.ts";
import type { Declaration } from "../lua/declaration.ts";
import type { Outline } from "../lua/outline.ts";
import { RULER } from "./text.ts";

const FEW_WORDS = /^[a-zA-Z][\w/&-]*(?:,? [\w/&-]+){0,7}:?$/;
/** An article, or an opening verb such as `Creates`, makes a sentence of a few words. */
const SENTENCE = /\b(?:an?|the|its?|this|if)\b|^[a-z]+[^sui\s]s (?!and |for |of |to |&)|^(?:get|set|return|create) /i;
/** These tags take the text above them as their title. */
const TAKES_TITLE = /^\s*@(?:section|module|classmod|script|type|class|table|function)\b/;
const BANNER_LINES = 3;

function isRule(line: CommentLine | undefined): boolean {
  return line !== undefined && (RULER.test(line.text) || (line.marker.length > 4 && line.text.trim() === ""));
}

function wordsOf(text: string): string[] {
  return (text.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? []).map((word) => word.toLowerCase());
}

/** `Parse header` over `parse_header` is about that function. */
function namesFunction(title: string, declaration: Declaration | null): boolean {
  const [verb] = wordsOf(title);
  return declaration?.shape.kind === "function" && wordsOf(declaration.path.at(-1) ?? "")[0] === verb;
}

function opensWithBanner({ lines, beforeCode, declaration }: CommentBlock): boolean {
  if (beforeCode || !isRule(lines[0]) || !isRule(lines[BANNER_LINES - 1])) return false;
  const title = lines[1]?.text.replace(/[\s-]+$/, "").trim() ?? "";
  const isTitle = FEW_WORDS.test(title) && !SENTENCE.test(title) && !namesFunction(title, declaration);
  return isTitle && !lines.some(({ text }) => TAKES_TITLE.test(text));
}

/** Some authors put the comment of nearly every function between two rules. */
function framesItsFunctions({ blocks, declarations }: Outline): boolean {
  const isFunction = (declaration: Declaration | null) =>
    declaration?.shape.kind === "function" && !declaration.inFunction;
  const framed = blocks.filter(
    ({ lines, declaration }) => isFunction(declaration) && isRule(lines[0]) && isRule(lines.at(-1)),
  );
  return framed.length > 2 && framed.length > declarations.filter(isFunction).length * (2 / 3);
}

/** A short title between two rules heads a part of the file, and says nothing of the code below it. This empties it. */
export function clearBanners(outline: Outline): void {
  const banners = outline.blocks.filter(opensWithBanner);
  const keepsFunctions = banners.length > 0 && framesItsFunctions(outline);
  for (const block of banners) {
    if (keepsFunctions && block.declaration?.shape.kind === "function") continue;
    const rest = block.lines.slice(BANNER_LINES);
    block.lines = rest.length > 0 ? rest : [{ marker: "--", text: "", line: block.line }];
  }
}
