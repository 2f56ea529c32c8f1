import { posix } from "node:path";
import type { Config } from "../config/options.ts";
import { titleFromFile } from "../guides/documents.ts";
import type { Guide, Project } from "../model/project.ts";
import { allItems, hasOwnPage } from "../model/walk.ts";
import { headingsOf, inSidebarOrder, listedGuides } from "../render/pages/all.ts";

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

function moduleTree({ modules }: Project, sidebar: string[]): NavNode[] {
  const root: NavNode = { label: "", url: null, children: [] };
  const nodes = new Map([["", root]]);
  const nodeFor = (name: string): NavNode => {
    const known = nodes.get(name);
    if (known) return known;
    const dot = name.lastIndexOf(".");
    const node: NavNode = { label: name.slice(dot + 1) || name, url: null, children: [] };
    nodes.set(name, node);
    nodeFor(name.slice(0, Math.max(dot, 0))).children.push(node);
    return node;
  };
  const ordered = inSidebarOrder(modules, sidebar, ({ name }) =>
    name.split(".").map((_, index, parts) => parts.slice(0, index + 1).join(".")),
  );
  for (const module of ordered) nodeFor(module.name).url = module.url;
  for (const { subject, module } of allItems(ordered)) {
    if (hasOwnPage(subject))
      nodeFor(module.name).children.push({ label: subject.name, url: subject.url, children: [] });
  }
  // A package that only leads on to one other takes no level of its own.
  const compact = ({ label, url, children }: NavNode): NavNode => {
    const [only, other] = children;
    return only && !other && url === null
      ? compact({ ...only, label: `${label}.${only.label}` })
      : { label, url, children: children.map(compact) };
  };
  return root.children.map(compact);
}

/** The guides of a folder go below its README or index, or else below its name. */
function guideTree(guides: Guide[]): NavNode[] {
  const nodes = new Map(guides.map(({ title, url }): [string, NavNode] => [url, { label: title, url, children: [] }]));
  const top: NavNode[] = [];
  for (const { url, file } of guides) {
    const above = url.replace(/[^/]+\/$/, "");
    let parent = nodes.get(above);
    if (!parent && above !== "guides/") {
      const folder = posix.dirname(/(?:^|\/)(?:readme|index)\.\w+$/i.test(file) ? posix.dirname(file) : file);
      parent = { label: titleFromFile(`${folder}.md`), url: null, children: [] };
      nodes.set(above, parent);
      top.push(parent);
    }
    (parent?.children ?? top).push(nodes.get(url) as NavNode);
  }
  return top;
}

export function navigationOf(project: Project, config: Config): NavGroup[] {
  const headings = headingsOf(config);
  const leaf = (label: string, url: string): NavNode => ({ label, url, children: [] });
  const children = {
    guides: guideTree(listedGuides(project, config)),
    tutorials: project.tutorials.map(({ title, url }) => leaf(title, url)),
    modules: moduleTree(project, config.sidebar),
    examples: project.examples.map(({ file, url }) => leaf(file.replace(/.*\//, ""), url)),
  };
  const keys = inSidebarOrder(Object.keys(children) as (keyof typeof children)[], config.sidebar, (key) => [key]);
  return keys
    .map((key) => ({ key, label: headings[key], url: `${key}/`, children: children[key] }))
    .filter((group) => group.children.length > 0);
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
    const firstUrl = (node: NavNode): string => node.url ?? (node.children[0] ? firstUrl(node.children[0]) : "");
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
        isCurrent: node.url === pageUrl,
        isBranch: node.children.length > 0,
        children,
        omitted,
      };
    };
    const [current, ...route] = this.#routes.get(pageUrl) ?? [];
    return this.groups.map((group, index) => ({
      key: group.key,
      ...entry(group, index === current ? route : undefined, index === current || group.key !== "examples"),
    }));
  }
}
