import type { CommentBlock, CommentLine } from "../lua/comment-blocks.ts";
import { codeBlock } from "../markdown/code-spans.ts";
import { withoutLicence } from "./licence.ts";
import { dedent, indentOf } from "./text.ts";
import { asText, commonPart, headingLine, type Part, partsOf, TAG_IN_PLACE } from "./vim-help/annotations.ts";
import { inlineMarkdown, splitTags } from "./vim-help/inline.ts";
import { codeBelow, expandMacros } from "./vim-help/mini-doc.ts";
import { foldVerbatim, type HelpLine } from "./vim-help/verbatim.ts";

/** Elsewhere `|x|` may be an absolute value, and `{x}` a table. */
const IS_FOR_VIM = /\bvim\.[a-z]|^---@(?:brief \[\[|mod |tag |toc_entry |inlinedoc)/m;
/** A comment with none of these reads the same in Markdown. */
const MAY_HOLD_MARKUP = /[|{<>*~•]|\[\[|:h|\S {2}|\S - |^\s*@(?!param|return|field|type|class)/;
/** As in `*name* What it does`, where even a plain word in stars is a tag. */
const HEADER_LINE = /^\*[^\s*]+\*(?:\s+[A-Z]|$)/;
/** The first line of a help file, which names it and its date. */
const FILE_HEADER = /^\*\S+\.txt\*\s+(?:For (?:Neo|N)?vim|Last change)\b/i;
const LONGEST_TITLE = 60;

interface FileState {
  sourceLines(): string[];
  /** Whether a comment has given the module its opening text yet. */
  isIntroduced: boolean;
}

/** A block's lines from its margin. Dashes past the third are text, as in an example that shows annotations. */
function helpLines({ lines }: CommentBlock): { margin: string; lines: HelpLine[] } {
  const prose = lines.filter(({ marker, text }) => marker === "---" && /^\s*[^\s@<|]/.test(text));
  const margin = prose.length > 0 && prose.every(({ text }) => indentOf(text) > 0) ? " " : "";
  return {
    margin,
    lines: lines.map(({ marker, text, line }) => {
      const own = marker.length > 4 && text !== "" ? marker.slice(3) + text : text;
      return { line, text: (own.startsWith(margin) ? own.slice(margin.length) : own).replaceAll("\t", "    ") };
    }),
  };
}

/** Takes the tags that stand above a text or open it, which name the whole of it. */
function takeOpeningTags({ body }: Part, opensFile: boolean): string[] {
  const tags: string[] = [];
  for (const line of body) {
    const split = splitTags(line.text, opensFile && HEADER_LINE.test(line.text) ? "file" : "comment", true);
    if (split.tags.length === 0) break;
    tags.push(...split.tags);
    line.text = split.text;
  }
  return tags;
}

/** A chapter's first line, if that is a title. Else its tag gives one: `Plugin-key-maps` is "Key maps". */
function takeTitle({ body }: Part, tag: string): string {
  const [first = "", second = ""] = body.map(({ text }) => text);
  const standsAlone = second === "" && first.length <= LONGEST_TITLE && /^[A-Z].*[^.:]$/.test(first);
  if (!body[0]?.fenced && (standsAlone || /^[^#]*~$/.test(first)))
    return (body.shift()?.text ?? "").replace(/:? ?~$/, "");
  const words = tag.replace(/^[^-]+-(?=.)/, "").replaceAll("-", " ");
  if (first.toLowerCase() === `# ${words.toLowerCase()} ~`) body.shift();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** `@mod name Title` opens a chapter. The first of a file names the module, and its title is the summary. */
function modPart({ value, head, body }: Part, state: FileState): HelpLine[] {
  const [, tag = "", title = ""] = /^(\S*)\s*(.*)$/.exec(value) ?? [];
  const summary = /^(?:intro(?:duction)?|overview)$/i.test(title) ? "" : title;
  const opening =
    state.isIntroduced && title
      ? ["@description", headingLine(title, [tag], head.line).text]
      : [`@helptag ${tag}`, `@description ${summary}`];
  state.isIntroduced = true;
  const rest = commonPart({ name: "", value: "", head, body }, 2);
  return [...[...opening, ""].map((text) => ({ line: head.line, text })), ...rest];
}

/** A `@tag` between two `@brief` texts marks the place of the second, and names no more than that. */
function withTagsInPlace(parts: Part[]): Part[] {
  return parts.map((part, at) => {
    const isBetween = part.name === "tag" && parts[at - 1]?.name === "brief" && parts[at + 1]?.name === "brief";
    return isBetween ? { ...part, name: TAG_IN_PLACE } : part;
  });
}

function translate(block: CommentBlock, lines: HelpLine[], state: FileState): HelpLine[] {
  const withoutHeader = lines.filter(({ text }) => !FILE_HEADER.test(text));
  const parts = withTagsInPlace(partsOf(foldVerbatim(withoutHeader, "comment")));
  const lead = parts[0] as Part;
  const has = (names: RegExp) => parts.some(({ name }) => names.test(name));
  const tagLine = (text: string) => ({ line: block.line, text });
  const tags = takeOpeningTags(lead, block.beforeCode);
  for (const { name, value, head } of parts) {
    if (name === "tag") tags.push(...value.split(/\s+/).filter(Boolean));
    if (name === "eval" && value.includes("afterlines_to_code"))
      head.fenced = codeBlock(dedent(codeBelow(block, state.sourceLines())), "lua").split("\n");
  }

  const isChapter =
    !(block.touchesCode && block.declaration && !has(/^(?:mod|brief)$/)) &&
    (tags.length > 0 || has(/^(?:mod|text|brief)$/)) &&
    !has(/^(?:class|alias|private|nodoc)$/) &&
    (has(/^tag$/) || !has(/^(?:param|return)$/));
  const isSection = isChapter && state.isIntroduced && tags.length > 0;
  const opening = isChapter ? [tagLine("@brief")] : [];
  const listedAs = parts.find(({ name }) => name === "toc_entry")?.value;
  if (isSection) opening.push(headingLine(listedAs || takeTitle(lead, tags[0] ?? ""), tags, block.line));
  else if (isChapter && block.beforeCode)
    lead.body = lead.body.filter(({ text }, at) => at > 5 || text === "" || withoutLicence(text) !== "");
  const converted = parts.flatMap((part, at) => {
    if (part.name === "mod") return modPart(part, state);
    return isSection ? commonPart(asText(part, parts[at - 1]), 3) : commonPart(part, 2);
  });
  state.isIntroduced ||= isChapter;
  return [...opening, ...converted, ...(isSection ? [] : tags).map((tag) => tagLine(`@helptag ${tag}`))];
}

/** The plain comments on a table's fields describe options, and cite tags as freely as the rest. */
function fieldComment(lines: CommentLine[]): CommentLine[] {
  return lines
    .filter(({ text }) => !text.startsWith("minidoc_"))
    .map((line) => (line.text.includes("|") ? { ...line, text: inlineMarkdown(line.text, "comment") } : line));
}

/** Neovim plugins write their comments in the markup of Vim's help files. This rewrites it, for any style to read. */
export function translateVimHelp(blocks: CommentBlock[], source: string): void {
  if (!IS_FOR_VIM.test(source)) return;
  const documenting = blocks.filter(({ lines }) => lines.some(({ marker }) => marker === "---"));
  for (const block of blocks)
    if (block.declaration?.inTable && block.lines[0]?.marker === "--") block.lines = fieldComment(block.lines);
  if (/@alias\s+__/.test(source)) expandMacros(documenting);
  let sourceLines: string[] | undefined;
  const state: FileState = { sourceLines: () => (sourceLines ??= source.split("\n")), isIntroduced: false };
  for (const block of documenting) {
    // An ordinary comment above the documentation, such as a banner, is not help.
    const start = block.lines.findIndex(({ marker }) => marker === "---");
    const own = block.lines.slice(Math.max(start, 0));
    if (own.some(({ text }) => MAY_HOLD_MARKUP.test(text))) {
      const { margin, lines } = helpLines({ ...block, lines: own });
      const translated = translate(block, lines, state).map(({ text, line }) => ({
        marker: "---",
        text: /^(?:@|$)/.test(text) ? text : margin + text,
        line,
      }));
      block.lines = [...block.lines.slice(0, start), ...translated];
    }
    state.isIntroduced ||= block.beforeCode && !block.touchesCode && own.some(({ text }) => /^\s*\w/.test(text));
  }
}
