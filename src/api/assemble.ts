import type { Config } from "../config/options.ts";
import type { ReadEntry, Reading } from "../dialects/detect.ts";
import type { SectionEntry } from "../dialects/dialect.ts";
import { joinText } from "../dialects/text.ts";
import type { Declaration } from "../lua/declaration.ts";
import type { Documented, Item, Module, Section } from "../model/api.ts";
import type { Report } from "../model/diagnostic.ts";
import { compareNames, isItem, isType } from "../model/walk.ts";
import { guarded } from "../sources/source-file.ts";
import { saysSomething } from "./describe.ts";
import type { Draft } from "./draft.ts";
import { FileScope } from "./file-scope.ts";
import { ItemWriter } from "./item-writer.ts";
import { placeUnmarkedCode } from "./place-code.ts";
import { placeEntry } from "./place-entry.ts";
import { describeModule, placeCodedClasses, placeDeclaredType } from "./place-types.ts";
import { Registry } from "./registry.ts";
import { RequiredFiles } from "./required-files.ts";
import { tidyModule } from "./tidy.ts";

export interface Assembly {
  modules: Module[];
  registry: Registry;
  /** The names of types that exist, but are not shown. */
  hiddenTypes: string[];
}

/** What files call their own table when they give it no name of its own. */
const ANY_MODULE = /^(?:_?\w?|mod(?:ule)?|exports?|lib|api|self|this|result|ret)$/i;

function declaresType({ kind, owner }: Draft): boolean {
  return /^(?:class|enum|alias|interface)$/.test(kind ?? "") && !owner;
}

function isTable(declaration: Declaration | null | undefined): boolean {
  return declaration?.shape.kind === "table";
}

/** Builds modules from entries and code. Containers come before their members, and comments before bare code. */
class Assembler {
  readonly registry = new Registry();
  readonly #config: Config;
  readonly #report: Report;
  readonly #writer: ItemWriter;
  readonly #placed = new Map<Declaration, Draft>();
  readonly #orders = new Map<Module, string[]>();
  readonly #sections = new Map<Item, Section>();

  constructor(config: Config, report: Report) {
    this.#config = config;
    this.#report = report;
    this.#writer = new ItemWriter(this.registry, report, config.private);
  }

