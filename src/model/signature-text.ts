import type { Documented, Item, Signature, Value } from "./api.ts";
import { idOf, isItem } from "./walk.ts";

export function paramText({ name, type, optional }: Value): string {
  return `${name ?? "_"}${optional && name !== "..." ? "?" : ""}${type ? `: ${type.text}` : ""}`;
}

/** Whether the results say anything in a signature. Results that have only prose are left to the list below it. */
export function showsResults({ returns }: Signature): boolean {
  const results = returns.flat();
  const areOnlyNames = results.length > 0 && results.every(({ name, description }) => name && !description);
  return areOnlyNames || results.some(({ type }) => type);
}

export function resultText({ name, type, optional }: Value): string {
  const text = type?.text ?? name ?? "any";
  return optional && !text.endsWith("?") ? `${text}?` : text;
}

export function callText(name: string, signature: Signature): string {
  const call = `${name}(${signature.params.map(paramText).join(", ")})`;
  if (!showsResults(signature)) return call;
  return `${call} -> ${signature.returns.map((results) => results.map(resultText).join(", ") || "nil").join(" or ")}`;
}

export function genericsText({ generics }: Documented): string {
  const names = generics.map(({ name, type }) => (type ? `${name}: ${type.text}` : name));
  return names.length > 0 ? `<${names.join(", ")}>` : "";
}

function valueText(item: Item, name: string): string {
  if (item.kind === "alias") return item.type ? `${name} = ${item.type.text}` : name;
  const typed = `${name}${item.optional ? "?" : ""}${item.type ? `: ${item.type.text}` : ""}`;
  return item.value === null ? typed : `${typed} = ${item.value}`;
}

/** How a subject is declared, as plain text: a line per overload. */
export function declarationLines(subject: Documented, name = idOf(subject)): string[] {
  const head = name + genericsText(subject);
  if (subject.signatures.length > 0) return subject.signatures.map((signature) => callText(head, signature));
  return [isItem(subject) ? valueText(subject, head) : head];
}
