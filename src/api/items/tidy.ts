import type { Documented, Item, Module, Section, Source } from "../../model/api.ts";
import { anchorFor, Unique } from "../../model/urls.ts";
import { compareNames, compareText, isItem } from "../../model/walk.ts";
import type { Registry } from "./registry.ts";

function sortItems(owner: Documented, module: Module, { orders, aliases }: Registry, sort: boolean): void {
  const ranks = new Map((isItem(owner) ? [] : (orders.get(module) ?? [])).map((name, index) => [name, index]));
  const rank = (item: Item) => ranks.get(item.id.slice(module.name.length + 1)) ?? ranks.size;
  // A second name for a member from another file follows that member.
  const members = new Set<Documented>(owner.items);
  const sourceOf = (item: Item) => {
    const target = aliases.get(item);
    return target && members.has(target) && target.source.file !== item.source.file ? target.source : item.source;
  };
  const isElsewhere = ({ file }: Source) => Number(file !== owner.source.file);
  const compareSources = (left: Source, right: Source) =>
    isElsewhere(left) - isElsewhere(right) || compareText(left.file, right.file) || left.line - right.line;
  const bySource = (left: Item, right: Item) => compareSources(sourceOf(left), sourceOf(right));
  const byName = sort && !module.literate && owner.kind !== "enum" && owner.kind !== "alias";
  owner.items.sort(
    (left, right) => rank(left) - rank(right) || (byName ? compareNames(left.name, right.name) : bySource(left, right)),
  );
}

/** Drops hidden items, orders the rest, and gives each section to the owners whose items are in it. */
export function tidyModule(module: Module, registry: Registry, hidden: Set<Item>, sort: boolean): void {
  const { sectionOf } = registry;
  const sections = [...new Set(registry.sectionsOf(module).values())];
  const anchors = new Unique();
  for (const section of sections)
    section.anchor = anchors.claim(
      `section-${anchorFor(
        section.title
          .toLowerCase()
          .replace(/[^\p{L}\d]+/gu, "-")
          .replace(/^-|-$/g, "") || "text",
      )}`,
    );
  const usedInside = new Set<Section | undefined>();

  const visit = (owner: Documented) => {
    owner.items = owner.items.filter((item) => !hidden.has(item));
    if (owner.items.length === 0 && isItem(owner)) return;
    sortItems(owner, module, registry, sort);
    owner.items.forEach(visit);
    // Only a page has sections: the members of a table stay together.
    if (isItem(owner) && owner.kind !== "class") return;
    const used = new Set(owner.items.map((item) => sectionOf.get(item)));
    for (const item of owner.items) item.section = sectionOf.get(item)?.anchor ?? null;
    const standsAlone = (section: Section) =>
      !isItem(owner) && (module.literate || (section.description !== "" && !usedInside.has(section)));
    owner.sections = sections
      .filter((section) => used.has(section) || standsAlone(section))
      .map((section) => ({ ...section }));
    for (const section of used) usedInside.add(section);
  };
  visit(module);
}
