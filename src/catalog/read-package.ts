import { copyFileSync, mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { loadConfig } from "../config/load.ts";
import type { Config, Options } from "../config/options.ts";
import { CONFIG_FILE, readToml } from "../config/toml.ts";
import { confinedTo } from "../files/disk.ts";
import { isInside, isLuaFile } from "../files/paths.ts";
import { ProjectFiles } from "../files/project-files.ts";
import type { LinkingConfig } from "../links/package-linker.ts";
import { type Loaded, readProject } from "../load-project.ts";
import { UserError } from "../model/diagnostic.ts";
import { isSafeExternal, segmentFor } from "../model/urls.ts";
import { remove } from "../output/retry.ts";
import type { Purpose } from "../read-api.ts";
import { fieldOf, stringsOf } from "../values/constant.ts";
import type { Installed, RockParts } from "./installed.ts";
import { innerReadme, rockFiles } from "./package-files.ts";
import { globalIn, moduleAt, textOf } from "./trees/rock.ts";

/** The user's own choices, which hold for every package. */
export type Choices = Pick<Config, "accent" | "cache" | "encoding" | "remoteImages" | "run" | "sourcePages">;

export function choicesOf({ accent, cache, encoding, remoteImages, run, sourcePages }: Choices): Choices {
  return { accent, cache, encoding, remoteImages, run, sourcePages };
}

/** A package's settings may say how it is read. They have no say in where its site goes, how it looks, or what runs. */
function withoutSay(own: Config, choices: Choices): Config {
  return {
    ...own,
    ...{ out: "", base: undefined, site: undefined, route: "", versions: 0, deps: false },
    ...{ components: {}, css: [], logo: undefined, accent: choices.accent },
    links: own.links.filter(({ url }) => isSafeExternal(url)),
    test: { ...own.test, lua: undefined },
    cache: choices.cache,
    encoding: own.encoding ?? choices.encoding,
    remoteImages: own.remoteImages && choices.remoteImages,
    run: own.run && choices.run,
    sourcePages: own.sourcePages && choices.sourcePages,
  };
}

/** The rockspec's paths are those of the rock's repository. This `build`, which replaces its own, has the copy's. */
function buildSection({ code }: RockParts): string {
  const paths = Object.keys(code).filter((path) => isLuaFile(path) && /^[\w./-]+$/.test(path));
  return `build = { modules = {\n${paths.map((path) => `["${moduleAt(path)}"] = "lua/${path}",\n`).join("")}} }`;
}

/** Copies a rock's parts into one folder. */
function gather({ name, version }: Installed, rock: RockParts, folder: string): void {
  mkdirSync(folder);
  for (const [path, file] of rockFiles(rock)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    copyFileSync(file, join(folder, path));
  }
  const rockspec = `${segmentFor(name)}-${segmentFor(version ?? "scm-1")}.rockspec`;
  writeFileSync(join(folder, rockspec), `${rock.rockspec ? textOf(rock.rockspec) : ""}\n${buildSection(rock)}\n`);
}

/** The options with which the copy of a rock reads as a project. */
function optionsOfRock(rock: RockParts) {
  const [homepage = ""] = stringsOf(fieldOf(rock.rockspec && globalIn(rock.rockspec, "description"), "homepage"));
  return {
    // A config.ld among its documents names paths of the repository.
    ...{ sources: undefined, guides: undefined, examples: undefined },
    readme: innerReadme(rockFiles(rock)),
    // Many rocks are installed without their manual.
    links: isSafeExternal(homepage) ? [{ label: "Homepage", url: homepage }] : [],
    binaryModules: rock.binaries,
  };
}

function configIn(folder: string, options: Options): Config {
  const files = new ProjectFiles(folder);
  const { root = "." } = files.exists(CONFIG_FILE) ? readToml(files.read(CONFIG_FILE) ?? "") : {};
  if (!isInside(folder, resolve(folder, root)))
    throw new UserError(`Its ${CONFIG_FILE} sets \`root\` to a folder outside the package.`);
  return loadConfig({ ...options, root: folder });
}

/** An installed package, ready to be read as a project. Close it to remove the copy that a rock needs. */
export class OpenPackage {
  readonly #installed: Installed;
  readonly #scratch: string | undefined;
  readonly #folder: string;

  constructor(installed: Installed) {
    if (installed.problem) throw new UserError(installed.problem);
    this.#installed = installed;
    this.#scratch = installed.rock && realpathSync(mkdtempSync(join(tmpdir(), "moonbook-rock-")));
    this.#folder = this.#scratch ? join(this.#scratch, segmentFor(installed.name)) : installed.folder;
  }

  /** Runs work that can read nothing but this package. */
  confine<Result>(work: () => Result): Result {
    return confinedTo(this.#scratch ?? this.#folder, work);
  }

  read(choices: Choices, more: Partial<LinkingConfig> = {}, purpose: Purpose = {}): Loaded {
    const { rock } = this.#installed;
    if (rock) gather(this.#installed, rock, this.#folder);
    const asProject = rock && optionsOfRock(rock);
    return this.confine(() => {
      const own = configIn(this.#folder, { cache: choices.cache });
      const luaVersion = own.luaVersion ?? rock?.luaVersion;
      return readProject({ ...withoutSay(own, choices), luaVersion, ...asProject, ...more }, purpose);
    });
  }

  /** Why it failed, with no path of this machine, since the reason is published. */
  reasonFor(error: unknown): string {
    const message = error instanceof Error ? error.message : String(error);
    if (/^No Lua files/.test(message)) return "It has no Lua files and no manual.";
    return [this.#folder, this.#installed.folder].reduce((text, path) => text.replaceAll(path, "."), message);
  }

  close(): void {
    if (this.#scratch) remove(this.#scratch, { recursive: true, force: true });
  }
}

/** A package's model, for its names and text alone. */
export function readPackage(installed: Installed, choices: Choices): Loaded {
  const opened = new OpenPackage(installed);
  try {
    return opened.read(choices);
  } catch (error) {
    throw new UserError(opened.reasonFor(error));
  } finally {
    opened.close();
  }
}
