import type { Declaration, Parameter } from "../lua/declaration.ts";
import type { Value } from "../model/api.ts";
import { createValue, nameNode } from "../model/create.ts";
import type { Type } from "../model/type.ts";
import type { SourceFile } from "../sources/source-file.ts";
import type { Dialect, ItemEntry } from "./dialect.ts";
import { interleave, isTopLevelProse } from "./literate.ts";
import { tagged } from "./tags.ts";
import { parseType } from "./types/parse.ts";
import { splitOutside } from "./types/values.ts";

const ARROW = /^-->([^;]+);(.*)$/;
const OPTIONAL_GAP = 2;
const LOCAL_GAP = 4;

function arrowOf({ shape }: Declaration): RegExpExecArray | null {
  return shape.kind === "function" ? ARROW.exec(shape.headComment ?? "") : null;
}

function singularType(name: string, classes: Set<string>): string | undefined {
  if (name === name.toLowerCase() && classes.has(name.toUpperCase())) return name.toUpperCase();
  if (name.startsWith("s")) return "str";
  if (name.startsWith("n")) return "num";
  if (name === "t") return "tab";
  if (name.startsWith("is")) return "bool";
  return name.endsWith("fun") ? "fun" : undefined;
}

function guessType(name: string, classes: Set<string>): Type | null {
  const isPlural = name.length > 1 && name.endsWith("s") && !classes.has(name.toUpperCase());
  const element = singularType(isPlural ? name.slice(0, -1) : name, classes);
  if (isPlural && element)
    return { text: `[${element}]`, tree: { kind: "array", type: nameNode(element) }, inferred: true };
  const text = isPlural ? "tab" : element;
  return text ? { text, tree: nameNode(text), inferred: true } : null;
}

function readParams(params: Parameter[], classes: Set<string>): Value[] {
  const firstWith = (gap: number) => params.findIndex((param) => param.gap >= gap) >>> 0;
  const [optionalFrom, localFrom] = [firstWith(OPTIONAL_GAP), firstWith(LOCAL_GAP)];
  return params.slice(0, localFrom).map(({ name }, index) => {
    return createValue(name, {
      type: name === "self" ? null : guessType(name, classes),
      optional: index >= optionalFrom,
    });
  });
}

function readFunctions({ outline, text }: SourceFile): ItemEntry[] {
  const classes = new Set(text.replace(/--.*/g, "").match(/\b[A-Z]{2,}\b/g));
  return outline.declarations.flatMap((declaration): ItemEntry[] => {
    const [, results, description = ""] = arrowOf(declaration) ?? [];
    if (results === undefined || declaration.shape.kind !== "function") return [];
    const returns = [splitOutside(results).map((result) => createValue(null, { type: parseType(result) }))];
    const params = readParams(declaration.shape.params, classes);
    return [
      {
        role: "item",
        line: declaration.line,
        declaration,
        text: description.trim(),
        params,
        returns,
        complete: true,
        visibility: "public",
      },
    ];
  });
}

export const readmeLua: Dialect = {
  name: "readme-lua",
  hidesUnmarked: true,
  marks: ({ outline }) => outline.declarations.filter(arrowOf).length,
  recognise: (block) => (isTopLevelProse(block) && tagged(block).tags.length === 0 ? "possible" : "no"),
  read: (blocks, { file }) => interleave(blocks, readFunctions(file)),
};
