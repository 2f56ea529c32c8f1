import { withoutOwner } from "../config/manifests/package.ts";
import { segmentFor, Unique } from "../model/urls.ts";
import type { Installed } from "./installed.ts";
import { Owners } from "./owners.ts";
import { survey } from "./package-files.ts";

/** A package with its place in a catalog. */
export interface Entry extends Installed {
  /** Its site's folder, counted from the front page, such as `penlight/`. */
  url: string;
  /** Of all its files. */
  digest: string;
}

export interface Catalog {
  entries: Entry[];
  /** The packages that each one's names may lead into: those that it asks for, and those whose modules it requires. */
  uses: Map<Entry, Entry[]>;
}

/** What the front page has beside the packages' folders. */
const RESERVED = ["assets", "pagefind", "packages.json"];

function folderNamer(packages: Installed[]): (name: string) => string {
  const folders = new Unique({ caseBlind: true });
  for (const name of RESERVED) folders.claim(name, "/");
  const namesakes = Map.groupBy(packages, ({ name }) => withoutOwner(name).toLowerCase());
  return (name) => {
    const needsOwner = namesakes.get(withoutOwner(name).toLowerCase())?.length !== 1;
    return folders.claim(segmentFor(needsOwner ? name : withoutOwner(name)), "/");
  };
}

export function catalogOf(packages: Installed[]): Catalog {
  const folderFor = folderNamer(packages);
  const required = new Map<Entry, Set<string>>();
  for (const each of packages) {
    const found = each.problem ? { digest: "", required: new Set<string>() } : survey(each);
    required.set({ ...each, url: folderFor(each.name), digest: found.digest }, found.required);
  }
  const entries = [...required.keys()];
  const owners = new Owners(entries);
  const usedBy = (entry: Entry): Entry[] => {
    const others = [...(required.get(entry) ?? [])].filter((module) => !entry.modules.includes(module));
    const used = [
      ...entry.dependencies.map((name) => owners.named(name)),
      ...others.map((module) => owners.of(module)),
    ];
    return [...new Set(used)].filter((other): other is Entry => other !== undefined && other !== entry);
  };
  return { entries, uses: new Map(entries.map((entry) => [entry, usedBy(entry)])) };
}
