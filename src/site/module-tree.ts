import type { Config } from "../config/options.ts";
import type { Module } from "../model/api.ts";
import { allItems, hasOwnPage } from "../model/walk.ts";
import { inSidebarOrder } from "../render/pages/all.ts";
import { TypeUses } from "../render/type-uses.ts";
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

/** The public modules by package, and their classes. An option table is read under the function that takes it. */
export function moduleTree(
  modules: Module[],
  { sidebar, sections = [] }: Pick<Config, "sidebar" | "sections">,
): NavNode[] {
  const branch = (name: string, label: string): Branch => ({ name, label, url: null, children: [] });
  const root = branch("", "");
  const nodes = new Map([["", root]]);
  const sectionOf = new Map(
    sections.flatMap(({ title, modules: names }) => {
      const section = branch("", title);
      return names.map((name) => [name, section] as const);
    }),
  );
  const place = (name: string, label: string, parent: () => Branch): Branch => {
    const section = sectionOf.get(name);
    const node = branch(name, section ? name : label);
    if (section?.children.length === 0) root.children.push(section);
    (section ?? parent()).children.push(node);
    return node;
  };
  const nodeFor = (name: string): Branch => {
    const dot = name.lastIndexOf(".");
    const node =
      nodes.get(name) ?? place(name, name.slice(dot + 1) || name, () => nodeFor(name.slice(0, Math.max(dot, 0))));
    nodes.set(name, node);
    return node;
  };

  const ordered = inSidebarOrder(modules, sidebar, ({ name }) => packagesOf(name));
  for (const module of ordered) if (!module.internal) nodeFor(module.name).url = module.url;
  const { optionUrls } = new TypeUses(modules);
  for (const { subject, module } of allItems(ordered)) {
    if (!hasOwnPage(subject) || subject.internal || (optionUrls.has(subject.url) && !sectionOf.has(subject.id)))
      continue;
    const nearest = () => nodeFor(packagesOf(module.name).find((name) => nodes.has(name)) ?? "");
    place(subject.id, subject.name, nearest).url = subject.url;
  }
  return toldApart(root.children).map(compact);
}
