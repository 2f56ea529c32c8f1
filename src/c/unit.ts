import { Cursor } from "./cursor.ts";
import type { NativePlace } from "./module.ts";
import { qualifiedName } from "./parse-expression.ts";
import { parseBlock, parseVariables } from "./parse-statement.ts";
import { type Expression, isName, type Statement, type Token, type Variable } from "./syntax.ts";

interface Definition {
  name: string;
  unit: Unit;
  isStatic: boolean;
}

export interface CFunction extends Definition {
  kind: "function";
  place: NativePlace;
  params: string[];
  /** Parsed when first asked for, since few of a project's functions are ever followed. */
  body(): Statement;
}

export interface CGlobal extends Definition {
  kind: "global";
  variable: Variable;
}

/** What one source file defines, together with the headers that it includes. */
export interface Unit {
  path: string;
  /** By name without C++ qualifiers. */
  definitions: Map<string, (CFunction | CGlobal)[]>;
  /** The fields of each struct, by its tag and by its typedef. */
  structs: Map<string, string[]>;
}

export const unqualified = (name: string): string => name.slice(name.lastIndexOf(":") + 1);

function define(definition: CFunction | CGlobal): void {
  const { definitions } = definition.unit;
  const key = unqualified(definition.name);
  const sameName = definitions.get(key) ?? [];
  definitions.set(key, sameName);
  sameName.push(definition);
}

function readFunction(head: Cursor, body: Cursor, scope: string, unit: Unit): void {
  const { place } = head;
  const isStatic = head.outline().includes("static");
  let signature: { name: string; params: Cursor } | undefined;
  // The last name before parentheses is the function's: earlier ones are attributes, or macros of other libraries.
  while (!head.done && head.peek() !== ":") {
    const name = isName(head.peek()) ? qualifiedName(head) : head.next();
    if (isName(unqualified(name)) && head.peek() === "(") signature = { name, params: head.inside() };
  }
  if (!signature) return;
  const params = parseVariables(signature.params).map(({ name }) => name);
  let parsed: Statement | undefined;
  const parseOnce = () => (parsed ??= parseBlock(body.copy()));
  define({ kind: "function", name: scope + signature.name, unit, isStatic, place, params, body: parseOnce });
}

function readEnum(body: Cursor, unit: Unit): void {
  let value: Expression = { kind: "literal", value: 0 };
  for (const variable of parseVariables(body)) {
    const { name } = variable;
    define({ kind: "global", name, unit, isStatic: true, variable: { ...variable, value: variable.value ?? value } });
    value = { kind: "binary", operator: "+", left: { kind: "name", name }, right: { kind: "literal", value: 1 } };
  }
}

function readVariables(declaration: Cursor, scope: string, unit: Unit): void {
  const words = declaration.outline();
  if (!words.includes("=") && !words.includes("{") && words[0] !== "typedef") return;
  for (const variable of parseVariables(declaration)) {
    const { name, type } = variable;
    const fields = variable.fields ?? unit.structs.get(type);
    if (variable.fields && type) unit.structs.set(type, variable.fields);
    // A variable that is not constant may have changed by the time it is read. Tables of entries seldom do.
    const keepsValue = words.includes("const") || variable.value?.kind === "list";
    if (variable.value === null && fields) unit.structs.set(name, fields);
    else if (keepsValue)
      define({ kind: "global", name: scope + name, unit, isStatic: words[0] === "static", variable });
  }
}

function readDeclarations(cursor: Cursor, scope: string, unit: Unit): void {
  while (!cursor.done) {
    const start = cursor.copy();
    const head = cursor.until(";", "{", "=");
    const words = head.outline();
    const hasBody = cursor.peek() === "{";
    if (hasBody && (words.includes("namespace") || words.at(-1) === '"C"')) {
      readDeclarations(cursor.inside(), scope, unit);
    } else if (hasBody && words.includes("(") && !words.slice(-2).includes("struct")) {
      readFunction(head, cursor.inside(), scope, unit);
    } else {
      const classAt = words.findLastIndex((word) => word === "class" || word === "struct");
      if (hasBody && words.includes("enum")) readEnum(cursor.inside(), unit);
      else if (hasBody && classAt >= 0) readDeclarations(cursor.inside(), `${words[classAt + 1]}::`, unit);
      cursor.until(";");
      cursor.next();
      readVariables(start.until(";"), scope, unit);
    }
  }
}

export function parseUnit(path: string, tokens: Token[]): Unit {
  const structs = new Map(["luaL_Reg", "luaL_reg"].map((name) => [name, ["name", "func"]]));
  const unit: Unit = { path, definitions: new Map(), structs };
  readDeclarations(new Cursor(tokens), "", unit);
  return unit;
}
