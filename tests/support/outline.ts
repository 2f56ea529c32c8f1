import { allSubjects, idOf } from "../../src/model/walk.ts";

/** A line for each module and item: its name, its parameters, what it is an alias of, and whether it is internal. */
export function outlineOf({ modules }) {
  return allSubjects(modules).map(({ subject }) => {
    const calls = subject.signatures.map(({ params }) => `(${params.map(({ name }) => name).join(", ")})`).join(" ");
    const alias = subject.aliasOf ? ` -> ${subject.aliasOf}` : subject.definedAs ? ` = ${subject.definedAs}` : "";
    return idOf(subject) + calls + alias + (subject.internal ? " [internal]" : "");
  });
}
