import type { Config } from "../config/options.ts";
import type { Documented, Module } from "../model/api.ts";
import { isBuiltInType } from "../model/built-in-types.ts";
import { isItem, isTypeLike, lastPart } from "../model/walk.ts";
import { Linker, type Scope } from "./linker.ts";
import { manualUrl } from "./standard-library.ts";

/** The installed packages that a site's names may lead into. */
export interface LinkedPackages {
  /** Changes when any of them does. */
  digest: string;
  /** Their URLs count from the root of the site that links to them. */
  modules(): Module[];
}

export type LinkingConfig = Config & { linkedPackages?: LinkedPackages | undefined };

const isStandard = (name: string) => isBuiltInType(name) || manualUrl(name, "5.4") !== undefined;

/**
 * Finds names in the packages that a project uses. It is stricter than within a project, since a short name such as
 * `config` or `Options` is more likely the writer's own than the end of a name in someone else's package.
 */
export class PackageLinker extends Linker {
  readonly #classes: Map<string, Module[]>;

  constructor(modules: Module[]) {
    super(modules, "5.4");
    const classes = modules.filter(({ name, internal }) => !internal && /^[A-Z]/.test(lastPart(name)));
    this.#classes = Map.groupBy(classes, ({ name }) => lastPart(name));
  }

  /** By its full name, or as `List` stands for the module `pl.List`. */
  #named(name: string): Documented | undefined {
    const [only, other] = this.#classes.get(name) ?? [];
    return this.exactly(name) ?? (other ? undefined : only);
  }

  override find(name: string, scope: Scope): Documented | undefined {
    const owner = /^(.+)[.:]\w+$/.exec(name)?.[1];
    if (owner === undefined) return this.#named(name);
    return this.exactly(name) ?? (this.#named(owner) && super.find(name, scope));
  }

  /** Inside a package, in `scope`, a type has the meaning that it has there. */
  override findType(name: string, scope: Scope): Documented | undefined {
    if (scope.length > 0) return super.findType(name, scope);
    const found = this.findOutside(name);
    return found && isTypeLike(found) ? found : undefined;
  }

  /** What a name in another project's comment or guide leads to. A bare word is never a function or a field here. */
  findOutside(name: string): Documented | undefined {
    const found = isStandard(name) ? undefined : this.find(name, []);
    return found && (/[.:]/.test(name) || !isItem(found) || isTypeLike(found)) ? found : undefined;
  }
}
