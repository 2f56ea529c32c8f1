import type { ProjectFiles } from "../files/project-files.ts";
import type { Documented, Module } from "../model/api.ts";
import { isItem } from "../model/walk.ts";
import { isGenerated } from "../sources/generated.ts";
import { spelling } from "./naming-rules.ts";
import type { Evidence } from "./publicity.ts";
import type { Registry } from "./registry.ts";

const INTERNAL_WORD = /^(?:internals?|private|impl)$/i;

function hasProse(subject: Documented): boolean {
  return subject.summary !== "" || subject.description !== "" || subject.items.some(hasProse);
}

function byName(name: string): string | undefined {
  for (const part of name.split(/[.:]/)) {
    if (INTERNAL_WORD.test(part)) return `its name has \`${part}\` in it`;
    if (spelling.privateName.test(part) && !spelling.metamethod.test(part) && part !== "_G")
      return `\`${part}\` starts with an underscore`;
  }
  return undefined;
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
    if (!isItem(subject)) return byName(subject.name) ?? byModule(subject);
    if (registry.fromLibrary.has(subject)) return "the class library gives it to every class";
    if (registry.unreached.has(subject)) return "no caller reaches it";
    const ownPart =
      owner && subject.id.startsWith(isItem(owner) ? owner.id : owner.name)
        ? subject.id.slice((isItem(owner) ? owner.id : owner.name).length)
        : subject.id;
    return subject.name === "private" || subject.name === "internal"
      ? subject.items.length > 0
        ? byName(ownPart)
        : undefined
      : byName(ownPart);
  };
}
