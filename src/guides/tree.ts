import { posix } from "node:path";
import type { Guide, GuideBranch } from "../model/project.ts";
import { isEnglishFolder, languageNameOf } from "../sources/languages.ts";
import { isIndex } from "./addresses.ts";
import { categoryOf } from "./categories.ts";
import { type Documents, titleFromFile } from "./documents.ts";
import { authoredNavigation } from "./navigation.ts";
import type { GuideInputs } from "./read.ts";
import { reportUnreadManuals } from "./unread-manuals.ts";

/** A branch while the tree is being laid out. */
export interface Branch {
  label: string;
  guide?: Guide | undefined;
  position?: number | undefined;
  children: Branch[];
}

const UNPLACED = 1e9;
const APPENDIX = /(?:^|\/)(?:changelog|changes|licen[cs]e)\.\w+$/i;

function usualPosition(file: string): number {
  return isIndex(file) ? -UNPLACED : APPENDIX.test(file) ? UNPLACED + 1 : UNPLACED;
}

/** `getting-started` and `GettingStarted` are both words. */
function folderLabel(folder: string): string {
  return titleFromFile(`${folder}.md`).replace(/(?<=[a-z]{2})(?=[A-Z][a-z])/g, " ");
}

/** Such a folder only says that its files are guides. */
function isTopFolder(folder: string, named: string[] = []): boolean {
  const isNamed = () => named.some((path) => posix.relative(path, folder) === "");
  return !folder.replace(/^(?:\.\.\/)+/, "").includes("/") || (/\/(?:docs?|guides)$/i.test(folder) && isNamed());
}

/** The guides of a folder go below its README or index, or the page of its name, or else below its name alone. */
function byFolder(guides: Guide[], documents: Documents, inputs: GuideInputs): Branch[] {
  const top: Branch = { label: "", children: [] };
  const branches = new Map<string, Branch>();
  const named = new Set<Branch>();
  const foldersOf = (some: Guide[]) => new Set(some.map(({ file }) => posix.dirname(file)));
  const [folders, indexed] = [foldersOf(guides), foldersOf(guides.filter(({ file }) => isIndex(file)))];
  const branchFor = (folder: string): Branch => {
    if (isTopFolder(folder, inputs.config.guides)) return top;
    // The manual itself needs no name for its language. Its translations follow it, each under its own.
    if (isEnglishFolder(folder)) return branchFor(posix.dirname(folder));
    const known = branches.get(folder);
    if (known) return known;
    const language = languageNameOf(folder, inputs.files);
    const { label, position } = language
      ? { label: language, position: UNPLACED + 2 }
      : categoryOf(folder, inputs.files, inputs.report);
    const branch: Branch = { label: label ?? folderLabel(folder), position, children: [] };
    if (label) named.add(branch);
    branches.set(folder, branch);
    branchFor(posix.dirname(folder)).children.push(branch);
    return branch;
  };
  for (const guide of guides) {
    const language = languageNameOf(guide.file, inputs.files);
    const { label = language ?? guide.title, position = language ? UNPLACED + 2 : undefined } =
      documents.frontMatterOf(guide);
    const stem = guide.file.replace(/\.\w+$/, "");
    const headsFolder = folders.has(stem) && !isTopFolder(stem, inputs.config.guides) && !indexed.has(stem);
    const branch = branchFor(headsFolder ? stem : posix.dirname(guide.file));
    if (branch !== top && !branch.guide && (headsFolder || isIndex(guide.file))) {
      branch.guide = guide;
      branch.position ??= position;
      if (!named.has(branch) && label !== titleFromFile(guide.file)) branch.label = label;
    } else {
      branch.children.push({ label, guide, position: position ?? usualPosition(guide.file), children: [] });
    }
  }
  // A list in the configuration is an order already.
  if ((inputs.config.guides?.length ?? 0) <= 1) {
    const place = ({ position }: Branch) => position ?? UNPLACED;
    for (const { children } of [top, ...branches.values()]) children.sort((left, right) => place(left) - place(right));
  }
  return top.children;
}

/** Puts first what the `sidebar` option names, and the branches that hold it. */
function inSidebarOrder(branches: Branch[], sidebar: string[]): Branch[] {
  if (sidebar.length === 0) return branches;
  const namesOf = ({ label, guide }: Branch) =>
    guide ? [label, guide.title, guide.file, posix.basename(guide.file), posix.parse(guide.file).name] : [label];
  const rank = (branch: Branch): number =>
    branch.children.reduce(
      (least, child) => Math.min(least, rank(child)),
      sidebar.findIndex((name) => namesOf(branch).includes(name)) >>> 0,
    );
  return branches
    .map((branch) => ({ ...branch, rank: rank(branch), children: inSidebarOrder(branch.children, sidebar) }))
    .sort((left, right) => left.rank - right.rank);
}

function withoutLoneFolders(branches: Branch[]): Branch[] {
  const [only, other] = branches;
  return only && !other && !only.guide ? withoutLoneFolders(only.children) : branches;
}

function guidesIn(branches: Branch[]): Guide[] {
  return branches.flatMap(({ guide, children }) => [...(guide ? [guide] : []), ...guidesIn(children)]);
}

function asModel({ label, guide, children }: Branch): GuideBranch {
  return { label, url: guide?.url ?? null, children: children.map(asModel) };
}

/** The guides in reading order, and their tree: as their author laid it out, and else by their folders. */
export function arrangeGuides(
  documents: Documents,
  inputs: GuideInputs,
): { guides: Guide[]; guideTree: GuideBranch[] } {
  reportUnreadManuals(documents, inputs);
  const all = [...documents.guides.values()];
  const authored = authoredNavigation(documents, inputs);
  const placed = new Set(guidesIn(authored));
  const rest = withoutLoneFolders(
    byFolder(
      all.filter((guide) => guide.listed && !placed.has(guide)),
      documents,
      inputs,
    ),
  );
  const tree = inSidebarOrder([...authored, ...rest], inputs.config.sidebar);
  return {
    guides: [...new Set([...all.filter(({ url }) => url === ""), ...guidesIn(tree), ...all])],
    guideTree: tree.map(asModel),
  };
}
