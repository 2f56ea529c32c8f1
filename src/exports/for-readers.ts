import { isDeepStrictEqual } from "node:util";
import { codeBlock, codeSpan, escapeMarkdown } from "../markdown/code-spans.ts";
import { descendants, parseMarkdown } from "../markdown/parse.ts";
import type { Documented, Item, Signature } from "../model/api.ts";
import { withOrigin } from "../model/example-origin.ts";
import type { Guide, Project } from "../model/project.ts";
import { declarationLines } from "../model/signature-text.ts";
import { allSubjects, badgesOf, fullText, idOf, isItem, publicPart } from "../model/walk.ts";

/** An alias keeps its signature and any text of its own, and leaves the rest to its target's entry. */
export function asAlias(item: Item, target: Documented): Item {
  const own = fullText(item) === fullText(target) ? "" : fullText(item);
  const unshared = <Part>(parts: Part[], others: Part[]) => (isDeepStrictEqual(parts, others) ? [] : parts);
  return {
    ...item,
    documented: true,
    summary: `Alias of [${codeSpan(idOf(target))}](${target.url}).`,
    description: own,
    examples: unshared(item.examples, target.examples),
    notes: unshared(item.notes, target.notes),
    see: unshared(item.see, target.see),
    errors: [],
    items: [],
  };
}

/** The signatures whose parameters and results an entry lists. */
export function listedSignatures(subject: Documented): Signature[] {
  return isItem(subject) && subject.aliasOf !== undefined ? [] : subject.signatures;
}

/** Whether its members are the values that it may take, and not its fields. */
export function listsChoices({ kind, items }: Item): boolean {
  return kind === "enum" || (kind === "alias" && items.every((member) => member.kind === "constant"));
}

function marksText(badges: string[], deprecated: string | null | undefined): string[] {
  const marks = badges.map((badge) => `*${escapeMarkdown(badge)}*`).join(" · ");
  return [marks, typeof deprecated === "string" ? `**Deprecated.** ${deprecated}`.trim() : ""];
}

/** A member's marks and text, for a row of a table. */
export function memberText(item: Item): string {
  return [...marksText(badgesOf(item), item.deprecated), fullText(item)].filter(Boolean).join("\n\n");
}

/** What sets an overload apart from the others, as Markdown. */
export function overloadText({ badges = [], deprecated, description }: Signature): string {
  return [...marksText(badges, deprecated), description].filter(Boolean).join("\n\n");
}

/** Only a page of the site shows an entry inside a guide. Elsewhere its heading gets the gist, and a link to the rest. */
function withEmbedsSummed(guide: Guide, byUrl: Map<string, Documented>): Guide {
  if (!guide.embeds?.length) return guide;
  const embedded = new Map(guide.embeds.map(({ anchor, url }) => [anchor, byUrl.get(url)]));
  const lines = guide.markdown.split("\n");
  const headings = descendants(parseMarkdown(guide.markdown)).filter(({ type }) => type === "heading");
  const links = [...guide.links];
  for (const [at, { position }] of headings.entries()) {
    const subject = embedded.get(guide.headings[at]?.anchor ?? "");
    if (!subject || !position) continue;
    const declared = isItem(subject) ? codeBlock(declarationLines(subject).join("\n"), "lua") : "";
    const gist = `${subject.summary} See [${codeSpan(idOf(subject))}](${subject.url}).`.trim();
    lines[position.end.line - 1] += `\n\n${declared}\n\n${gist}\n`;
    links.push(...subject.links);
  }
  return { ...guide, markdown: lines.join("\n"), links };
}

/** The project as the exports for readers show it: with no internals, and each alias saying what it stands for. */
export function forReaders(project: Project): Project {
  const modules = publicPart(project.modules);
  const subjects = allSubjects(modules).map(({ subject }) => subject);
  const byId = new Map(subjects.map((subject) => [idOf(subject), subject]));
  for (const subject of subjects) subject.examples = subject.examples.map(withOrigin);
  for (const item of subjects.filter(isItem)) {
    const target = byId.get(item.aliasOf ?? "");
    // To a reader, the public name of an internal thing is the thing itself.
    if (target) Object.assign(item, asAlias(item, target));
    else delete item.aliasOf;
  }
  const byUrl = new Map(allSubjects(project.modules).map(({ subject }) => [subject.url, subject]));
  return { ...project, modules, guides: project.guides.map((guide) => withEmbedsSummed(guide, byUrl)) };
}

export function withMembers(item: Item): Item[] {
  return [item, ...item.items.flatMap(withMembers)];
}
