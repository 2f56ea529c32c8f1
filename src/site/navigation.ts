import type { Config } from "../config/options.ts";
import { firstUrl } from "../model/first-url.ts";
import type { Project } from "../model/project.ts";
import { headingsOf, inSidebarOrder } from "../render/pages/all.ts";
import { INTERNALS_URL, outermostInternals } from "../render/pages/internals.ts";
import { moduleTree } from "./module-tree.ts";

/** A node of the sidebar. A package with no module of its own has no URL. */
export interface NavNode {
  label: string;
  url: string | null;
  children: NavNode[];
}

export interface NavGroup extends NavNode {
  key: string;
  url: string;
}

/** The part of a node that one page shows. */
export interface NavEntry {
  label: string;
  href: string;
  isCurrent: boolean;
  /** Whether it has children, shown or not. */
  isBranch: boolean;
  children: NavEntry[];
  /** How many of its children are left out. */
  omitted: number;
}

/** How many children a page lists around itself, and around each package above it. The rest load as one shared file. */
const NEIGHBOURS = 48;
const DISTANT_NEIGHBOURS = 12;

const leaf = (label: string, url: string): NavNode => ({ label, url, children: [] });

/** Examples from several folders go below the folders' names, since their own names often repeat. */
function exampleTree(examples: Project["examples"]): NavNode[] {
  const byFolder = Map.groupBy(examples, ({ url }) => url.split("/").slice(1, -2).join("/"));
  return [...byFolder].flatMap(([label, members]) => {
    const children = members.map(({ file, url }) => leaf(file.replace(/.*\//, ""), url));
    return label === "" || byFolder.size === 1 ? children : { label, url: null, children };
  });
}

export function navigationOf(project: Project, config: Config): NavGroup[] {
  const headings = headingsOf(config);
  const children = {
    guides: project.guideTree,
    tutorials: project.tutorials.map(({ title, url }) => leaf(title, url)),
    modules: moduleTree(project.modules, config),
    examples: exampleTree(project.examples),
  };
  const keys = inSidebarOrder(Object.keys(children) as (keyof typeof children)[], config.sidebar, (key) => [key]);
  const internals = outermostInternals(project.modules).length > 0 ? [leaf("Internals", INTERNALS_URL)] : [];
  return [
    ...keys.map((key) => ({ key, label: headings[key], url: `${key}/`, children: children[key] })),
    { key: "more", label: "More", url: "a-z/", children: [leaf("Index", "a-z/"), ...internals] },
  ].filter((group) => group.children.length > 0);
}

/** Cuts the tree down to what each page shows, so that pages do not grow with the project. */
export class Sidebar {
  readonly groups: NavGroup[];
  /** For each page, the position at each level of the tree that leads to it. */
  readonly #routes = new Map<string, number[]>();

  constructor(groups: NavGroup[]) {
    this.groups = groups;
    const visit = (nodes: NavNode[], route: number[]) => {
      for (const [index, { url, children }] of nodes.entries()) {
        if (url !== null) this.#routes.set(url, [...route, index]);
        visit(children, [...route, index]);
      }
    };
    visit(groups, []);
  }

  seenFrom(pageUrl: string, href: (url: string) => string): (NavEntry & { key: string })[] {
    const entry = (node: NavNode, route: number[] | undefined, isOpen: boolean): NavEntry => {
      const [position = 0, ...deeper] = route ?? [];
      const size =
        deeper.length > 0 && node.children.length > NEIGHBOURS
          ? DISTANT_NEIGHBOURS
          : route || node.children.length <= NEIGHBOURS
            ? NEIGHBOURS
            : DISTANT_NEIGHBOURS;
      const start = Math.max(0, Math.min(position - size / 2, node.children.length - size));
      const children = (isOpen ? node.children.slice(start, start + size) : []).map((child, index) => {
        const isOnRoute = route !== undefined && route.length > 0 && start + index === position;
        return entry(child, isOnRoute ? deeper : undefined, isOnRoute || node.children.length === 1);
      });
      const omitted = isOpen ? node.children.length - children.length : 0;
      return {
        label: node.label,
        href: href(firstUrl(node)),
        isCurrent: node.url === pageUrl && route?.length === 0,
        isBranch: node.children.length > 0,
        children,
        omitted,
      };
    };
    const [current, ...route] = this.#routes.get(pageUrl) ?? [];
    return this.groups.map((group, index) => ({
      key: group.key,
      ...entry(group, index === current ? route : undefined, true),
    }));
  }
}
