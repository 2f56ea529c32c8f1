import type { Config } from "../config/options.ts";
import { relativePath } from "../files/paths.ts";
import type { LinkedPackages, LinkingConfig } from "../links/package-linker.ts";
import { type OutputFile, someOf } from "../output/publish.ts";
import { DEPENDENCIES, type Hosting } from "../site/hosting.ts";
import { pathMatcher } from "../sources/find.ts";
import type { Warn } from "../versions/choose.ts";
import { catalogFiles } from "./build.ts";
import { type Catalog, catalogOf } from "./entries.ts";
import { dependenciesOf } from "./find.ts";
import { failureText } from "./front-page.ts";
import { linkedPackages } from "./linked-packages.ts";
import { type Choices, choicesOf } from "./read-package.ts";

/** The packages that are installed in a project, as a part of its site. */
export class Dependencies {
  readonly #linked: LinkedPackages | undefined;
  readonly #catalog: Catalog;
  readonly #choices: Choices;
  readonly #title: string;
  readonly #warn: Warn;

  private constructor(catalog: Catalog, config: Config, warn: Warn) {
    this.#catalog = catalog;
    this.#choices = choicesOf(config);
    this.#title = config.title;
    this.#warn = warn;
    this.#linked = linkedPackages(catalog.entries, DEPENDENCIES.url, this.#choices);
  }

  /** Asking for dependencies overrules `.gitignore` for their folders, but not `exclude`. */
  static of(config: Config, warn: Warn): Dependencies | undefined {
    const isExcluded = pathMatcher(config.exclude);
    // `luarocks make` installs a project among its own dependencies.
    const ownNames = new Set(config.packages.map(({ name }) => name.toLowerCase()));
    const installed = dependenciesOf(config.root).filter(({ name }) => !ownNames.has(name.toLowerCase()));
    const wanted = installed.filter(({ folder }) => !isExcluded(relativePath(config.root, folder)));
    if (wanted.length > 0) return new Dependencies(catalogOf(wanted), config, warn);
    warn(
      installed.length > 0
        ? `\`exclude\` leaves out every dependency: ${someOf(installed.map(({ name }) => name))}. Take their folder out of it to publish them.`
        : "No dependencies are installed in this project. Install them first, as in `luarocks install --tree lua_modules NAME`.",
    );
    return undefined;
  }

  /** The project's configuration, with which its names lead into the packages. */
  linkFrom(config: Config): LinkingConfig {
    return { ...config, linkedPackages: this.#linked };
  }

  /** The files below `deps/`, and those of the theme that the packages need at the top of the site. */
  files(hosting: Hosting, out?: string): AsyncGenerator<OutputFile> {
    return catalogFiles({
      catalog: this.#catalog,
      choices: this.#choices,
      hosting: { root: hosting.root, origin: hosting.origin, packages: DEPENDENCIES },
      out,
      links: [{ text: this.#title, href: hosting.root }],
      onPackage: (outcome) => "failure" in outcome && this.#warn(failureText(outcome)),
    });
  }

  /** A project's own files, and then those of its dependencies that it does not have already. */
  async *after(own: AsyncIterable<OutputFile>, hosting: Hosting, out: string): AsyncGenerator<OutputFile> {
    const paths = new Set<string>();
    for await (const file of own) {
      // An old address of the project may have been in the folder that is now the packages'.
      if (file.givesWay && file.path.startsWith(DEPENDENCIES.url)) continue;
      paths.add(file.path);
      yield file;
    }
    for await (const file of this.files(hosting, out)) if (!paths.has(file.path)) yield file;
  }
}
