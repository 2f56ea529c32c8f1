import type { Documented, Item, ItemKind } from "./api.ts";
import { hasOwnPage, idOf, isItem } from "./walk.ts";

/** Items under one heading. */
export interface Group {
  title: string;
  anchor: string;
  description: string;
  items: Item[];
}

const TITLES: [string, ItemKind[]][] = [
  ["Classes", ["class"]],
  ["Constructors", ["constructor"]],
  ["Functions", ["function"]],
  ["Methods", ["method"]],
  ["Metamethods", ["operator"]],
  ["Commands", ["command"]],
  ["Fields", ["field"]],
  ["Variables", ["variable"]],
  ["Constants", ["constant"]],
  ["Tables", ["table"]],
  ["Types", ["interface", "enum", "alias"]],
];

/** A module's or class's items as every format lists them: by kind, then in the author's own sections. */
export function groupsOf(owner: Documented): Group[] {
  const bySection = Map.groupBy(owner.items, (item) => item.section);
  const loose = bySection.get(null) ?? [];
  const sections = owner.sections.map((section) => ({ ...section, items: bySection.get(section.anchor) ?? [] }));
  if (!isItem(owner) && owner.literate) {
    return loose.length > 0
      ? [{ title: "Reference", anchor: "all-items", description: "", items: loose }, ...sections]
      : sections;
  }
  const kindOf = ({ kind, name }: Item) =>
    /^(?:function|method)$/.test(kind) && name.startsWith("__") ? "operator" : kind;
  // The class that a module returns is the main thing on its page.
  const own = loose.filter((item) => item.kind === "class" && !hasOwnPage(item) && !item.aliasOf);
  const ownGroups =
    own.length > 0 ? [{ title: `Class ${own[0]?.name}`, anchor: "own-class", description: "", items: own }] : [];
  const byKind = TITLES.map(([title, kinds]) => {
    return {
      title,
      anchor: `all-${title.toLowerCase()}`,
      description: "",
      items: loose.filter((item) => kinds.includes(kindOf(item)) && !own.includes(item)),
    };
  });
  return [...ownGroups, ...byKind.filter(({ items }) => items.length > 0), ...sections];
}

/** A module's table may be declared a class only to give it a type. */
export function kindLabel(subject: Documented): string {
  const isNamespace =
    !isItem(subject) &&
    subject.kind === "class" &&
    subject.parents.length === 0 &&
    subject.items.some(({ kind }) => kind === "function") &&
    !subject.items.some(({ kind }) => kind === "method");
  return isNamespace ? "module" : subject.kind;
}

/** An item's name within its owner: `map` in `pl.tablex`, `are.of` in `readme`. */
export function localName({ id, name }: Item, owner: Documented): string {
  const ownerId = idOf(owner);
  if (id.startsWith(`${ownerId}.`) || id.startsWith(`${ownerId}:`)) return id.slice(ownerId.length + 1);
  return isItem(owner) || id === ownerId ? name : id;
}
