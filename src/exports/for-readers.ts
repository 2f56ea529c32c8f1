import { isDeepStrictEqual } from "node:util";
import { codeSpan, escapeMarkdown } from "../markdown/code-spans.ts";
import type { Documented, Item, Signature } from "../model/api.ts";
import type { Project } from "../model/project.ts";
import { allItems, allSubjects, fullText, idOf, publicPart } from "../model/walk.ts";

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
  return "aliasOf" in subject && subject.aliasOf !== undefined ? [] : subject.signatures;
}

/** What sets an overload apart from the others, as Markdown. */
export function overloadText({ badges = [], deprecated, description }: Signature): string {
  const marks = badges.map((badge) => `*${escapeMarkdown(badge)}*`).join(" · ");
  return [marks, deprecated !== undefined && `**Deprecated.** ${deprecated}`.trim(), description]
    .filter(Boolean)
    .join("\n\n");
}

/** The project as the exports for readers show it: with no internals, and each alias saying what it stands for. */
export function forReaders(project: Project): Project {
  const modules = publicPart(project.modules);
  const aliases = allItems(modules).filter(({ subject }) => subject.aliasOf !== undefined);
  const shown = new Map(aliases.length > 0 ? allSubjects(modules).map(({ subject }) => [idOf(subject), subject]) : []);
  for (const { subject } of aliases) {
    const target = shown.get(subject.aliasOf ?? "");
    // To a reader, the public name of an internal thing is the thing itself.
    if (target) Object.assign(subject, asAlias(subject, target));
    else delete subject.aliasOf;
  }
  return { ...project, modules };
}

export function withMembers(item: Item): Item[] {
  return [item, ...item.items.flatMap(withMembers)];
}
