import type { Documented, Item, Module, Value } from "./api.ts";
import type { NameNode, Type, TypeNode } from "./type.ts";

export function isItem(subject: Documented): subject is Item {
  return "id" in subject;
}

export function idOf(subject: Documented): string {
  return isItem(subject) ? subject.id : subject.name;
}

/** The id of the item or module that a subject is a second name for, be that public or internal. */
export function originalIdOf(subject: Documented): string | undefined {
  return isItem(subject) ? (subject.aliasOf ?? subject.definedAs) : undefined;
}

export function isCallable({ kind }: Item): boolean {
  return kind === "function" || kind === "method" || kind === "constructor" || kind === "operator";
}

export function isType({ kind }: Documented): boolean {
  return kind === "class" || kind === "interface" || kind === "alias" || kind === "enum";
}

/** Whether a type's name can stand for it. */
export function isTypeLike(subject: Documented): boolean {
  return isType(subject) || !isItem(subject) || subject.kind === "table";
}

export function hasOwnPage(subject: Documented): boolean {
  return !subject.url.includes("#");
}

/** A subject with what holds it, innermost first. A module has no owners. */
export interface Placed<Subject extends Documented = Documented> {
  subject: Subject;
  module: Module;
  owners: Documented[];
}

/** Every module and item, each before its members. */
export function allSubjects(modules: Module[]): Placed[] {
  const found: Placed[] = [];
  const visit = (subject: Documented, module: Module, owners: Documented[]) => {
    found.push({ subject, module, owners });
    if (subject.items.length === 0) return;
    const inner = [subject, ...owners];
    for (const item of subject.items) visit(item, module, inner);
  };
  for (const module of modules) visit(module, module, []);
  return found;
}

export function allItems(modules: Module[]): Placed<Item>[] {
  return allSubjects(modules).filter((placed): placed is Placed<Item> => isItem(placed.subject));
}

/** The modules as readers' exports show them: copies with no internal module or item. */
export function publicPart<Subject extends Documented>(subjects: Subject[]): Subject[] {
  return subjects.filter(({ internal }) => !internal).map((each) => ({ ...each, items: publicPart(each.items) }));
}

/** Whether indexes list it and coverage counts it: all but the plain values inside a table, an enum or the like. */
export function standsAlone({ subject, owners: [owner] }: Placed): boolean {
  return !owner || !isItem(owner) || owner.kind === "class" || (isItem(subject) && isCallable(subject));
}

/** Parameters, results and errors, with their fields at any depth. */
export function valuesOf(subject: Documented): Value[] {
  const found: Value[] = [];
  const visit = (value: Value) => {
    found.push(value);
    value.fields.forEach(visit);
  };
  for (const { params, returns } of subject.signatures) {
    params.forEach(visit);
    for (const results of returns) results.forEach(visit);
  }
  subject.errors.forEach(visit);
  return found;
}

export function typesOf(subject: Documented): Type[] {
  const types = [...subject.parents];
  for (const { type } of valuesOf(subject)) if (type) types.push(type);
  for (const { type } of subject.generics) if (type) types.push(type);
  if (isItem(subject) && subject.type) types.push(subject.type);
  return types;
}

export function childTypes(node: TypeNode): TypeNode[] {
  if (node.kind === "name") return node.args;
  if ("types" in node) return node.types;
  if ("type" in node) return [node.type];
  if (node.kind === "table")
    return node.fields.flatMap(({ key, type }) => (typeof key === "string" ? type : [key, type]));
  if (node.kind === "function") return [...node.params, ...node.returns].flatMap((slot) => slot.type ?? []);
  return [];
}

export function namesIn(node: TypeNode, found: NameNode[] = []): NameNode[] {
  if (node.kind === "name") found.push(node);
  for (const child of childTypes(node)) namesIn(child, found);
  return found;
}

/** Each piece of Markdown that a subject holds itself. */
export function proseOf(subject: Documented): string[] {
  const { summary, description, signatures, notes, deprecated } = subject;
  const ofParts = describedParts(subject).map((part) => part.description);
  const ofSignatures = signatures.map((signature) => signature.deprecated);
  const pieces = [summary, description, ...ofParts, ...ofSignatures, ...notes.map(({ text }) => text), deprecated];
  return pieces.flatMap((piece) => piece || []);
}

/** Replaces each piece of Markdown that a subject holds itself. */
export function rewriteProse(subject: Documented, rewrite: (markdown: string) => string): void {
  const change = (markdown: string) => markdown && rewrite(markdown);
  subject.summary = change(subject.summary);
  const changeDescription = (holder: { description?: string | undefined }) => {
    if (holder.description) holder.description = rewrite(holder.description);
  };
  changeDescription(subject);
  describedParts(subject).forEach(changeDescription);
  for (const signature of subject.signatures)
    if (signature.deprecated) signature.deprecated = rewrite(signature.deprecated);
  for (const note of subject.notes) note.text = change(note.text);
  if (subject.deprecated) subject.deprecated = change(subject.deprecated);
}

/** The parts of a subject that can have a description of their own. */
export function describedParts(subject: Documented): { description?: string | undefined }[] {
  return [...valuesOf(subject), ...subject.sections, ...subject.see, ...subject.signatures];
}

export function fullText({ summary, description }: Documented): string {
  return summary && description ? `${summary}\n\n${description}` : summary || description;
}

export function badgesOf({ badges, since }: Documented): string[] {
  return since ? [...badges, `since ${since}`] : badges;
}

export function lastPart(name: string): string {
  return name.slice(Math.max(name.lastIndexOf("."), name.lastIndexOf(":")) + 1);
}

/** Orders by code unit, so that output does not depend on the machine's locale. */
export function compareText(left: string, right: string): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

export function compareNames(left: string, right: string): number {
  return compareText(left.toLowerCase(), right.toLowerCase()) || compareText(left, right);
}
