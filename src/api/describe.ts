import type { EntryBase } from "../dialects/dialect.ts";
import { joinText } from "../dialects/text.ts";
import { splitSummary } from "../markdown/summary.ts";
import type { Documented } from "../model/api.ts";
import { fullText } from "../model/walk.ts";

/** A to-do runs to a blank line, or to a line that starts a sentence of its own. */
const OPENING_TO_DO = /^(?:TODO|FIXME|XXX|@todo|@fixme|[Tt]odo(?=:))\b(?:\([^)]*\))?:? *(.*(?:\n(?![A-Z]).+)*)\n*/;

function addNew<Element>(list: Element[], more: Element[] | undefined): void {
  if (!more?.length) return;
  const known = new Set(list.map((element) => JSON.stringify(element)));
  for (const element of more) if (known.size === 0 || !known.has(JSON.stringify(element))) list.push(element);
}

export function onOneLine(markdown: string): string {
  return markdown.replace(/\s+/g, " ");
}

/** A to-do is no summary, so those that open a text become notes. */
function withoutOpeningToDos({ notes }: Documented, text: string): string {
  let rest = text;
  for (let toDo = OPENING_TO_DO.exec(rest); toDo; toDo = OPENING_TO_DO.exec(rest)) {
    if (toDo[1]) addNew(notes, [{ label: "To do", text: toDo[1] }]);
    rest = rest.slice(toDo[0].length);
  }
  return rest;
}

/** Copies what an entry says onto a module or item. A second entry adds to the first, and replaces nothing. */
export function describe(subject: Documented, entry: Omit<EntryBase, "line">): void {
  const text = withoutOpeningToDos(subject, entry.text ?? "");
  if (subject.summary === "" && subject.description === "") {
    Object.assign(
      subject,
      entry.summary === undefined ? splitSummary(text) : { summary: entry.summary, description: text },
    );
  } else {
    const more = joinText(entry.summary, text);
    if (more && !onOneLine(fullText(subject)).includes(onOneLine(more)))
      subject.description = joinText(subject.description, more);
  }
  addNew(subject.examples, entry.examples);
  addNew(subject.see, entry.see);
  addNew(subject.errors, entry.errors);
  addNew(subject.notes, entry.notes);
  addNew(subject.badges, entry.badges);
  addNew(subject.generics, entry.generics);
  addNew(subject.parents, entry.parents);
  if (entry.externals) subject.externals = [...(subject.externals ?? []), ...entry.externals];
  if (entry.helpTags) subject.helpTags = [...new Set([...(subject.helpTags ?? []), ...entry.helpTags])];
  if (entry.namespaces) subject.namespaces ??= entry.namespaces;
  subject.deprecated ??= entry.deprecated ?? null;
  subject.since ??= entry.since ?? null;
}

/** Whether an entry holds anything for a reader. */
export function saysSomething(entry: EntryBase & { type?: unknown }): boolean {
  const lists = [
    entry.params,
    entry.returns,
    entry.overloads,
    entry.members,
    entry.examples,
    entry.see,
    entry.notes,
    entry.errors,
  ];
  return Boolean(
    entry.text || entry.summary || entry.type || entry.deprecated !== undefined || lists.some((list) => list?.length),
  );
}
