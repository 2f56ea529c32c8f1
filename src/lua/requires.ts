import { asCall, type Expression, pathOf, sourceOf, stringValue } from "./syntax.ts";

/** The module that a call of `require` asks for. */
export interface Required {
  module: string;
  /** `module` is only the end of the name, since the rest depends on where the file is installed. */
  isPartial: boolean;
}

/** `a/b` and `a.b.init` both name the module `a.b`. */
export function canonicalModuleName(written: string): string {
  return written.replaceAll("/", ".").replace(/\.init$/, "");
}

export function partialName(written: string): Required | null {
  const module = written
    .replace(/^@[\w-]*/, "")
    .split(/[./]+/)
    .filter((name) => name !== "" && name !== "Parent")
    .join(".");
  return module === "" ? null : { module, isPartial: true };
}

/** Reads `"a.b"`, `"./b"`, `prefix .. ".b"`, and Roblox's `script.Parent.b` and `folder:WaitForChild("b")`. */
export function requiredBy(argument: Expression, text: string): Required | null {
  let last = asCall(argument)?.args[0] ?? argument;
  while (last.type === "BinaryExpression" && last.operator === "..") last = last.right;
  if (last.type !== "StringLiteral") return partialName(pathOf(argument, text)?.slice(1).join(".") ?? "");
  const written = stringValue(sourceOf(last, text));
  return last === argument && !/^[.@]/.test(written) ? { module: written, isPartial: false } : partialName(written);
}
