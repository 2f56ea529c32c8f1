import { readSeeHandlers } from "../config/config-ld.ts";
import type { Config } from "../config/options.ts";
import type { SeeHandler } from "../config/see-handlers.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import type { Module } from "../model/api.ts";
import type { Report } from "../model/diagnostic.ts";
import type { Host } from "../model/host.ts";
import { isSafeExternal } from "../model/urls.ts";
import { allSubjects } from "../model/walk.ts";
import { defold } from "./manuals/defold.ts";
import { love } from "./manuals/love.ts";
import type { Manual } from "./manuals/manual.ts";
import { neovim } from "./manuals/neovim.ts";
import { openresty } from "./manuals/openresty.ts";
import { roblox } from "./manuals/roblox.ts";
import { type Lookup, otherProjects } from "./other-projects.ts";
import type { Outcome } from "./outcome.ts";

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
  host: Host | null;
  report: Report;
}

/** Where names lead that the project does not document. It uses no network. */
export class Outside {
  readonly #handlers: SeeHandler[];
  readonly #stated: Lookup[];
  readonly #manual: Manual | undefined;
  readonly #moduleNames: Set<string>;

  constructor({ config, files, modules, host, report }: Inputs) {
    const externals = allSubjects(modules).flatMap(({ subject }) => subject.externals ?? []);
    const declared = new Map(externals.filter(({ url }) => isSafeExternal(url)).map(({ text, url }) => [text, url]));
    this.#handlers = readSeeHandlers(files);
    this.#stated = [
      ...patternLookups(config.externalLinks),
      (name) => declared.get(name) ?? declared.get(name.replace(/[.:].*/, "")),
      ...otherProjects(config, files, report),
    ];
    this.#manual = host ? MANUALS[host] : undefined;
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
    for (const lookup of this.#stated) {
      const url = lookup(name);
      if (url) return url;
    }
    return undefined;
  }

  /** A project with a module `love` or `camera` of its own is the authority on the names in it. */
  #manualFor(name: string): Manual | undefined {
    return NAME.test(name) && !this.#moduleNames.has(name.replace(/[.:].*/, "")) ? this.#manual : undefined;
  }

  url(name: string): string | undefined {
    return this.statedUrl(name) ?? this.#manualFor(name)?.url(name);
  }

  typeUrl(name: string): string | undefined {
    return this.url(name) ?? this.#manualFor(name)?.typeUrl?.(name);
  }

  /** Whether a name is known to be someone else's, though there may be no address for it. */
  claims(name: string): boolean {
    return this.handled(name) !== undefined || (this.#manualFor(name)?.claims?.test(name) ?? false);
  }
}
