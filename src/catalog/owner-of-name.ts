import type { Config } from "../config/options.ts";
import type { Loaded } from "../load-project.ts";
import { errorMessage, UserError } from "../model/diagnostic.ts";
import { dependenciesOf, machinePackages } from "./find.ts";
import { Owners } from "./owners.ts";
import { choicesOf, readPackage } from "./read-package.ts";

/** Reads the one package that owns a name. A dependency of the project comes before the user's and the system's rocks. */
export function readOwnerOf(name: string, config: Config): { label: string; loaded: Loaded } | undefined {
  const owner = new Owners(dependenciesOf(config.root)).of(name) ?? new Owners(machinePackages()).of(name);
  if (!owner) return undefined;
  const label = [owner.name, owner.version].filter(Boolean).join(" ");
  try {
    return { label, loaded: readPackage(owner, choicesOf(config)) };
  } catch (error) {
    throw new UserError(
      `"${name}" belongs to the installed package ${label}, which cannot be read. ${errorMessage(error)}`,
    );
  }
}
