import { posix } from "node:path";
import {
  canonicalModuleName,
  FINDS_INSTANCE,
  type Required,
  requiredByInstance,
  requiredByString,
} from "../lua/requires.ts";
import { lastPart } from "../model/walk.ts";
import { Table, type Unit, type Value } from "./value.ts";

interface ModuleFile {
  path: string;
  moduleName: string;
}

/** For the files in `folder`, a path that starts with `alias` goes on from `target`, or leaves the project. */
export interface RequireAlias {
  folder: string;
  /** `@name` from a `.luaurc`, or the place of a file in a Rojo project, as in `@game/ReplicatedStorage/Shared`. */
  alias: string;
  target: string | undefined;
}

/** The libraries that Luau's runtimes bring with them. */
const RUNTIME_ALIAS = /^@(?:lune|lute|std)\//i;

function sharedLength(left: string, right: string): number {
  let length = 0;
  while (length < left.length && left[length] === right[length]) length++;
  return length;
}

/** A file's path as Roblox and Luau see it, where a folder stands for its `init` file. */
function stemOf(path: string): string {
  return `/${path}`.replace(/(?:\/init)?(?:\.d)?\.[^./]*$/, "");
}

/** What a value that was reached as `script.Parent:WaitForChild("a").b` asks for. */
function requiredByValue(value: Value): Required | null {
  if (typeof value === "string") return requiredByString(value);
  const names: string[] = [];
  for (let at: Value = value; at instanceof Table && names.length < 50; ) {
    const [owner, child]: Value[] =
      at.making && FINDS_INSTANCE.test(at.making.name) ? at.making.args : [at.source?.table, at.source?.key];
    if (typeof child === "string") names.unshift(child);
    at = owner;
  }
  return requiredByInstance(names);
}

/** Finds the project's own file behind a call of `require`. */
export class RequiredFiles<File extends ModuleFile = Unit> {
  readonly #byName = new Map<string, File>();
  readonly #byStem = new Map<string, File>();
  readonly #byLastPart: Map<string, { file: File; dotted: string }[]>;
  readonly #byPackage: Map<string, File[]>;
  readonly #aliases: RequireAlias[];

  constructor(files: File[], aliases: RequireAlias[] = []) {
    for (const file of files) {
      this.#byName.set(file.moduleName, file);
      this.#byStem.set(stemOf(file.path), file);
    }
    const paths = files.map((file) => ({ file, dotted: stemOf(file.path).replaceAll("/", ".") }));
    this.#byLastPart = Map.groupBy(paths, ({ dotted }) => lastPart(dotted));
    this.#byPackage = Map.groupBy(files, ({ moduleName }) => moduleName.replace(/[^.]*$/, ""));
    // The longest alias wins, and of equal ones the nearest.
    this.#aliases = aliases.toSorted((a, b) => b.alias.length - a.alias.length || b.folder.length - a.folder.length);
  }

  /** By the argument's value. `written` is what it looks like, which serves where the value leads nowhere. */
  find(argument: Value, written: Required | null, from: File): File | undefined {
    const evaluated = requiredByValue(argument);
    if (evaluated?.form === "path") return this.#byPath(evaluated, from);
    const exact =
      evaluated?.form === "name" ? this.#named(evaluated.module) : evaluated && this.#instance(evaluated, from);
    if (exact) return exact;
    const guide = written?.isPartial ? written : evaluated?.form === "name" ? evaluated : null;
    return guide ? this.forCall(guide, from)[0] : undefined;
  }

  /** By the call's text alone. A computed name such as `"kit.plugins." .. name` may load any module of that package. */
  forCall(required: Required, from: File): File[] {
    const { form, module, written } = required;
    if (form === "prefix") return this.#byPackage.get(written.replaceAll("/", ".")) ?? [];
    const lookups = {
      name: () => this.#named(module) ?? this.#belowHostsName(module, from),
      path: () => this.#byPath(required, from),
      instance: () => this.#instance(required, from) ?? this.#nearest(module, from),
      ending: () => this.#nearest(module, from),
    };
    const file = lookups[form]();
    return file ? [file] : [];
  }

  /** Stray capitals work on Windows and macOS. The other way round, `socket` would be taken for one's own `Socket`. */
  #named(written: string): File | undefined {
    const name = canonicalModuleName(written);
    return this.#byName.get(name) ?? this.#byName.get(name.toLowerCase());
  }

  /** A host may put a name of its own before the path, as Factorio's `__mod__/a/b` has. */
  #belowHostsName(written: string, from: File): File | undefined {
    const [, ...path] = canonicalModuleName(written).split(".");
    const file = path.length > 1 ? this.#at(...path) : undefined;
    return file === from ? undefined : file;
  }

  #at(...parts: string[]): File | undefined {
    return this.#byStem.get(posix.join("/", ...parts).replace(/(?:\/init)?(?:\.luau?)?\/?$/, ""));
  }

  #aliasOf(path: string, from: File): RequireAlias | undefined {
    const applies = ({ folder }: RequireAlias) => folder === "." || from.path.startsWith(`${folder}/`);
    return this.#aliases.find(
      (each) => `${path}/`.toLowerCase().startsWith(`${each.alias}/`.toLowerCase()) && applies(each),
    );
  }

  #belowAlias(path: string, { alias, target }: RequireAlias): File | undefined {
    return target === undefined ? undefined : this.#at(target, path.slice(alias.length));
  }

  #byPath({ written, module }: Required, from: File): File | undefined {
    const alias = this.#aliasOf(written, from);
    if (alias) return this.#belowAlias(written, alias);
    const stem = stemOf(from.path);
    if (/^@self(?:\/|$)/i.test(written)) return this.#at(stem, written.slice("@self".length));
    if (written.startsWith("@")) return RUNTIME_ALIAS.test(written) ? undefined : this.#nearest(module, from);
    // In an `init` file, Luau counts from the folder above. Luvit counts from the file's own, and so did Luau at first.
    const folders = [posix.dirname(stem), posix.dirname(from.path)];
    const [likely, other] = from.path.endsWith(".luau") ? folders : folders.toReversed();
    const found = [likely, other].map((folder = "") => this.#at(folder, written));
    return found.find((file) => file && file !== from) ?? this.#nearest(module, from);
  }

  #instance({ written }: Required, from: File): File | undefined {
    const [root, ...names] = written.split("/");
    // Rojo makes `a.server.lua` the script `a`.
    const script = stemOf(from.path.replace(/\.(?:server|client)(?=\.luau?$)/, ""));
    if (root === "script") return this.#at(script, ...names.map((name) => (name === "Parent" ? ".." : name)));
    // A service is usually kept in a variable of its own name.
    const path = root === "game" ? `@${written}` : `@game/${written}`;
    const alias = this.#aliasOf(path, from);
    return alias && this.#belowAlias(path, alias);
  }

  /** Of several files whose paths end in a name, the one nearest to the file that asks. */
  #nearest(ending: string, from: File): File | undefined {
    const name = canonicalModuleName(ending);
    const nearness = (file: File) => sharedLength(file.path, from.path);
    let nearest: File | undefined;
    for (const { file, dotted } of this.#byLastPart.get(lastPart(name)) ?? []) {
      const fits = file !== from && dotted.endsWith(`.${name}`);
      if (fits && (!nearest || nearness(file) > nearness(nearest))) nearest = file;
    }
    return nearest;
  }
}
