import type { ProjectFiles } from "../../files/project-files.ts";
import { spelling } from "../../graph/spelling.ts";
import type { Module } from "../../model/api.ts";
import { idOf, isCallable, isItem } from "../../model/walk.ts";
import { isGenerated } from "../../sources/generated.ts";
import type { Api } from "../api.ts";
import type { Evidence } from "./decide.ts";

const INTERNAL_WORD = /^(?:internals?|private|impl)$/i;
/** `(internal) …`, `Private: …` or `An internal method that …`, but not `Internal buffer size`. */
const SAYS_INTERNAL =
  /^\W*(?:an? |for )?(?:internal|private)(?:\W*$|[):.!\]]| (?:use|only|api|function|method|helper)\b)/i;

/** A plain field may well be called `private`. */
function byName(name: string, holdsOthers: boolean): string | undefined {
  const parts = name.split(/[.:]/);
  const word = (holdsOthers ? parts : parts.slice(0, -1)).find((part) => INTERNAL_WORD.test(part));
  const hidden = parts.find((part) => spelling.privateName.test(part) && !spelling.hook.test(part) && part !== "_G");
  return word ? `its name has \`${word}\` in it` : hidden && `\`${hidden}\` starts with an underscore`;
}

function isHealthCheck({ name, items }: Module): boolean {
  return (
    name.endsWith(".health") && items.some((item) => item.name === "check" && item.signatures[0]?.params.length === 0)
  );
}

/** What a project does not say, but shows by its habits. */
export function conventionalEvidence({ modules, internalBecause, stated }: Api, files: ProjectFiles): Evidence {
  const generated = new Set(modules.filter(({ source }) => isGenerated(source.file, files)));
  // In a project that is compiled as a whole, a generated file is like any other.
  if (generated.size * 2 > modules.length) generated.clear();
  return ({ subject, owners: [owner] }) => {
    if (!isItem(subject) && isHealthCheck(subject)) return "only Neovim's `:checkhealth` calls it";
    if (!isItem(subject))
      return byName(subject.name, true) ?? (generated.has(subject) ? "its file is generated" : undefined);
    if (internalBecause.has(subject)) return internalBecause.get(subject);
    if (isCallable(subject) && SAYS_INTERNAL.test(subject.summary)) return "its comment says so";
    // An author who writes `@function _halt` means it to be read.
    const isNamedForReaders = subject.dialect === "ldoc" && stated.has(subject) && isCallable(subject);
    if (!owner || owner.kind === "enum" || owner.kind === "alias" || isNamedForReaders) return undefined;
    const ownPart = subject.id.startsWith(idOf(owner)) ? subject.id.slice(idOf(owner).length) : subject.id;
    return byName(ownPart, subject.items.length > 0);
  };
}
