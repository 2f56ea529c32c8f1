import type { Config } from "../config/options.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import type { Report } from "../model/diagnostic.ts";
import { projectSchema } from "../model/project.ts";
import { Linker } from "./linker.ts";
import { type LinkingConfig, PackageLinker } from "./package-linker.ts";

/** Gives the address of a name, if it knows it. */
export type Lookup = (name: string) => string | undefined;

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The names of each project under `linkTo`. One whose file cannot be used is reported, and left out. */
function linkedProjects({ linkTo }: Config, files: ProjectFiles, report: Report): Lookup[] {
  return linkTo.flatMap(({ api, url }): Lookup[] => {
    const text = files.exists(api)
      ? files.read(api)
      : files.skip(api, "`linkTo` names it, but it does not exist", "Correct the path.", "missing-path");
    if (text === null) return [];
    const { data } = projectSchema.pick({ modules: true, luaVersion: true }).safeParse(parsed(text));
    if (!data) {
      const message = "`linkTo` names this file, but it is not an api.json of moonbook's.";
      const remedy = "Take api.json from the other project's site, or write it with `moonbook export json`.";
      report({ code: "config-unreadable", message, remedy, file: api, line: 1 });
      return [];
    }
    const linker = new Linker(data.modules, data.luaVersion);
    const root = url.replace(/\/*$/, "/");
    const lookup: Lookup = (name) => {
      // A plain word such as `split` is more likely a slip here than a function there.
      const subject = /^[A-Z]|[.:]/.test(name) ? linker.find(name, []) : linker.exactly(name);
      return subject && root + subject.url;
    };
    return [lookup];
  });
}

/** The names that other sites of moonbook's document: the projects under `linkTo`, then the installed packages. */
export function otherProjects(config: LinkingConfig, files: ProjectFiles, report: Report): Lookup[] {
  const packages = config.linkedPackages && new PackageLinker(config.linkedPackages.modules());
  const inPackages: Lookup = (name) => packages?.findOutside(name)?.url;
  return [...linkedProjects(config, files, report), inPackages];
}
