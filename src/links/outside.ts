import { readSeeHandlers } from "../config/config-ld.ts";
import type { Config } from "../config/options.ts";
import type { SeeHandler } from "../config/see-handlers.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import type { Module } from "../model/api.ts";
import type { Report } from "../model/diagnostic.ts";
import type { Host } from "../model/host.ts";
import { isSafeExternal } from "../model/urls.ts";
import { allSubjects } from "../model/walk.ts";
import { commonLibraries } from "./manuals/common-libraries.ts";
import { defold } from "./manuals/defold.ts";
import { love } from "./manuals/love.ts";
import type { Manual } from "./manuals/manual.ts";
import { neovim } from "./manuals/neovim.ts";
import { openresty } from "./manuals/openresty.ts";
import { roblox } from "./manuals/roblox.ts";
import { type Lookup, otherProjects } from "./other-projects.ts";
import type { Outcome } from "./outcome.ts";
import { isStandardName } from "./standard-library.ts";
import { undocumentedUses } from "./used-names.ts";

const MANUALS: Record<Host, Manual> = { neovim, roblox, love, defold, openresty };
const NAME = /^[a-zA-Z_]\w*(?:[.:]\w+)*$/;

function inAddress(text: string): string {
  return encodeURIComponent(text.toWellFormed()).replaceAll("%3A", ":");
}

/** The patterns of `externalLinks`, the most exact first. A dot in one also stands for a method's colon. */
function patternLookups(externalLinks: Config["externalLinks"]): Lookup[] {
  const exactness = (pattern: string) => (pattern.includes("*") ? pattern.length : Number.MAX_SAFE_INTEGER);
  return Object.entries(externalLinks)
    .sort(([left], [right]) => exactness(right) - exactness(left))
    .map(([pattern, address]) => {
      const fixed = pattern.split(/\*+/).map((part) => part.replace(/[^\w.]/g, "\\$&").replaceAll(".", "[.:]"));
      const expression = new RegExp(`^${fixed.join("(.*)")}$`);
      return (name) => {
        const match = expression.exec(name);
        if (!match) return undefined;
        return address.replace(/\{(name|rest)\}/g, (_, part) =>
          inAddress((part === "name" ? name : match.at(-1)) ?? ""),
        );
      };
    });
}

interface Inputs {
  config: Config;
  files: ProjectFiles;
  modules: Module[];
  /** Of the Lua files. Their syntax would stay in memory for as long as the linker. */
  texts: string[];
  host: Host | null;
  report: Report;
}

/** Where names lead that the project does not document. It uses no network. */
export class Outside {
  readonly #handlers: SeeHandler[];
  readonly #stated: Lookup[];
  readonly #manuals: Manual[];
  readonly #moduleNames: Set<string>;
  readonly #inputs: Inputs;
  #uses: Set<string> | undefined;

  constructor(inputs: Inputs) {
    const { config, files, modules, host, report } = inputs;
    this.#inputs = inputs;
    const externals = allSubjects(modules).flatMap(({ subject }) => subject.externals ?? []);
    const declared = new Map(externals.filter(({ url }) => isSafeExternal(url)).map(({ text, url }) => [text, url]));
    this.#handlers = readSeeHandlers(files);
    this.#stated = [
      ...patternLookups(config.externalLinks),
      (name) => declared.get(name) ?? declared.get(name.replace(/[.:].*/, "")),
      ...otherProjects(config, files, report),
    ];
    this.#manuals = host ? [MANUALS[host], commonLibraries] : [commonLibraries];
    this.#moduleNames = new Set(modules.map(({ name }) => name));
  }

  /** What the handlers of `config.ld` make of a reference. One that leads into LDoc's own site gives no address. */
  handled(reference: string): Outcome | undefined {
    for (const handler of this.#handlers) {
      const link = handler.apply(reference);
      if (link) return link.url && isSafeExternal(link.url) ? link : {};
    }
    return undefined;
  }

  /** The address that the configuration or a comment gives a name. */
  statedUrl(name: string): string | undefined {
    return this.#stated.map((lookup) => lookup(name)).find(Boolean);
  }

  /** A project with a module `love` or `camera` of its own is the authority on the names in it. */
  #manualsFor(name: string): Manual[] {
    return NAME.test(name) && !this.#moduleNames.has(name.replace(/[.:].*/, "")) ? this.#manuals : [];
  }

  url(name: string): string | undefined {
    return (
      this.statedUrl(name) ??
      this.#manualsFor(name)
        .map((manual) => manual.url(name))
        .find(Boolean)
    );
  }

  typeUrl(name: string): string | undefined {
    return (
      this.url(name) ??
      this.#manualsFor(name)
        .map((manual) => manual.typeUrl?.(name))
        .find(Boolean)
    );
  }

  /** Whether a name is known to be someone else's, though there may be no address for it. */
  claims(name: string): boolean {
    if (isStandardName(name)) return true;
    return this.handled(name) !== undefined || this.#manualsFor(name).some(({ claims }) => claims?.test(name));
  }

  /** Whether the command line leaves out sources that the project's configuration has. */
  get isPartial(): boolean {
    return this.#inputs.config.isPartial;
  }

  /** Whether a name may lie in something that the code uses, but that was not read: a dependency or a host. */
  mayHold(name: string): boolean {
    const { texts, modules } = this.#inputs;
    this.#uses ??= undocumentedUses(texts, modules);
    const parts = name.split(/[.:]/);
    return parts.some((_, index) => this.#uses?.has(parts.slice(0, index + 1).join(".")));
  }
}
