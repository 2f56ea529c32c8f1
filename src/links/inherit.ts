import { scopeOf } from "../api/name-index.ts";
import type { Documented, Module } from "../model/api.ts";
import type { Report } from "../model/diagnostic.ts";
import { limits } from "../model/limits.ts";
import { allSubjects, idOf } from "../model/walk.ts";
import type { Linker } from "./linker.ts";

/** Lists for each class the members that it gets from its ancestors, nearest ancestor first. */
export function inheritMembers(modules: Module[], linker: Linker, report: Report): void {
  const parentsOf = new Map<Documented, Documented[]>();
  for (const placed of allSubjects(modules).filter(({ subject }) => subject.parents.length > 0)) {
    const parents = placed.subject.parents.map(({ tree }) =>
      tree.kind === "name" ? linker.findType(tree.name, scopeOf(placed)) : undefined,
    );
    parentsOf.set(
      placed.subject,
      parents.filter((parent) => parent !== undefined),
    );
  }

  for (const [subject, parents] of parentsOf) {
    const names = new Set(subject.items.map(({ name }) => name));
    const ancestors = new Set(parents);
    for (const ancestor of ancestors) {
      if (ancestor === subject) continue;
      const members = ancestor.items
        .filter(({ id, name, kind }) => !names.has(name) && kind !== "class" && id !== idOf(ancestor))
        .map(({ name, url }) => ({ text: name, url }));
      for (const { text } of members) names.add(text);
      if (members.length > 0) subject.inherited.push({ from: { text: idOf(ancestor), url: ancestor.url }, members });
      for (const next of parentsOf.get(ancestor) ?? []) if (ancestors.size < limits.ancestors) ancestors.add(next);
    }
    if (ancestors.has(subject) && !subject.parents.some(({ inferred }) => inferred)) {
      const { file, line, comment } = subject.source;
      const message = `\`${idOf(subject)}\` inherits from itself.`;
      report({
        code: "inheritance-cycle",
        message,
        remedy: "Remove one of the parents in the cycle.",
        file,
        line: comment?.[0] ?? line,
      });
    }
  }
}
