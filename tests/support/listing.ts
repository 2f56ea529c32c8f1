import { allSubjects, isItem, isType } from "../../src/model/walk.ts";
import { lineOf } from "./outline.ts";

function describe(subject) {
  const requireLine = subject.requireName ? ` <- require("${subject.requireName}")` : "";
  const kind = isType(subject) || !isItem(subject) ? `${subject.kind} ` : "";
  const path = subject.reachedAs ? ` at ${subject.reachedAs}` : "";
  return kind + lineOf(subject) + path + requireLine;
}

/** What a project offers its callers, as indented text: its title, modules and items, and then its warnings. */
export function listingOf({ title, modules, diagnostics }) {
  const subjects = allSubjects(modules).map(({ subject, owners }) => "  ".repeat(owners.length) + describe(subject));
  const warnings = diagnostics.filter(({ severity }) => severity !== "info");
  return [`title ${title}`, ...subjects, ...warnings.map(({ code, file, line }) => `${code} ${file}:${line}`)].join(
    "\n",
  );
}
