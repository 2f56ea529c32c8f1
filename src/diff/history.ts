import { existsSync, realpathSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import picomatch from "picomatch";
import { loadConfig } from "../config/load.ts";
import type { Config, Options } from "../config/options.ts";
import { CONFIG_FILE, readToml } from "../config/toml.ts";
import { isCodeFile, isInside, relativePath } from "../files/paths.ts";
import { ProjectFiles } from "../files/project-files.ts";
import { type Loaded, readProject } from "../load-project.ts";
import { type Finding, UserError } from "../model/diagnostic.ts";
import { findRepository } from "../sources/repository.ts";
import { extract } from "./extract.ts";
import { Git } from "./git.ts";
import { passedOverAmong, type Release, releasesAmong } from "./releases.ts";

/** The folder that a command is run on, and the paths that it names there. */
export type Location = Pick<Options, "root" | "sources">;

const PATH_LISTS = ["sources", "guides", "examples", "tutorials"] as const;

/** Today's options, without the paths that an old tree lacks: there, its own layout decides. */
function fitted({ root: _, ...options }: Options, folder: string): Options {
  const isThere = (path: string) => existsSync(resolve(folder, picomatch.scan(path).base));
  for (const key of PATH_LISTS) {
    const paths = [options[key] ?? []].flat();
    if (paths.length > 0) options[key] = paths.some(isThere) ? paths.filter(isThere) : undefined;
  }
  if (options.readme && !isThere(options.readme)) options.readme = undefined;
  return options;
}

function unwritableFinding(file: string): Finding {
  const message = "Skipped: this system does not allow a file of that name.";
  return { code: "file-unreadable", message, remedy: "Rename it for the next release.", file, line: 1 };
}

/** A project's past, read from git's objects. */
export class History {
  readonly git: Git;
  readonly #config: Config;
  readonly #location: Location;

  constructor(config: Config, location: Location) {
    this.git = new Git(location.root ?? config.root);
    this.#config = config;
    this.#location = location;
  }

  /** Oldest first, each with what its tag points at. */
  releases(named: string[] = []): (Release & { object: string })[] {
    const tags = this.git.tags();
    const names = [this.#config.title, this.#config.package ?? "", basename(this.#config.root)];
    return releasesAmong([...tags.keys()], names, named).map((each) => ({ ...each, object: tags.get(each.tag) ?? "" }));
  }

  /** A notice for each reason for which tags that look like releases, from `since` on, are not taken for such. */
  passedOver(since: string | undefined): string[] {
    const found = passedOverAmong([...this.git.tags().keys()], this.releases(), since);
    return [...Map.groupBy(found, ({ reason }) => reason)].map(([reason, group]) => {
      const others = group.length > 1 ? `, like ${group.length - 1} more` : "";
      return `The tag ${group.at(-1)?.tag} is passed over${others}: ${reason}. To use such a tag, name it.`;
    });
  }

  /** How the site looks and what it keeps back are today's choice for every release. So no code of a tag is run. */
  #todaysChoices(own: Config): Partial<Config> {
    const today = this.#config;
    const { title, accent, links, externalLinks, sourcePages, remoteImages, run } = today;
    const absolute = (path: string) => resolve(today.root, path);
    return {
      ...{ title, accent, links, externalLinks, sourcePages, remoteImages, run, private: today.private },
      repository: findRepository(today)?.url ?? false,
      logo: today.logo && absolute(today.logo),
      css: today.css.map(absolute),
      components: Object.fromEntries(Object.entries(today.components).map(([name, path]) => [name, absolute(path)])),
      linkTo: today.linkTo.map(({ api, url }) => ({ api: absolute(api), url })),
      encoding: own.encoding ?? today.encoding,
      exclude: [...own.exclude, ...today.exclude],
      internal: [...own.internal, ...today.internal],
      test: { ...own.test, lua: undefined },
    };
  }

  #configIn(top: string): Config {
    const folder = join(top, this.git.prefix);
    if (!existsSync(folder)) throw new UserError(`It has no folder ${this.git.prefix}.`);
    const todaysFolder = new ProjectFiles(this.#location.root ?? this.#config.root);
    const borrowsToml = !existsSync(join(folder, CONFIG_FILE)) && todaysFolder.exists(CONFIG_FILE);
    const borrowed = borrowsToml ? readToml(todaysFolder.read(CONFIG_FILE) ?? "") : {};
    const root = resolve(folder, borrowed.root ?? ".");
    const { sources } = fitted(this.#location, root);
    const own = loadConfig({ ...fitted(borrowed, root), ...(sources && { sources }), root });
    const paths = [".", own.readme || ".", ...PATH_LISTS.flatMap((key) => own[key] ?? [])];
    const outside = paths.find((path) => !isInside(top, resolve(realpathSync(own.root), path)));
    if (outside !== undefined) throw new UserError(`Its configuration names ${outside}, outside the repository.`);
    const declared = Object.entries(own.declaredModules).filter(([file]) => isInside(top, resolve(own.root, file)));
    return { ...own, ...this.#todaysChoices(own), declaredModules: Object.fromEntries(declared) };
  }

  /** The project as it was at a commit. The message of a failure speaks of the commit as "it". */
  read(commit: string): Loaded {
    const { top, unwritable } = extract(this.git, commit);
    try {
      const config = this.#configIn(top);
      const missing = unwritable.filter(isCodeFile).map((path) => relativePath(config.root, `${top}/${path}`));
      return readProject({ ...config, findings: [...config.findings, ...missing.map(unwritableFinding)] });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const hasNoSources = error.message.startsWith("No Lua files");
      throw new UserError(hasNoSources ? "It has no Lua files." : error.message.replaceAll(top, "."), 2);
    }
  }
}
