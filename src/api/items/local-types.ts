import type { Declaration } from "../../lua/declaration.ts";
import type { Documented } from "../../model/api.ts";
import { allSubjects, isItem, namesIn, typesOf } from "../../model/walk.ts";
import type { Draft } from "../draft.ts";
import { UNREACHED } from "../listing.ts";
import type { FileNames } from "../paths/paths.ts";
import type { ItemWriter } from "./writer.ts";

function ownTypeNames(subject: Documented): string[] {
  return typesOf(subject).flatMap(({ tree }) => namesIn(tree).map(({ name }) => name));
}

function typeNamesIn(subject: Documented): string[] {
  return [...ownTypeNames(subject), ...subject.items.flatMap(typeNamesIn)];
}

/** A type that a file does not export is shown all the same where a signature has its name. */
export function writeLocalTypes({ scope, home }: FileNames, listed: Set<Declaration>, writer: ItemWriter): void {
  const { file, entries } = scope;
  const { registry } = writer;
  const isLocalType = (each: Declaration) =>
    each.shape.kind === "type" && each.isLocal && each.path.length === 1 && !each.inFunction && !listed.has(each);
  const waiting = new Map(file.outline.declarations.filter(isLocalType).map((each) => [each.path[0], each]));
  if (waiting.size === 0 || !scope.listsUnmarked) return;
  const module = registry.module(home);
  const shown = allSubjects([module]).filter(
    ({ subject }) => subject.source.file === file.path && !(isItem(subject) && writer.hidden.has(subject)),
  );
  const used = new Set(shown.flatMap(({ subject }) => ownTypeNames(subject)));
  // The set grows while it is walked.
  for (const name of used) {
    const declaration = waiting.get(name);
    if (!declaration || name === module.name || registry.members(module, name).length > 0) continue;
    const comment = entries.find((entry) => entry.role === "item" && entry.declaration === declaration);
    const draft: Draft =
      comment?.role === "item" ? comment : { role: "item", line: declaration.line, declaration, dialect: null };
    const item = writer.write(draft, { owner: module, path: [name], isMethod: false }, scope);
    registry.internalBecause.set(item, UNREACHED);
    for (const next of typeNamesIn(item)) used.add(next);
  }
}
