import { type Declaration, RETURNED } from "./declaration.ts";
import type { Outline } from "./outline.ts";
import type { Required } from "./requires.ts";

/** How a caller reaches a name: through the module's table, or as a global. */
export interface Reach {
  via: "module" | "global";
  path: string[];
}

const CLASS_MAKER = /^(?:class|(?:new|make|create|define)_?class|middleclass|extends?|subclass|derive|inherit)$/i;
const MAX_HOPS = 12;

/** What `require` gives a caller of one file, worked out from its outline. */
export class Exports {
  /** What the file returns, if anything. */
  readonly returned: Declaration | undefined;
  /** The variable that holds what the file returns. */
  readonly returnedName: string | undefined;
  readonly #outline: Outline;
  readonly #topLevel = new Map<string, Declaration>();
  readonly #reach = new Map<string, Reach>();
  #instanceMakers: Set<string> | undefined;

  /** `moduleNames` are the names under which a global table counts as the module's own. */
  constructor(outline: Outline, moduleNames: string[], aliases: string[] = []) {
    this.#outline = outline;
    const loaded = outline.declarations.filter((declaration) => !declaration.inFunction);
    for (const declaration of loaded) {
      const key = declaration.path.join(".");
      const known = this.#topLevel.get(key);
      if (!known || known.shape.kind === "unknown" || key === RETURNED) this.#topLevel.set(key, declaration);
    }
    this.returned = this.#topLevel.get(RETURNED);
    this.returnedName = this.#findReturnedName();

    const ownTables = [RETURNED, ...aliases, ...outline.environments, ...(outline.moduleCall ? ["_M"] : [])];
    const isTable = (name: string) => this.#topLevel.get(name)?.shape.kind !== "function";
    const isGlobalTable = (name: string) => !this.#topLevel.get(name)?.isLocal && isTable(name);
    ownTables.push(
      ...moduleNames.filter(this.returnedName || this.returned?.shape.kind === "table" ? isGlobalTable : isTable),
    );
    for (const name of ownTables) this.#reach.set(name, { via: "module", path: [] });
    this.#followAliases(loaded);
  }

  #findReturnedName(): string | undefined {
    const shape = this.returned?.shape;
    if (shape?.kind === "reference") return shape.path.join(".");
    // `return seal(M)` and `return M.new()` still publish M.
    const candidates = shape?.kind === "call" ? [...shape.references, shape.callee.slice(0, -1)] : [];
    return candidates.map((path) => path.join(".")).find((name) => this.#topLevel.get(name)?.shape.kind === "table");
  }

  /** `M.f = f` exports the local `f`, and `local sub = M.sub` makes `sub.g` an export. */
  #followAliases(loaded: Declaration[]): void {
    if (this.returnedName) this.#reach.set(this.returnedName, { via: "module", path: [] });
    const references = loaded.flatMap((declaration) =>
      declaration.shape.kind === "reference" ? { declaration, target: declaration.shape.path } : [],
    );
    for (let hop = 0, changed = true; changed && hop < MAX_HOPS; hop++) {
      const before = this.#reach.size;
      for (const { declaration, target } of references) {
        const targetDeclaration = this.#topLevel.get(target.join("."));
        if (!targetDeclaration || declaration.path.at(-1)?.startsWith("__")) continue;
        const [own, theirs] = [this.reachOf(declaration), this.reachOf(targetDeclaration)];
        if (own && !theirs) this.#reach.set(target.join("."), own);
        else if (theirs && !own && declaration.path.length === 1) this.#reach.set(declaration.path.join("."), theirs);
      }
      changed = this.#reach.size > before;
    }
  }

  /** Null for a name that no caller can reach. */
  reachOf({ path, isLocal }: Pick<Declaration, "path" | "isLocal">): Reach | null {
    for (let length = path.length; length > 0; length--) {
      const known = this.#reach.get(length === 1 ? (path[0] ?? "") : path.slice(0, length).join("."));
      if (known) return { via: known.via, path: [...known.path, ...path.slice(length)] };
    }
    if (isLocal) return null;
    if (path[0] === "_G" && path.length > 1) return { via: "global", path: path.slice(1) };
    return { via: this.#outline.moduleCall || this.#outline.environments.length > 0 ? "module" : "global", path };
  }

  declarationOf(path: string[]): Declaration | undefined {
    return this.#topLevel.get(path.join("."));
  }

  /** The declaration that gives a name its value, through any `a = b` between. */
  origin(declaration: Declaration): Declaration {
    let current = declaration;
    for (let hop = 0; hop < MAX_HOPS && current.shape.kind === "reference"; hop++) {
      current = this.declarationOf(current.shape.path) ?? current;
    }
    return current;
  }

  /** The module that a name leads into, and the rest of the name. */
  throughRequire([root = "", ...rest]: string[]): { required: Required; path: string[] } | undefined {
    const declaration = this.declarationOf([root]);
    const shape = declaration && this.origin(declaration).shape;
    return shape?.kind === "require" ? { required: shape, path: [...shape.path, ...rest] } : undefined;
  }

  /** If the code makes this table a class, the names of its parents as the file writes them. */
  classParents({ path, shape }: Declaration, hasMethods: boolean): string[][] | null {
    const name = path.join(".");
    if (shape.kind === "call" && CLASS_MAKER.test(shape.callee.at(-1) ?? "")) {
      // In `Base:extend()` the parent is called; in `class(Base)` it is passed.
      const base = shape.callee.slice(0, -1);
      return base[0] && !/class$/i.test(shape.callee.join()) && !/^class$/i.test(base.join())
        ? [base]
        : shape.references;
    }
    const inherited = this.#outline.inheritance
      .filter(({ table }) => table.join(".") === name)
      .map(({ parent }) => parent);
    const parents = [...inherited, ...(shape.kind === "table" && shape.parent ? [shape.parent] : [])];
    const index = this.declarationOf([...path, "__index"])?.shape;
    const indexesItself = index?.kind === "reference" && index.path.join(".") === name;
    // A table that falls back on `string` or the like extends a library.
    const hasBase = parents.some((parent) => !/^(?:string|table|math|os|io)$/.test(parent.join()));
    const isClass = indexesItself || (hasMethods && (this.#makesInstances(name) || hasBase));
    return isClass ? parents.filter((parent) => parent.join(".") !== name && this.#isInheritable(parent)) : null;
  }

  /** A constructor that sets `self.__index = self`, or gives its objects the table as their `__index`. */
  #makesInstances(name: string): boolean {
    this.#instanceMakers ??= new Set(
      this.#outline.declarations.flatMap(({ path, shape, inFunction }, index, all) => {
        if (shape.kind === "table" && shape.parent && inFunction) return shape.parent.join(".");
        if (path.at(-1) !== "__index" || shape.kind !== "reference") return [];
        if (shape.path.join() !== "self") return shape.path.join(".");
        return (
          all
            .slice(Math.max(0, index - 50), index)
            .findLast((each) => each.isMethod)
            ?.path.slice(0, -1)
            .join(".") ?? []
        );
      }),
    );
    return this.#instanceMakers.has(name);
  }

  /** A private table that is only a metatable is no parent. */
  #isInheritable(path: string[]): boolean {
    return !/(?:^|_)(?:mt|meta(?:table)?)$|^_G$|[a-z](?:MT|Mt|Meta)$/.test(path.at(-1) ?? "");
  }
}
