import type { Config } from "../config/options.ts";
import type { Documented, Module } from "../model/api.ts";
import { allItems, hasOwnPage, idOf } from "../model/walk.ts";
import { inSidebarOrder } from "../render/pages/all.ts";
import { TypeUses } from "../render/type-uses.ts";
import { ownFirst } from "../sources/module-names.ts";
import type { NavNode } from "./navigation.ts";

/** `name` is in full, for when the label is not enough. */
interface Branch extends NavNode {
  name: string;
  children: Branch[];
}

/** `a.b.c`, `a.b`, `a`, and the empty name of the root. */
function packagesOf(name: string): string[] {
  const parts = name.split(".");
  return [...parts.map((_, index) => parts.slice(0, parts.length - index).join(".")), ""];
}

/** Neighbours with one label get as much of their names as they do not share. */
function toldApart(nodes: Branch[]): Branch[] {
  for (const twins of Map.groupBy(nodes, ({ label }) => label).values()) {
    if (twins.length < 2) continue;
    const sharedByAll = (start: string) => twins.every(({ name }) => name.startsWith(`${start}.`));
    const shared = packagesOf(twins[0]?.name ?? "").find(sharedByAll);
    for (const twin of twins) twin.label = twin.name.slice(shared ? shared.length + 1 : 0);
  }
  return nodes;
}

/** A package that only leads on to one other takes no level of its own. A section has no name, and stays. */
function compact({ name, label, url, children }: Branch): NavNode {
  const [only, other] = children;
  return only && !other && url === null && name !== ""
    ? compact({ ...only, label: `${label}.${only.label}` })
    : { label, url, children: toldApart(children).map(compact) };
}

function belongsTo({ modules, tag, folder }: Config["sections"][number], subject: Documented): boolean {
  const isInFolder = folder !== undefined && subject.source.file.startsWith(`${folder.replace(/\/$/, "")}/`);
  return modules.includes(idOf(subject)) || (tag !== undefined && subject.badges.includes(tag)) || isInFolder;
}

/** The public modules by package, and their classes. An option table is read under the function that takes it. */
export function moduleTree(modules: Module[], { title, sidebar, sections }: Config): NavNode[] {
  const branch = (name: string, label: string): Branch => ({ name, label, url: null, children: [] });
  const root = branch("", "");
  const nodes = new Map([["", root]]);
  const sectionNodes = sections.map(({ title }) => branch("", title));
  const sectionOf = (subject: Documented | undefined) =>
    subject && sectionNodes[sections.findIndex((section) => belongsTo(section, subject))];
  const shown = new Map(modules.filter(({ internal }) => !internal).map((module) => [module.name, module]));

  /** Below its package, unless it has a section that the package is not in. */
  const place = (node: Branch, subject: Documented | undefined, above: string): Branch => {
    const section = sectionOf(subject);
    const leavesPackage = section && section !== sectionOf(shown.get(above));
    if (leavesPackage && section.children.length === 0) root.children.push(section);
    if (leavesPackage) node.label = node.name;
    node.url = subject?.url ?? null;
    (leavesPackage ? section : nodeFor(above)).children.push(node);
    return node;
  };
  const nodeFor = (name: string): Branch => {
    const label = name.slice(name.lastIndexOf(".") + 1) || name;
    const node = nodes.get(name) ?? place(branch(name, label), shown.get(name), packagesOf(name)[1] ?? "");
    nodes.set(name, node);
    return node;
  };

  /** The public classes of internal modules share one branch in the nearest package that shows. */
  const typeBranches = new Map<Branch, Branch>();
  const typesNear = ({ name }: Module): Branch => {
    const parent = nodeFor(packagesOf(name).find((each) => nodes.has(each)) ?? "");
    const types = typeBranches.get(parent) ?? branch("", "Types");
    if (types.children.length === 0) parent.children.push(types);
    typeBranches.set(parent, types);
    return types;
  };

  const ordered = inSidebarOrder(ownFirst(modules, title), sidebar, ({ name }) => packagesOf(name));
  for (const { name, internal } of ordered) if (!internal) nodeFor(name);
  const { optionUrls } = new TypeUses(modules);
  for (const { subject, module } of allItems(ordered)) {
    if (!hasOwnPage(subject) || subject.internal || optionUrls.has(subject.url)) continue;
    const node = branch(subject.id, subject.name);
    if (module.internal) typesNear(module).children.push({ ...node, url: subject.url });
    else place(node, subject, module.name);
  }
  return toldApart(root.children).map(compact);
}
