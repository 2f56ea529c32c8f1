import type { ReadEntry } from "../dialects/detect.ts";
import type { ModuleEntry, SectionEntry } from "../dialects/dialect.ts";
import { describesCall } from "../dialects/tags.ts";
import { joinText } from "../dialects/text.ts";
import { RETURNED } from "../lua/declaration.ts";
import type { Documented, Module, Section } from "../model/api.ts";
import { isItem } from "../model/walk.ts";
import { describe, saysSomething } from "./describe.ts";
import type { Draft } from "./draft.ts";
import type { FileScope } from "./file-scope.ts";
import { signatureFor } from "./signatures.ts";
import type { Workshop } from "./workshop.ts";

/** Describes a module from its own comment, or from one that turned out to be about its table. */
export function describeModule(
  module: Documented,
  draft: Omit<Draft, "role" | "kind">,
  scope: FileScope,
  { writer }: Workshop,
): void {
  const isFirst = !module.documented || (module.summary === "" && Boolean(draft.text));
  if (isFirst)
    module.source = { file: scope.file.path, line: draft.line, comment: [draft.line, draft.endLine ?? draft.line] };
  describe(module, draft);
  if (describesCall(draft)) module.signatures.push(signatureFor(draft, null, false));
  module.signatures.push(...(draft.overloads ?? []));
  module.documented = true;
  module.dialect ??= draft.dialect;
  writer.noteMarks(module, draft);
  writer.writeMembers(module, draft, scope);
}

function openSection(entry: Omit<SectionEntry, "role" | "line">, module: Module, { registry }: Workshop): Section {
  const { key, title, text = "", literate = false } = entry;
  const sections = registry.sectionsOf(module);
  const section = sections.get(key) ??
    (literate ? undefined : sections.get(title)) ?? { title, ...(!literate && { key }), anchor: "", description: "" };
  if (!section.description.includes(text)) section.description = joinText(section.description, text);
  sections.set(key, section);
  if (!literate) sections.set(title, section);
  module.literate ||= literate;
  return section;
}

export function joinSection(
  subject: Documented,
  { section: key, line }: Draft,
  scope: FileScope,
  shop: Workshop,
): void {
  if (!isItem(subject) || key === undefined) return;
  const module = scope.moduleAt(line);
  shop.sections.set(
    subject,
    shop.registry.sectionsOf(module).get(key) ?? openSection({ key, title: key }, module, shop),
  );
}

/** Whether `require` of the module's name loads this file. */
export function isLoadedAsHome({ file, home }: FileScope): boolean {
  return file.language === "lua" && file.moduleName === home.name;
}

/** A comment that names a module below a file's first function heads only what that file adds to it. */
function isAddition({ name, line }: ModuleEntry, { file }: FileScope): boolean {
  if (name === undefined || name === file.moduleName) return false;
  const first = file.outline.declarations.find(({ shape }) => shape.kind === "function");
  return first !== undefined && first.line < line;
}

function placeModule(entry: ReadEntry & ModuleEntry, scope: FileScope, shop: Workshop): void {
  if (entry.partial) return;
  const module = entry.name ? scope.moduleAt(entry.line) : scope.home;
  if (entry.kind && module.kind === "module") module.kind = entry.kind;
  if (entry.order?.length) {
    shop.orders.set(module, entry.order);
    module.literate = true;
  }
  if (entry.name || saysSomething(entry)) describeModule(module, entry, scope, shop);
  else shop.writer.noteMarks(module, entry);
}

/** Reads a file's comments on modules and sections. */
export function placeModules(scope: FileScope, shop: Workshop): void {
  const { home, file, entries, unit } = scope;
  const isPart = entries.some((entry) => entry.role === "module" && entry.partial);
  const isLoadable = unit?.result !== undefined || scope.declarationOf(RETURNED);
  if (isLoadable && !isPart) home.requireName ??= file.moduleName;
  const isDescribed = entries.some(
    (entry) => entry.role === "module" && !entry.opening && (entry.text || entry.summary),
  );
  for (const entry of entries) {
    if (entry.role === "section") openSection(entry, scope.moduleAt(entry.line), shop);
    if (entry.role === "module" && !(entry.opening && isDescribed) && !isAddition(entry, scope))
      placeModule(entry, scope, shop);
  }
}

/** Reads the comments that open a module again, now that its own file has spoken. */
export function placeAdditions(scope: FileScope, shop: Workshop): void {
  for (const entry of scope.entries)
    if (entry.role === "module" && isAddition(entry, scope)) placeModule(entry, scope, shop);
}

/** A comment may merge a file into a module that `require` finds elsewhere, but only if that file agrees or takes part. */
export function reportClashes({ scopes, report }: Workshop): void {
  for (const sharing of Map.groupBy(scopes, ({ home }) => home).values()) {
    const loaded = sharing.find((scope) => isLoadedAsHome(scope) && scope.result && !scope.homeEntry);
    for (const { homeEntry, result, unit, file, home } of loaded?.unit ? sharing : []) {
      const isRelated =
        !unit ||
        result === loaded?.result ||
        loaded?.unit?.requires.has(unit) ||
        unit.requires.has(loaded?.unit ?? unit);
      if (!homeEntry || homeEntry.partial || !result || isRelated || file.moduleName.startsWith(`${home.name}.`))
        continue;
      report({
        code: "module-clash",
        message: `This file calls itself \`${home.name}\`, but \`require("${home.name}")\` loads ${loaded?.file.path}. Both are on one page.`,
        remedy: "Rename this module, or add the other file to `exclude`.",
        file: file.path,
        line: homeEntry.line,
        endLine: homeEntry.endLine ?? homeEntry.line,
        word: home.name,
      });
    }
  }
}
