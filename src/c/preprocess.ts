import { branchesToRead } from "./conditions.ts";
import type { CSource, Macro, Row } from "./file.ts";
import { isLuaApi, LUA_CONSTANTS } from "./lua-api.ts";
import { Macros } from "./macros.ts";
import type { Token } from "./syntax.ts";

/** The build that is read: Lua 5.4 on Linux. */
const PREDEFINED = { ...LUA_CONSTANTS, NULL: 0, nullptr: 0, false: 0, true: 1, __linux__: 1, __unix__: 1 };

export type FindInclude = (path: string, from: string) => CSource | undefined;

/** A source file's tokens, with the project's own headers included and its macros expanded. */
export function preprocess(source: CSource, findInclude: FindInclude): Token[] {
  const macros = new Macros();
  for (const [name, value] of Object.entries(PREDEFINED)) {
    macros.definitions.set(name, { params: null, tokens: value < 0 ? ["(", "-", `${-value}`, ")"] : [`${value}`] });
  }
  const included = new Set([source]);
  const expanded: Token[][] = [];
  let pending: Token[] = [];
  /** What the optional branch that is being read has replaced. */
  let replaced: [name: string, macro: Macro | undefined][] | null = null;

  function define(name: string, macro: Macro | undefined): void {
    // Projects define parts of Lua's API for older versions of Lua. The real meaning is known, and is kept.
    if (isLuaApi(name) || Object.hasOwn(PREDEFINED, name)) return;
    expanded.push(macros.expand(pending));
    pending = [];
    replaced?.push([name, macros.definitions.get(name)]);
    if (macro) macros.definitions.set(name, macro);
    else macros.definitions.delete(name);
  }

  /** The macros of a branch that the default build leaves out hold only inside it. */
  function readOptional(rows: Row[], file: string): void {
    const outer = replaced;
    const own: typeof replaced = [];
    replaced = own;
    read(rows, file);
    replaced = null;
    for (const [name, macro] of own.reverse()) define(name, macro);
    replaced = outer;
  }

  function read(rows: Row[], file: string): void {
    for (const row of rows) {
      if (row.kind === "code") for (const text of row.tokens) pending.push({ text, file, line: row.line });
      else if (row.kind === "define") define(row.name, row.macro);
      else if (row.kind === "undef") define(row.name, undefined);
      else if (row.kind === "if") {
        const { chosen, optional } = branchesToRead(row.branches, macros);
        if (chosen) read(chosen.rows, file);
        for (const branch of optional) readOptional(branch.rows, file);
      } else {
        const header = findInclude(row.path, file);
        if (!header || included.has(header)) continue;
        included.add(header);
        read(header.code.rows, header.path);
      }
    }
  }

  read(source.code.rows, source.path);
  return [...expanded, macros.expand(pending)].flat();
}
