import type { Documented, Module } from "../model/api.ts";
import type { Guide } from "../model/project.ts";
import { splitUrl } from "../model/urls.ts";
import { allSubjects, lastPart } from "../model/walk.ts";

/** Gives for a guide the URL of the item or module that each heading has the entry of, by the heading's anchor. */
export function entryFinder(modules: Module[]): (guide: Guide) => [anchor: string, url: string][] {
  const described = allSubjects(modules).flatMap(({ subject }) => (subject.manual && subject.url ? subject : []));
  const byFile = Map.groupBy(described, ({ manual }) => manual?.file);
  return ({ file, headings }) => {
    const byAnchor = Map.groupBy(byFile.get(file) ?? [], ({ manual }) => splitUrl(manual?.url ?? "")[1]);
    return headings.flatMap(({ anchor, text }) => {
      const below = byAnchor.get(anchor) ?? [];
      const words = new Set(text.match(/\w+/g));
      const isNamed = ({ name }: Documented) => words.has(lastPart(name));
      // A heading over several entries belongs to none that it does not name.
      const subject = below.find(isNamed) ?? (below.length === 1 ? below[0] : undefined);
      return subject ? [[anchor, subject.url]] : [];
    });
  };
}
