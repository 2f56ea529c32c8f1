import { allSubjects, idOf } from "../../src/model/walk.ts";

/** A subject's name, its parameters, what it is an alias of, and whether it is internal. */
export function lineOf(subject) {
  const calls = subject.signatures.map(({ params }) => `(${params.map(({ name }) => name).join(", ")})`).join(" ");
  const alias = subject.aliasOf ? ` -> ${subject.aliasOf}` : subject.definedAs ? ` = ${subject.definedAs}` : "";
  return idOf(subject) + calls + alias + (subject.internal ? " [internal]" : "");
}

export function outlineOf({ modules }) {
  return allSubjects(modules).map(({ subject }) => lineOf(subject));
}
