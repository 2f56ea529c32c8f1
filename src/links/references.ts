import { posix } from "node:path";
import type { Documents } from "../guides/documents.ts";
import type { Documented } from "../model/api.ts";
import { isBuiltInType } from "../model/built-in-types.ts";
import type { Guide } from "../model/project.ts";
import { splitUrl } from "../model/urls.ts";
import { lastPart } from "../model/walk.ts";
import type { Origin } from "./destinations.ts";
import type { Linker, Scope } from "./linker.ts";
import type { Outcome } from "./outcome.ts";

/** What a reference can lead to. */
export interface Places {
  linker: Linker;
  documents: Documents;
  /** The pages that show a Lua file of this name, in any case. */
  codePagesNamed(name: string): [path: string, url: string][];
  inGuide(guide: Guide, anchor: string): Outcome;
}

const WEB_ADDRESS = /^(https?:\/\/\S+)\s*(.*)/s;
/** A file's name, and a section of it. */
const FILE = /^(.+?\.(?:mdx?|markdown|html?|txt|luau?))(?:[.#](.+))?$/i;
/** These are right, though there is nothing to link to: a value, or a page of the Unix manual such as `chmod(2)`. */
const HAS_NO_PAGE = /^(?:true|false|[\w.-]+\([1-8]\w?\))$/;

function hasName(path: string, name: string): boolean {
  return `/${path}`.toLowerCase().endsWith(`/${name.toLowerCase()}`);
}

/** `guide.md`, `guide.md.Section` or `example.lua`. */
function toFile(name: string, places: Places): Outcome | undefined {
  const [, file, section = ""] = FILE.exec(name) ?? [];
  if (!file) return undefined;
  const guide = places.documents.guides.values().find((each) => hasName(each.file, file));
  if (guide) return places.inGuide(guide, section);
  const page = places.codePagesNamed(posix.basename(file)).find(([path]) => hasName(path, file));
  return page && { url: page[1] };
}

/** `guide` or `guide.Section`, with no extension. */
function toGuide(name: string, places: Places): Outcome | undefined {
  const [stem = "", section = ""] = name.split(/[.#](.*)/);
  const guide = places.documents.guides.values().find(({ file }) => hasName(file.replace(/\.\w+$/, ""), stem));
  return guide && places.inGuide(guide, section);
}

/** A section goes by the name that `@section` gave it, or by its title with `_` for each blank. */
function toSection(name: string, scope: Scope, linker: Linker): Outcome | undefined {
  const loose = (text = "") => text.toLowerCase().replace(/[^\p{L}\d]/gu, "");
  const wanted = loose(lastPart(name));
  const sectionOf = ({ sections, url }: Documented): Outcome | undefined => {
    const found = sections.find(({ key, title }) => loose(key) === wanted || loose(title) === wanted);
    return found && { url: `${splitUrl(url)[0]}#${found.anchor}`, label: found.title };
  };
  if (wanted === "") return undefined;
  const near = linker.ownersIn(name, scope).map(sectionOf).find(Boolean);
  if (near || lastPart(name) !== name) return near;
  const elsewhere = linker.withSection(name);
  return elsewhere && sectionOf(elsewhere);
}

/** `@{name}` and `@see name`: an item or a section, a guide or a part of one, an example, or another site. */
export function resolveReference(name: string, { scope, guide }: Origin, places: Places): Outcome {
  const { linker } = places;
  const handled = linker.outside?.handled(name);
  if (handled?.url) return handled;
  const [, address, words] = WEB_ADDRESS.exec(name) ?? [];
  if (address) return { url: address, label: words || address };
  const file = toFile(name, places);
  // `pl.lua` may be a module as well as a file.
  const url = file && !/\.luau?$/i.test(name) ? undefined : linker.referenceUrl(name, scope);
  const found = url === undefined ? (file ?? toSection(name, scope, linker)) : { url };
  if (found) return found;
  if (isBuiltInType(name) || HAS_NO_PAGE.test(name) || linker.outside?.claims(name)) return {};
  const inGuides = [guide && places.inGuide(guide, name), toGuide(name, places)].find((outcome) => outcome?.url);
  if (inGuides) return inGuides;
  const hasKnownOwner = /[.:]/.test(name) && linker.ownersIn(name, scope).length > 0;
  return {
    problem: "names nothing that is documented",
    near: linker.suggestion(name, scope),
    doubtful: linker.outside?.isPartial || (!hasKnownOwner && linker.outside?.mayHold(name)),
  };
}
