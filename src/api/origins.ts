import { type Declaration, fieldsOf, RETURNED } from "../lua/declaration.ts";
import { outlineOf } from "../lua/outline.ts";
import { parseSource } from "../sources/source-file.ts";
import { type Closure, isKnownTable, type Value, type Write } from "../values/value.ts";
import type { FileScope } from "./file-scope.ts";
import { functionOf } from "./naming-rules.ts";
import { hasFunctions } from "./reach.ts";
import type { Workshop } from "./workshop.ts";

const LONGEST_TRACE = 12;
const outlined = new WeakMap<Closure["term"], Declaration | undefined>();

/** Stands for a binding that the syntax gives no name, such as `M[name] = value` in a loop. */
export function computedDeclaration({ key, value, loader, loaderAt }: Write, scope: FileScope): Declaration {
  const start = loader === scope.unit ? loaderAt : (scope.declarationOf(RETURNED)?.start ?? 0);
  const isConstant = typeof value !== "object" && value !== undefined;
  const isTable = isKnownTable(value);
  return {
    ...blankDeclaration([String(key)], start, scope.lineAt(start)),
    shape: isConstant
      ? { kind: "literal", text: JSON.stringify(value), type: typeof value }
      : isTable
        ? { kind: "table", fields: [], positional: [] }
        : { kind: "unknown" },
  };
}

function blankDeclaration(path: string[], start: number, line: number): Declaration {
  const flags = { isMethod: false, isLocal: false, inFunction: false, inTable: false };
  const typing = { type: null, notation: "standard", declares: null, deprecated: null } as const;
  return {
    path,
    ...flags,
    ...typing,
    shape: { kind: "unknown" },
    comment: null,
    docstring: null,
    start,
    site: -1,
    line,
  };
}

/** The outline leaves out functions that have no name, and those inside others, so such a one is outlined by itself. */
export function definitionOf({ term, unit }: Closure, { scopeOf }: Workshop): Declaration | undefined {
  const known = scopeOf.get(unit)?.functionAt(term.span[0]);
  if (known || outlined.has(term)) return known ?? outlined.get(term);
  const source = unit.text.slice(...term.span);
  const isAnonymous = /^function\s*[(<]/.test(source);
  const [alone] = outlineOf(parseSource(unit.path, isAnonymous ? `return ${source}` : source)).declarations;
  outlined.set(term, alone?.shape.kind === "function" ? alone : undefined);
  return outlined.get(term);
}

/** Whether a call gives a plain table of functions that the file has made, which is as good as one written in place. */
export function isBuiltTable({ shape }: Declaration, value: Value, { unit }: FileScope): boolean {
  return (
    shape.kind === "call" && isKnownTable(value) && value.loader === unit && !value.metatable && hasFunctions(value)
  );
}

/** The declaration that gives a name its value: a function's definition, or else the end of any `a = b` between. */
export function originOf(declaration: Declaration, value: Value, scope: FileScope, shop: Workshop): Declaration {
  if (declaration.shape.kind === "function") return declaration;
  const closure = functionOf(value);
  if (closure) return definitionOf(closure, shop) ?? declaration;
  if (isBuiltTable(declaration, value, scope))
    return { ...declaration, shape: { kind: "table", fields: fieldsOf(declaration), positional: [] } };
  let origin = declaration;
  for (let hop = 0; hop < LONGEST_TRACE && origin.shape.kind === "reference"; hop++) {
    const { path } = origin.shape;
    const field = scope.tableNamed(path.slice(0, -1))?.slots?.get(path.at(-1) ?? "");
    const earlier = (path.length > 1 ? field : scope.writesOf(origin).at(-1)?.from)?.writes.at(-1);
    origin = (earlier?.unit === scope.unit && earlier && scope.declarationAt(earlier.site)) || origin;
  }
  return origin.path[0] === RETURNED && origin !== declaration ? declaration : origin;
}
