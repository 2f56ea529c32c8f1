import { unconfined } from "../files/disk.ts";
import { digestOf } from "../files/manifest.ts";
import type { LinkedPackages } from "../links/package-linker.ts";
import type { Module } from "../model/api.ts";
import { allSubjects } from "../model/walk.ts";
import { userShelf } from "../reading/shelf.ts";
import type { Entry } from "./entries.ts";
import { type Choices, readPackage } from "./read-package.ts";

/** Texts are most of a model, and no link depends on them. */
function withoutTexts(key: string, value: unknown): unknown {
  if (key === "description") return "";
  return key === "examples" || key === "links" ? [] : value;
}

const keyOf = ({ digest }: Entry, { encoding }: Choices) => JSON.stringify(["package", digest, encoding]);

/** Keeps a package's modules in the user's cache, so that those which link to it need not read it again. */
export function keepModules(entry: Entry, choices: Choices, modules: Module[]): string {
  const json = JSON.stringify(modules, withoutTexts);
  userShelf(choices)?.put(keyOf(entry, choices), Buffer.from(json));
  return json;
}

function modulesOf(entry: Entry, choices: Choices): Module[] {
  try {
    const kept = userShelf(choices)?.get(keyOf(entry, choices))?.toString();
    return JSON.parse(kept ?? keepModules(entry, choices, readPackage(entry, choices).project.modules));
  } catch {
    // The package's own build fails in the same way, and is reported.
    return [];
  }
}

/** What a site needs to link into packages. `catalogUrl` leads from its root to their front page. */
export function linkedPackages(entries: Entry[], catalogUrl: string, choices: Choices): LinkedPackages | undefined {
  if (entries.length === 0) return undefined;
  const placed = (entry: Entry) => {
    const modules = modulesOf(entry, choices);
    for (const { subject } of allSubjects(modules)) subject.url = catalogUrl + entry.url + subject.url;
    return modules;
  };
  let modules: Module[] | undefined;
  return {
    digest: digestOf(JSON.stringify(entries.map(({ url, digest }) => [url, digest]))),
    modules() {
      // The site that asks may be confined to its own package.
      modules ??= unconfined(() => entries.flatMap(placed));
      return modules;
    },
  };
}
