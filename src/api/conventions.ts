import type { ProjectFiles } from "../files/project-files.ts";
import type { Documented, Module } from "../model/api.ts";
import { idOf, isCallable, isItem } from "../model/walk.ts";
import { isGenerated } from "../sources/generated.ts";
import { spelling } from "./naming-rules.ts";
import type { Evidence } from "./publicity.ts";
import type { Registry } from "./registry.ts";

const INTERNAL_WORD = /^(?:internals?|private|impl)$/i;
/** `(internal) …`, `Private: …` or `An internal method that …`, but not `Internal buffer size`. */
const SAYS_INTERNAL =
  /^\W*(?:an? |for )?(?:internal|private)(?:\W*$|[):.!\]]| (?:use|only|api|function|method|helper)\b)/i;

function hasProse(subject: Documented): boolean {
  return subject.summary !== "" || subject.description !== "" || subject.items.some(hasProse);
}

/** A plain field may well be called `private`. */
function byName(name: string, holdsOthers: boolean): string | undefined {
  const parts = name.split(/[.:]/);
  const word = (holdsOthers ? parts : parts.slice(0, -1)).find((part) => INTERNAL_WORD.test(part));
  const hidden = parts.find((part) => spelling.privateName.test(part) && !spelling.hook.test(part) && part !== "_G");
  return word ? `its name has \`${word}\` in it` : hidden && `\`${hidden}\` starts with an underscore`;
}

/** What a project does not say, but shows by its habits. */
export function conventionalEvidence(
  modules: Module[],
  registry: Registry,
  files: ProjectFiles,
  hasGuides: boolean,
): Evidence {
  const generated = new Set(modules.filter(({ source }) => isGenerated(source.file, files)));
  // In a project that is compiled as a whole, a generated file is like any other.
  if (generated.size * 2 > modules.length) generated.clear();
  const documentsOthers = hasGuides || modules.some(hasProse);
  const byModule = (module: Module) => {
    if (generated.has(module)) return "its file is generated";
    if (registry.encapsulated.has(module)) return "it lies inside a package, which callers use through its `init` file";
    const isHelper = documentsOthers && registry.required.has(module) && module.name.includes(".") && !hasProse(module);
    return isHelper ? "it has no prose, and only the project's own modules require it" : undefined;
  };
  return ({ subject, owners: [owner] }) => {
    if (!isItem(subject)) return byName(subject.name, true) ?? byModule(subject);
    if (registry.fromLibrary.has(subject)) return "the class library gives it to every class";
    if (registry.unreached.has(subject)) return "no caller reaches it";
    if (isCallable(subject) && SAYS_INTERNAL.test(subject.summary)) return "its comment says so";
    if (!owner || owner.kind === "enum" || owner.kind === "alias") return undefined;
    const ownPart = subject.id.startsWith(idOf(owner)) ? subject.id.slice(idOf(owner).length) : subject.id;
    return byName(ownPart, subject.items.length > 0);
  };
}
