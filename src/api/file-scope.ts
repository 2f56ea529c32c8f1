import type { ReadEntry, Reading } from "../dialects/detect.ts";
import type { ItemEntry, ModuleEntry } from "../dialects/dialect.ts";
import { type Declaration, RETURNED, type Shape } from "../lua/declaration.ts";
import { Exports, type Reach } from "../lua/exports.ts";
import type { Documented, Module } from "../model/api.ts";
import { lastPart } from "../model/walk.ts";
import type { SourceFile } from "../sources/source-file.ts";
import type { Place, Registry } from "./registry.ts";
import type { RequiredFiles } from "./required-files.ts";

export function splitName(name: string): string[] {
  return name.split(/[.:]/).filter(Boolean);
}

/** One file during assembly: it knows where the names written in the file belong. */
export class FileScope {
  readonly file: SourceFile;
  readonly entries: ReadEntry[];
  readonly listsUnmarked: boolean;
  readonly exports: Exports;
  /** The module that the file's exports belong to. */
  readonly home: Module;
  /** The classes and modules that the file's variables hold. */
  readonly holders = new Map<string, Documented>();
  /** The declarations that an entry documents. */
  readonly commented: Set<Declaration>;
  /** The functions that take `self`, by the variable that holds them. */
  readonly methodsByOwner: Map<string, Declaration[]>;
  readonly #registry: Registry;
  readonly #others: RequiredFiles<FileScope>;
  readonly #opened: { line: number; module: Module }[] = [];

  constructor({ file, entries, listsUnmarked }: Reading, registry: Registry, others: RequiredFiles<FileScope>) {
    this.#others = others;
    this.file = file;
    this.entries = entries;
    this.listsUnmarked = listsUnmarked;
    this.#registry = registry;
    this.commented = new Set(entries.flatMap((entry) => (entry.role === "item" && entry.declaration) || []));
    const methods = file.outline.declarations.filter(
      ({ isMethod, shape }) => isMethod || (shape.kind === "function" && shape.params[0]?.name === "self"),
    );
    this.methodsByOwner = Map.groupBy(methods, ({ path }) => path.slice(0, -1).join("."));
    const named = entries.filter(
      (entry): entry is ReadEntry & ModuleEntry => entry.role === "module" && entry.name !== undefined,
    );
    const returned = file.outline.declarations.findLast(
      ({ path, inFunction }) => !inFunction && path.join() === RETURNED,
    )?.shape;
    const returnedName = returned?.kind === "reference" ? returned.path.join(".") : "";
    const own = named.find(({ name, aliases }) => name === returnedName || aliases?.includes(returnedName)) ?? named[0];
    const name = own?.name ?? file.outline.moduleCall?.name ?? file.moduleName;
    const aliases = [
      ...(own?.aliases ?? []),
      ...entries.flatMap((entry) => (entry.role === "module" && !entry.name && entry.aliases) || []),
    ];

    this.home = registry.module(name, { file: file.path, line: 1 });
    this.exports = new Exports(file.outline, [name, lastPart(name)], aliases);
    others.add(this);
    for (const entry of named) {
      const module = registry.module(entry.name ?? name, { file: file.path, line: entry.line });
      this.#opened.push({ line: entry.line, module });
      if (module !== this.home)
        for (const variable of [module.name, ...(entry.aliases ?? [])]) this.holders.set(variable, module);
    }
  }

  /** The module that is open at a line. */
  moduleAt(line: number): Module {
    return this.#opened.findLast((opened) => opened.line <= line)?.module ?? this.home;
  }

  /** The project's file that a value comes from, and the value's path in what that file returns. */
  importOf(shape: Shape | undefined): { scope: FileScope; path: string[] } | undefined {
    const through =
      shape?.kind === "require"
        ? { required: shape, path: shape.path }
        : shape?.kind === "reference" && this.exports.throughRequire(shape.path);
    const scope = through && this.#others.find(through.required, this.file);
    return through && scope && scope !== this ? { scope, path: through.path } : undefined;
  }

  /** A function that is added to a required table belongs with that table, unless the file names its own module. */
  #placeInImport(declaration: Declaration): Place | null {
    const { path, shape, inFunction } = declaration;
    if (shape.kind !== "function" || inFunction || path.length < 2 || this.#opened.length > 0) return null;
    const imported = this.importOf({ kind: "reference", path });
    return imported?.scope.placeOf({ ...declaration, path: [RETURNED, ...imported.path] }) ?? null;
  }

