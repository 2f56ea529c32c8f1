import { withoutOwner } from "../config/manifests/package.ts";
import type { Installed } from "./installed.ts";

/** Finds the package that a module, or a name in one, belongs to. It reads nothing. */
export class Owners<Package extends Installed> {
  readonly #byModule = new Map<string, Package>();
  readonly #byName = new Map<string, Package>();

  constructor(packages: Package[]) {
    // The first package wins, so it is entered last.
    for (const each of packages.toReversed()) {
      for (const module of each.modules) this.#byModule.set(module, each);
      this.#byName.set(each.name.toLowerCase(), each);
      // Roblox code knows `sleitnick/table-util` as `TableUtil`.
      if (!each.rock) this.#byName.set(lettersOf(withoutOwner(each.name)), each);
    }
  }

  named(packageName: string): Package | undefined {
    return this.#byName.get(packageName.toLowerCase());
  }

  /** The package with the longest module name that `name` starts with. */
  of(name: string): Package | undefined {
    const parts = name.split(/[.:/]/);
    const prefixes = parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join("."));
    return (
      prefixes.map((prefix) => this.#byModule.get(prefix)).find(Boolean) ?? this.#byName.get(lettersOf(parts[0] ?? ""))
    );
  }
}

function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, "");
}
