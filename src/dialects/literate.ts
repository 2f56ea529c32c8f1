import type { CommentBlock } from "../lua/comment-blocks.ts";
import { fenceTracker } from "../markdown/code-spans.ts";
import type { Entry, ItemEntry } from "./dialect.ts";
import { span, untaggedProse } from "./text.ts";

/** Cuts Markdown at its headings. The first part has no title. */
function underHeadings(markdown: string): { title: string; lines: string[] }[] {
  const isFenced = fenceTracker();
  const parts = [{ title: "", lines: [] as string[] }];
  for (const line of markdown.split("\n")) {
    const title = isFenced(line) ? undefined : /^#{1,6} +(.*\S)/.exec(line)?.[1];
    if (title) parts.push({ title: title.replace(/ #+$/, ""), lines: [] });
    else parts.at(-1)?.lines.push(line);
  }
  return parts;
}

/** Entries for a file that reads top to bottom: its prose opens sections, and each item joins the one above it. */
export function interleave(prose: CommentBlock[], items: ItemEntry[]): Entry[] {
  const entries: Entry[] = [];
  let key: string | undefined;
  for (const next of [...prose, ...items].sort((left, right) => left.line - right.line)) {
    if ("role" in next) {
      entries.push({ ...next, section: key });
      continue;
    }
    for (const [index, { title, lines }] of underHeadings(untaggedProse(next)).entries()) {
      const text = lines
        .join("\n")
        .replace(/^\s*\n/, "")
        .trimEnd();
      if (!title && !text) continue;
      if (!title && entries.length === 0) entries.push({ role: "module", text, ...span(next) });
      else {
        key = `${next.line}.${index}`;
        entries.push({ role: "section", key, title, text, literate: true, ...span(next) });
      }
    }
  }
  return entries;
}

export function isTopLevelProse(block: CommentBlock): boolean {
  return !block.indented && block.opener === null && block.lines.every(({ marker }) => marker !== "---");
}