  run(readings: Reading[]): Module[] {
    const { registry } = this;
    const required = new RequiredFiles<FileScope>();
    const scopes = readings.flatMap(
      (reading) => guarded(reading.file.path, this.#report, () => new FileScope(reading, registry, required)) ?? [],
    );
    const drafts = (scope: FileScope) => scope.entries.filter((entry) => entry.role === "item");
    const isContainer = (draft: Draft) => draft.kind === "table" || (!draft.kind && isTable(draft.declaration));
    const unmarked = (scope: FileScope, only: (declaration: Declaration) => boolean) => {
      if (scope.listsUnmarked) placeUnmarkedCode(scope, registry, this.#writer, this.#placed, only);
    };
    const passes: ((scope: FileScope) => void)[] = [
      (scope) => this.#modulesAndSections(scope),
      // A class that is declared over several files belongs where its table is.
      (scope) =>
        this.#types(
          scope,
          drafts(scope).filter(
            (draft) => draft.declaration && !draft.declaration.inFunction && isTable(draft.declaration),
          ),
        ),
      (scope) =>
        this.#types(
          scope,
          drafts(scope).filter((draft) => !this.#placed.has(draft.declaration as Declaration)),
        ),
      (scope) => scope.listsUnmarked && placeCodedClasses(scope, registry, this.#writer),
      (scope) =>
        this.#items(
          scope,
          drafts(scope).filter((draft) => isContainer(draft) && !draft.declaration?.inTable),
        ),
      (scope) => unmarked(scope, (declaration) => isTable(declaration) && !scope.commented.has(declaration)),
      (scope) =>
        this.#items(
          scope,
          drafts(scope).filter((draft) => !isContainer(draft) || draft.declaration?.inTable),
        ),
      (scope) => unmarked(scope, () => true),
    ];
    for (const pass of passes) for (const scope of scopes) guarded(scope.file.path, this.#report, () => pass(scope));

    for (const { exports, home } of scopes) {
      const variable = exports.returnedName ?? "";
      if (!ANY_MODULE.test(variable) && !registry.nicknames.has(variable)) registry.nicknames.set(variable, home);
    }

    const modules = [...registry.modules.values()];
    for (const module of modules) {
      const sections = [...new Set(registry.sectionsOf(module).values())];
      tidyModule(module, {
        hidden: this.#writer.hidden,
        sections,
        sectionOf: this.#sections,
        order: this.#orders.get(module) ?? [],
        sort: this.#config.sort,
      });
    }
    const hasContent = (module: Module) => module.documented || module.items.length > 0 || module.sections.length > 0;
    return modules.filter(hasContent).sort((left, right) => compareNames(left.name, right.name));
  }

  hiddenTypes(): string[] {
    return [...this.#writer.hidden].filter(isType).flatMap(({ id, name }) => [id, name]);
  }

  #modulesAndSections(scope: FileScope): void {
    const { home, file, exports } = scope;
    const isLoadable = file.language === "lua" && (exports.returned || file.outline.moduleCall);
    if (isLoadable && !scope.entries.some((entry) => entry.role === "module" && entry.partial))
      home.requireName ??= file.moduleName;
    const isDescribed = scope.entries.some(
      (entry) => entry.role === "module" && !entry.opening && (entry.text || entry.summary),
    );
    for (const entry of scope.entries) {
      if (entry.role === "section") this.#section(entry, scope.moduleAt(entry.line));
      if (entry.role !== "module" || entry.partial || (entry.opening && isDescribed)) continue;
      const module = entry.name ? scope.moduleAt(entry.line) : home;
      if (entry.kind && module.kind === "module") module.kind = entry.kind;
      if (entry.order?.length) {
        this.#orders.set(module, entry.order);
        module.literate = true;
      }
      if (entry.name || saysSomething(entry)) describeModule(module, entry, scope, this.#writer);
    }
  }

  #section({ key, title, text = "", literate = false }: Omit<SectionEntry, "role" | "line">, module: Module): Section {
    const sections = this.registry.sectionsOf(module);
    const section = sections.get(key) ??
      (literate ? undefined : sections.get(title)) ?? { title, anchor: "", description: "" };
    if (!section.description.includes(text)) section.description = joinText(section.description, text);
    sections.set(key, section);
    if (!literate) sections.set(title, section);
    module.literate ||= literate;
    return section;
  }

  #joinSection(subject: Documented | null, draft: Draft, scope: FileScope): void {
    if (draft.declaration) this.#placed.set(draft.declaration, draft);
    if (!subject || !isItem(subject) || draft.section === undefined) return;
    const module = scope.moduleAt(draft.line);
    const known = this.registry.sectionsOf(module).get(draft.section);
    this.#sections.set(subject, known ?? this.#section({ key: draft.section, title: draft.section }, module));
  }

  #types(scope: FileScope, drafts: (Draft & ReadEntry)[]): void {
    for (const draft of drafts.filter(declaresType)) {
      this.#joinSection(placeDeclaredType(draft, scope, this.registry, this.#writer), draft, scope);
    }
  }

  #items(scope: FileScope, drafts: Draft[]): void {
    for (const draft of drafts.filter((each) => !declaresType(each))) {
      const item = placeEntry(draft, scope, this.registry, this.#writer, this.#config.private);
      if (item) this.#joinSection(item, draft, scope);
    }
  }
}

export function assemble(readings: Reading[], config: Config, report: Report): Assembly {
  const assembler = new Assembler(config, report);
  const modules = assembler.run(readings);
  return { modules, registry: assembler.registry, hiddenTypes: assembler.hiddenTypes() };
}
