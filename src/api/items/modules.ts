import type { ModuleEntry } from "../../dialects/dialect.ts";
import { describesCall } from "../../dialects/tags.ts";
import type { Documented, Module } from "../../model/api.ts";
import { describe, saysSomething } from "../describe.ts";
import type { Draft } from "../draft.ts";
import type { FileScope } from "../file-scope.ts";
import { type FileNames, moduleAt } from "../paths/paths.ts";
import { signatureFor } from "../signatures.ts";
import type { ItemWriter } from "./writer.ts";

/** Describes a module from its own comment, or from one that turned out to be about its table. */
export function describeModule(
  module: Documented,
  draft: Omit<Draft, "role" | "kind">,
  scope: FileScope,
  writer: ItemWriter,
): void {
  const isFirst = !module.documented || (module.summary === "" && Boolean(draft.text));
  if (isFirst)
    module.source = { file: scope.file.path, line: draft.line, comment: [draft.line, draft.endLine ?? draft.line] };
  describe(module, draft);
  if (describesCall(draft)) module.signatures.push(signatureFor(draft, null, false));
  module.signatures.push(...(draft.overloads ?? []));
  writer.noteComment(module, draft, scope);
  module.documented = true;
  module.dialect ??= draft.dialect;
  writer.noteMarks(module, draft);
  writer.writeMembers(module, draft, scope);
}

/** A comment over the module's table describes the module, unless it is a remark far down, or comes too late. */
export function describeFromTable(module: Module, draft: Draft, scope: FileScope, writer: ItemWriter): void {
  const first = scope.file.outline.declarations.find(
    ({ shape }) => shape.kind === "table" || shape.kind === "function",
  );
  const isRemark = scope.isRemark(draft) && !draft.opening && first && draft.declaration !== first;
  const isAfterthought = module.summary !== "" && draft.dialect !== module.dialect;
  if (draft.name) writer.registry.nicknames.set(`${module.name}.${draft.name}`, module);
  if (draft.members || (!isRemark && !isAfterthought && (draft.text || draft.overloads)))
    describeModule(module, draft, scope, writer);
}

/** A comment that names a module below a file's first function heads only what that file adds to it. */
function isAddition({ name, line }: ModuleEntry, { file }: FileScope): boolean {
  if (name === undefined || name === file.moduleName) return false;
  const first = file.outline.declarations.find(({ shape }) => shape.kind === "function");
  return first !== undefined && first.line < line;
}

function writeModule(entry: ModuleEntry & Pick<Draft, "dialect">, file: FileNames, writer: ItemWriter): void {
  const module = writer.registry.module(entry.name ? moduleAt(file, entry.line) : file.home);
  if (entry.order?.length) {
    writer.registry.orders.set(module, entry.order);
    module.literate = true;
  }
  if (entry.name || saysSomething(entry)) describeModule(module, entry, file.scope, writer);
  else writer.noteMarks(module, entry);
}

/** Writes the modules and their sections. A module's own file speaks before those that only add to it. */
export function writeModules(files: FileNames[], writer: ItemWriter): void {
  const { registry } = writer;
  const additions: [ModuleEntry & Pick<Draft, "dialect">, FileNames][] = [];
  for (const file of files) {
    const { scope, home, requireName } = file;
    registry.module(home).requireName ??= requireName;
    const isDescribed = scope.entries.some(
      (each) => each.role === "module" && !each.opening && (each.text || each.summary),
    );
    for (const entry of scope.entries) {
      if (entry.role === "section") registry.openSection(registry.module(moduleAt(file, entry.line)), entry);
      if (entry.role !== "module" || entry.partial) continue;
      if (isAddition(entry, scope)) additions.push([entry, file]);
      else if (!(entry.opening && isDescribed)) writeModule(entry, file, writer);
    }
  }
  for (const [entry, file] of additions) writeModule(entry, file, writer);
}
