import { codeSpan } from "../markdown/code-spans.ts";
import type { Change, Comparison } from "./compare.ts";

const HEADINGS = { removed: "Removed", changed: "Changed", deprecated: "Deprecated", added: "Added" };
const CODE_OR_MARKUP = /(`+).*?\1|[\\`*_[\]<>&|~#@$]/g;

/** The changes under their headings, breaking ones first. A member that came or went with its owner is left out. */
export function grouped(changes: Change[]): [heading: string, changes: Change[]][] {
  const groups = Map.groupBy(
    changes.filter(({ within }) => within === undefined),
    ({ kind, breaking }) => (breaking ? "Breaking changes" : HEADINGS[kind]),
  );
  return ["Breaking changes", ...Object.values(HEADINGS)].flatMap((heading) => {
    const group = groups.get(heading);
    return group ? [[heading, group]] : [];
  });
}

/** A list of changes as Markdown. `address` gives the page of a change's subject, if it has one. */
export function changesMarkdown(changes: Change[], address?: (change: Change) => string | undefined): string {
  const entry = (change: Change) => {
    const [name, href] = [codeSpan(change.id), address?.(change)];
    const rest = change.kind === "added" ? "" : change.message.slice(name.length);
    const escaped = rest.replace(CODE_OR_MARKUP, (text, ticks) => (ticks ? text : `\\${text}`));
    return `- ${href ? `[${name}](<${href}>)` : name}${escaped}`.replaceAll("\n", " ");
  };
  const sections = grouped(changes).map(([heading, group]) => `### ${heading}\n\n${group.map(entry).join("\n")}`);
  return sections.join("\n\n") || "The public API is unchanged.";
}

export function bumpText({ changes, bump }: Comparison): string {
  const shown = grouped(changes).flatMap(([, group]) => group);
  const breaking = shown.filter((change) => change.breaking).length;
  const count = shown.length === 1 ? "1 change" : `${shown.length || "No"} changes`;
  return `${count} to the public API${shown.length > 0 ? `, ${breaking || "none"} breaking` : ""}: this is a ${bump} release.`;
}
