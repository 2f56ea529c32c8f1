import { posix } from "node:path";
import type { List, ListItem, Nodes } from "mdast";
import type { NavEntry } from "../config/foreign-settings.ts";
import type { MkdocsSite } from "../config/mkdocs.ts";
import { descendants, parseMarkdown, textOf } from "../markdown/parse.ts";
import { nearNames, suggest } from "../model/nearest.ts";
import type { Guide } from "../model/project.ts";
import { splitUrl } from "../model/urls.ts";
import { isIndex } from "./addresses.ts";
import { type Documents, titleFromFile } from "./documents.ts";
import type { GuideInputs } from "./read.ts";
import type { Branch } from "./tree.ts";

/** The tables of contents of mdBook, GitBook and docsify, which are not pages themselves. */
const CONTENTS_FILE = /(?:^|\/)(?:SUMMARY|_[sS]idebar)\.md$/;
/** An index is taken for a table of contents if its lists lead to most of the guides, and to this many. */
const FEWEST_IN_INDEX = 5;

/** Each listed guide goes where it is first named. A section's own index page stands for the section. */
function branchesOf(entries: NavEntry[], documents: Documents, placed = new Set<Guide>()): Branch[] {
  return entries.flatMap(({ label, file, children }): Branch[] => {
    const named = documents.guides.get(file ?? "");
    const guide = named?.listed && !placed.has(named) ? named : undefined;
    if (guide) placed.add(guide);
    const below = branchesOf(children, documents, placed);
    if (guide) return [{ label: label || guide.title, guide, children: below }];
    const [first, ...others] = below;
    if (!first || !label) return below;
    const opensSection = first.guide && first.children.length === 0 && isIndex(first.guide.file);
    return [opensSection ? { label, guide: first.guide, children: others } : { label, children: below }];
  });
}

function allEntries(entries: NavEntry[]): NavEntry[] {
  return entries.flatMap((entry) => [entry, ...allEntries(entry.children)]);
}

function allBranches(branches: Branch[]): Branch[] {
  return branches.flatMap((branch) => [branch, ...allBranches(branch.children)]);
}

function checkEntry(file: string, site: MkdocsSite, { files, layout, report }: GuideInputs): void {
  const word = posix.relative(site.folder, file);
  const place = () => ({ file: site.file, line: files.lineOf(site.file, word), word });
  if (!files.exists(file)) {
    const [near] = nearNames(posix.basename(file), files.namesIn(posix.dirname(file)));
    const message = `\`nav\` names \`${word}\`, which is not in ${site.folder}/.`;
    report({ code: "broken-link", message, remedy: suggest(near, "Correct the entry, or add the page."), ...place() });
    return;
  }
  const reason = layout.leftOutBy(file);
  if (reason && reason !== "`exclude`" && reason !== "its front matter") {
    const message = `\`nav\` names \`${word}\`, which ${reason} leaves out, so it is not published.`;
    report({ code: "link-left-out", message, remedy: "To publish it, name it under `guides`.", ...place() });
  }
}

/** A page with no title of its own has its label. */
function withLabelsAsTitles(branches: Branch[]): Branch[] {
  for (const { guide, label } of allBranches(branches))
    if (guide?.title === titleFromFile(guide?.file ?? "")) guide.title = label;
  return branches;
}

/** As in MkDocs, a page that `nav` leaves out is published but not listed. */
function fromMkdocs(nav: NavEntry[], site: MkdocsSite, documents: Documents, inputs: GuideInputs): Branch[] {
  for (const { file } of allEntries(nav)) if (file?.endsWith(".md")) checkEntry(file, site, inputs);
  const branches = branchesOf(nav, documents);
  const placed = new Set(allBranches(branches).map(({ guide }) => guide));
  for (const guide of documents.guides.values()) {
    if (guide.file.startsWith(`${site.folder}/`)) guide.listed = placed.has(guide);
  }
  return withLabelsAsTitles(branches);
}

/** A page's lists of links, below its headings. Its links are resolved already. */
function entriesIn({ markdown }: Guide, fileAt: Map<string, string>): NavEntry[] {
  const fileOf = (node: Nodes | undefined) => {
    const link = node && descendants(node).find((each) => each.type === "link");
    return link && { label: textOf(link), file: fileAt.get(splitUrl(link.url)[0]) };
  };
  const entryOf = ({ children: blocks }: ListItem): NavEntry => {
    const text = blocks.find(({ type }) => type === "paragraph");
    const children = blocks.filter((block): block is List => block.type === "list").flatMap((list) => list.children);
    return { ...(fileOf(text) ?? { label: text && textOf(text) }), children: children.map(entryOf) };
  };
  const parts: NavEntry[] = [{ children: [] }];
  for (const [index, node] of parseMarkdown(markdown).children.entries()) {
    if (node.type === "heading" && index > 0) parts.push({ label: textOf(node), children: [] });
    else if (node.type === "list") for (const item of node.children) parts.at(-1)?.children.push(entryOf(item));
    else if (node.type === "paragraph" && node.children.every((each) => each.type === "link" || !textOf(each).trim()))
      for (const link of node.children) parts.at(-1)?.children.push({ ...fileOf(link), children: [] });
  }
  return parts;
}

function fromContentsPage(documents: Documents): Branch[] {
  const guides = [...documents.guides.values()];
  const listed = guides.filter((guide) => guide.listed);
  const contents = listed.find(({ file }) => CONTENTS_FILE.test(file));
  const page = contents ?? guides.find(({ file }) => isIndex(file) && file.split("/").length === 2);
  if (!page || (!contents && listed.length < FEWEST_IN_INDEX)) return [];
  if (contents) contents.listed = false;
  const entries = entriesIn(page, new Map(guides.map(({ url, file }) => [url, file])));
  const branches = branchesOf([{ file: page.file, children: [] }, ...entries], documents);
  const count = allBranches(branches).filter(({ guide }) => guide).length;
  return contents || (count >= FEWEST_IN_INDEX && count > listed.length / 2) ? branches : [];
}

/** The navigation that the project has written down, if it has. */
export function authoredNavigation(documents: Documents, inputs: GuideInputs): Branch[] {
  const { mkdocs } = inputs.config;
  if (mkdocs?.nav) return fromMkdocs(mkdocs.nav, mkdocs, documents, inputs);
  for (const guide of (mkdocs?.notInNav ?? []).flatMap((file) => documents.guides.get(file) ?? []))
    guide.listed = false;
  const stated = branchesOf(
    [...(inputs.config.vitepress?.sidebar ?? []), ...documents.converter.sphinxContents()],
    documents,
  );
  return stated.length > 0 ? withLabelsAsTitles(stated) : fromContentsPage(documents);
}