  /** Inside a function, a local may hide a name of the file's, and `return` is the function's own. */
  reachOf(declaration: Declaration): Reach | null {
    const { inFunction, isLocal, path } = declaration;
    return inFunction && isLocal && (path.length === 1 || path[0] === RETURNED)
      ? null
      : this.exports.reachOf(declaration);
  }

  /** Where a declaration shows, if a caller can reach it. */
  placeOf(declaration: Declaration): Place | null {
    const { path, isMethod } = declaration;
    const reach = this.reachOf(declaration);
    const held =
      this.#held(path, isMethod) ?? (reach?.via === "module" ? this.#held([RETURNED, ...reach.path], isMethod) : null);
    // A caller of a class's plain functions goes through the module that returns the class.
    const isThroughModule = held && !isMethod && reach?.via === "module" && reach.path.length === held.path.length;
    if (held)
      return isThroughModule && this.holders.get(RETURNED) === held.owner ? { ...held, prefix: this.home.name } : held;
    if (!reach) return this.#placeInImport(declaration);
    if (reach.via === "module") return { owner: this.home, path: reach.path, isMethod };
    const owner = this.#registry.types.get(reach.path.slice(0, -1).join("."));
    if (owner) return { owner, path: reach.path.slice(-1), isMethod };
    const found = this.#registry.longestModule(reach.path.slice(0, -1));
    if (found) return { owner: found.module, path: reach.path.slice(-found.rest.length - 1), isMethod };
    // Setting a field of someone else's global, such as `package.path`, exports nothing.
    const isForeign = reach.path.length > 1 && !this.exports.declarationOf(path.slice(0, 1));
    if (isForeign && (path[0] === "package" || !/function|table/.test(this.exports.origin(declaration).shape.kind)))
      return null;
    return { owner: this.home, path: reach.path, isMethod, prefix: "" };
  }

  /** Where an entry shows. Null for code that no caller reaches, unless the entry insists. */
  locate(entry: ItemEntry, showPrivate: boolean): Place | null {
    const { declaration, name } = entry;
    const isMethod = entry.kind === "method" || (name?.includes(":") ?? false) || (declaration?.isMethod ?? false);
    const written = name ? splitName(name) : (declaration?.path.filter((part) => part !== RETURNED) ?? []);
    const module = this.moduleAt(entry.line);
    const usesCode = declaration && (!name || (written.length === 1 && name === declaration.path.at(-1)));
    const reached = usesCode ? this.placeOf(declaration) : null;
    const isShown =
      reached || !declaration || entry.visibility === "public" || (showPrivate && !declaration.inFunction);
    if (!isShown) return null;
    if (entry.owner)
      return {
        owner: this.ownerNamed(entry.owner, module),
        path: (reached?.path.length ? reached.path : written).slice(-1),
        isMethod,
      };
    if (reached) return { ...reached, isMethod };
    if (entry.naming === "qualified") return this.#qualified(written, isMethod, entry.line);
    return this.#held(written, isMethod) ?? { owner: module, path: this.#withinModule(written, module), isMethod };
  }

  /** The class that a comment names as an owner. One that nothing declares is made. */
  ownerNamed(name: string, module: Module): Documented {
    const registry = this.#registry;
    const known =
      this.holders.get(name) ??
      registry.members(module, name).find(({ kind }) => kind === "class") ??
      registry.types.get(name) ??
      registry.modules.get(name);
    if (known || lastPart(module.name) === name) return known ?? module;
    return registry.add({ owner: module, path: [name], isMethod: false }, "class", { file: this.file.path, line: 1 });
  }

  #held(path: string[], isMethod: boolean): Place | null {
    for (let length = path.length - 1; length > 0 && this.holders.size > 0; length--) {
      const owner = this.holders.get(path.slice(0, length).join("."));
      if (owner) return { owner, path: path.slice(length), isMethod };
    }
    return null;
  }

  #qualified(path: string[], isMethod: boolean, line: number): Place {
    const found = this.#registry.longestModule(path.slice(0, -1));
    const owner =
      found?.module ??
      this.#registry.module(path.slice(0, -1).join(".") || this.home.name, { file: this.file.path, line });
    return { owner, path: path.slice(-(found?.rest.length ?? 0) - 1), isMethod };
  }

  /** Takes the module's name, or the name of its table, off the front of a path. */
  #withinModule(path: string[], module: Module): string[] {
    const own = splitName(module.name);
    if (path.length > own.length && own.every((part, index) => part === path[index])) return path.slice(own.length);
    const reach = path.length > 1 ? this.exports.reachOf({ path, isLocal: true }) : null;
    if (reach?.via === "module" && reach.path.length > 0) return reach.path;
    return path.length > 1 && path[0] === own.at(-1) ? path.slice(1) : path;
  }
}
