import { codeSpan } from "../markdown/code-spans.ts";
import type { Change, Comparison, Unsure } from "./compare.ts";

const BREAKING_HEADING = "Breaking changes";
const HEADINGS = { changed: "Changed", deprecated: "Deprecated", added: "Added" };
export const UNSURE_HEADING = "Unsure";
const CODE_OR_MARKUP = /(`+).*?\1|[\\`*_[\]<>&|~#@$]/g;

/** The changes under their headings, breaking ones first. A member that came or went with its owner is left out. */
export function grouped(changes: Change[]): [heading: string, changes: Change[]][] {
  const groups = Map.groupBy(
    changes.filter(({ within }) => within === undefined),
    ({ kind, breaking }) => (breaking || kind === "removed" ? BREAKING_HEADING : HEADINGS[kind]),
  );
  return [BREAKING_HEADING, ...Object.values(HEADINGS)].flatMap((heading) => {
    const group = groups.get(heading);
    return group ? [[heading, group]] : [];
  });
}

function escaped(text: string): string {
  return text.replace(CODE_OR_MARKUP, (found, ticks) => (ticks ? found : `\\${found}`));
}

export function unsureText({ id, reason }: Unsure): string {
  return `${codeSpan(id)}: ${reason}`;
}

/** A comparison as Markdown. `address` gives the page of a change's subject, if it has one. */
export function changesMarkdown(
  { changes, unsure }: Pick<Comparison, "changes" | "unsure">,
  address?: (change: Change) => string | undefined,
): string {
  const entry = (change: Change) => {
    const [name, href] = [codeSpan(change.id), address?.(change)];
    const rest = change.kind === "added" ? "" : change.message.slice(name.length);
    return `${href ? `[${name}](<${href}>)` : name}${escaped(rest)}`;
  };
  const section = (heading: string, entries: string[]) =>
    entries.length > 0
      ? `### ${heading}\n\n${entries.map((each) => `- ${each.replaceAll("\n", " ")}`).join("\n")}`
      : [];
  const sections = [
    ...grouped(changes).map(([heading, group]) => section(heading, group.map(entry))),
    section(UNSURE_HEADING, unsure.map(unsureText).map(escaped)),
  ];
  return sections.flat().join("\n\n") || "The public API is unchanged.";
}

export function bumpText({ changes, unsure, bump }: Comparison): string {
  const shown = grouped(changes).flatMap(([, group]) => group);
  const breaking = shown.filter((change) => change.breaking).length;
  const names = new Set(unsure.map(({ id }) => id)).size;
  const doubts = `${names === 1 ? "1 name" : `${names} names`} could not be compared`;
  if (shown.length === 0 && names > 0) return `${doubts}. The rest of the public API makes this a ${bump} release.`;
  const count = shown.length === 1 ? "1 change" : `${shown.length || "No"} changes`;
  const verdict = `${count} to the public API${shown.length > 0 ? `, ${breaking || "none"} breaking` : ""}: this is a ${bump} release.`;
  return names > 0 ? `${verdict} ${doubts}.` : verdict;
}
