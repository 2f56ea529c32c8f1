import { join } from "node:path";
import type { Config } from "../config/options.ts";
import { isInside, relativePath } from "../files/paths.ts";
import type { Loaded } from "../load-project.ts";
import { errorMessage, UserError } from "../model/diagnostic.ts";
import { allSubjects } from "../model/walk.ts";
import { dependenciesOf, machineModules, machinePackages } from "./find.ts";
import type { Installed } from "./installed.ts";
import { Owners } from "./owners.ts";
import { rockFiles } from "./package-files.ts";
import { choicesOf, readPackage } from "./read-package.ts";

/** Makes each source the path of a file that the user can open. A rock is read from a copy, which is gone by then. */
function pointAtInstalledFiles({ project }: Loaded, { rock, folder }: Installed): void {
  const installed = rock && rockFiles(rock);
  for (const { subject } of allSubjects(project.modules)) {
    const path = installed ? installed.get(subject.source.file) : join(folder, subject.source.file);
    if (path) subject.source = { ...subject.source, file: isInside(".", path) ? relativePath(".", path) : path };
  }
}

/** Reads the one package that owns a name. A dependency of the project comes before the user's and the system's. */
export function readOwnerOf(name: string, config: Config): { label: string; loaded: Loaded } | undefined {
  const ownerAmong = (packages: Installed[]) => new Owners(packages).of(name);
  const owner =
    ownerAmong(dependenciesOf(config.root)) ?? ownerAmong(machinePackages()) ?? ownerAmong(machineModules());
  if (!owner) return undefined;
  const label = [owner.name, owner.version].filter(Boolean).join(" ");
  try {
    const loaded = readPackage(owner, choicesOf(config));
    pointAtInstalledFiles(loaded, owner);
    return { label, loaded };
  } catch (error) {
    throw new UserError(
      `"${name}" belongs to the installed package ${label}, which cannot be read. ${errorMessage(error)}`,
    );
  }
}
