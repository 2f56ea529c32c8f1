import type { Documents } from "../guides/documents.ts";
import { isBuiltInType } from "../model/built-in-types.ts";
import type { Guide } from "../model/project.ts";
import { splitUrl } from "../model/urls.ts";
import type { Origin } from "./destinations.ts";
import type { Linker, Scope } from "./linker.ts";
import type { Outcome } from "./outcome.ts";

/** What a reference can lead to. */
export interface Places {
  linker: Linker;
  documents: Documents;
  /** The pages that show a Lua file, by the file's path. */
  codePages: Map<string, string>;
  inGuide(guide: Guide, anchor: string): Outcome;
}

/** `@{name}`: an item, a guide or its section as `guide.md.Section`, an example, or the standard library. */
export function resolveReference(name: string, { scope, guide }: Origin, places: Places): Outcome {
  const { linker, documents, codePages } = places;
  const [, file, section] = /^(.+?\.(?:md|markdown|lua))(?:[.#](.+))?$/i.exec(name) ?? [];
  const isNamed = (path: string) => path === file || path.endsWith(`/${file}`);
  const target = file ? [...documents.guides.values()].find((each) => isNamed(each.file)) : undefined;
  if (target) return places.inGuide(target, section ?? "");
  const sectionIn = (owner: Scope[number] | undefined, title: string) => {
    const found = owner?.sections.find((each) => each.title.replace(/\W/g, "_") === title);
    return owner && found && `${splitUrl(owner.url)[0]}#${found.anchor}`;
  };
  const url =
    linker.referenceUrl(name, scope) ??
    (file && [...codePages].find(([path]) => isNamed(path))?.[1]) ??
    sectionIn(scope.at(-1), name) ??
    sectionIn(linker.find(name.replace(/\.[^.]*$/, ""), scope), name.replace(/.*\./, ""));
  if (url) return { url };
  // `@{nil}` and a Unix manual page such as `chmod(2)` are right, though there is nothing to link to.
  if (isBuiltInType(name) || /^(?:true|false|[\w.-]+\([1-8]\w?\))$/.test(name)) return {};
  const own = guide && places.inGuide(guide, name);
  return own?.url ? own : { problem: "names nothing that is documented", near: linker.suggestion(name, scope) };
}
