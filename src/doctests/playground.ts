import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Loaded } from "../load-project.ts";
import { functionUsesOf } from "../lua/function-uses.ts";
import { type Needs, needsOf, usesOf } from "../lua/needs.ts";
import { parseLua } from "../lua/parse.ts";
import { canonicalModuleName } from "../lua/requires.ts";
import { LUA_51_NAMES, STANDARD_LIBRARIES, STANDARD_NAMES } from "../lua/standard-names.ts";
import { lastPart } from "../model/walk.ts";
import { jsonInPieces } from "../output/json.ts";
import type { FileSet } from "../output/publish.ts";
import type { RunSetup } from "../render/context.ts";
import { luaFilesOf } from "../tutorials/parts.ts";
import { Demands } from "./demands.ts";
import { harnessSource } from "./harness.ts";
import { isForLua51, type Library, libraryOf } from "./library.ts";
import { parseLoosely } from "./loose-lua.ts";
import { codeOf, parseExample } from "./segments.ts";

/** What the browser's worker loads with Lua. */
export interface PlaygroundData {
  harness: string;
  setup: string;
  isLua51: boolean;
  sources: [name: string, text: string][];
}

export const LIBRARY_FILE = "assets/lua/library.json";

/** The Lua that runs in the browser. */
export function luaEngineFiles(): FileSet {
  const wasmoonFile = (name: string) => () =>
    readFileSync(createRequire(import.meta.url).resolve(`wasmoon/dist/${name}`));
  return new Map([
    ["assets/lua/wasmoon.js", wasmoonFile("index.js")],
    ["assets/lua/glue.wasm", wasmoonFile("glue.wasm")],
  ]);
}

/** Decides which examples get a Run button. A build runs no Lua, so it judges by what the code requires and uses. */
export class Playground {
  readonly #loaded: Loaded;
  readonly #library: Library;
  readonly #byLastName: Map<string, string[]>;
  readonly #standardNames: Set<string>;
  /** The code of the tutorials' files, by where it is published. */
  readonly #programs: Map<string, string>;
  readonly #loads = new Map<string, boolean>();
  #knownDemands: Demands | undefined;
  #isUsed = false;

  constructor(loaded: Loaded) {
    this.#loaded = loaded;
    this.#library = libraryOf(loaded);
    this.#standardNames = new Set([...STANDARD_NAMES, ...(isForLua51(loaded) ? LUA_51_NAMES : [])]);
    this.#programs = new Map(
      loaded.project.tutorials.flatMap(luaFilesOf).map(({ download, code }) => [download, code]),
    );
    this.#byLastName = Map.groupBy(this.#library.keys(), lastPart);
  }

  /** Undefined for a file that is not plain, sound Lua. */
  #needsOf({ file, text }: { file: string; text: string }): Needs | undefined {
    const outline = this.#loaded.outlines.get(file);
    if (!outline || outline.fault || /\.luau$/i.test(file)) return undefined;
    return outline.needs ?? needsOf(parseLua(text));
  }

  #canLoad(written: string): boolean {
    const name = canonicalModuleName(written);
    const module = this.#library.get(name);
    if (!module) return STANDARD_LIBRARIES.includes(name) || /^annotate(?:\.(?:check|help|test))?$/.test(name);
    if (!this.#loads.has(name)) {
      // Modules may require each other.
      this.#loads.set(name, true);
      const needs = this.#needsOf(module);
      const hasGlobals = needs?.globals.every((global) => this.#standardNames.has(global));
      this.#loads.set(name, Boolean(hasGlobals && needs?.modules.every((each) => this.#canLoad(each))));
    }
    return this.#loads.get(name) ?? false;
  }

  #loadable(): PlaygroundData["sources"] {
    return [...this.#library].filter(([name]) => this.#canLoad(name)).map(([name, { text }]) => [name, text]);
  }

  #demands(): Demands {
    const usesIn = (name: string, text: string) =>
      this.#loaded.outlines.get(this.#library.get(name)?.file ?? "")?.functionUses ?? functionUsesOf(parseLua(text));
    this.#knownDemands ??= new Demands(
      this.#loadable().map(([name, text]) => [name, usesIn(name, text)]),
      {
        isStandard: (name) => this.#standardNames.has(name),
        canLoad: (name) => this.#canLoad(name),
      },
    );
    return this.#knownDemands;
  }

  #isProvided(name: string, module: string | undefined): boolean {
    if (this.#standardNames.has(name) || name === "F" || name === lastPart(module ?? "")) return true;
    const [only, other] = this.#byLastName.get(name) ?? [];
    const members = this.#loaded.project.modules.find(({ requireName }) => requireName === module)?.items ?? [];
    return members.some((item) => item.name === name) || (only !== undefined && !other && this.#canLoad(only));
  }

  #canRunExample(code: string, { module, prelude = "" }: RunSetup): boolean {
    if (module !== undefined && !this.#canLoad(module)) return false;
    const example = parseExample(code);
    if (example.skip || example.continues || codeOf(example).trim() === "") return false;
    const parsed = parseLoosely([this.#loaded.config.test.setup, prelude, codeOf(example)].join("\n"));
    if (parsed.fault) return false;
    const { modules, globals, calls } = usesOf(parsed, true);
    return (
      modules.every((name) => this.#canLoad(name)) &&
      globals.every((name) => this.#isProvided(name, module)) &&
      this.#demands().of(calls, module).size === 0
    );
  }

  /** A program promises no particular output, so it may use the clock and chance. */
  #canRunProgram(code: string, files: Record<string, string>): boolean {
    const uses = [
      this.#loaded.config.test.setup,
      code,
      ...Object.values(files).map((url) => this.#programs.get(url) ?? ""),
    ].map((text) => usesOf(parseLua(text), true));
    const isProvided = (name: string) =>
      this.#standardNames.has(name) || uses.some(({ declared }) => declared.has(name));
    return uses.every(
      ({ modules, globals, calls }) =>
        modules.every((name) => Object.hasOwn(files, canonicalModuleName(name)) || this.#canLoad(name)) &&
        globals.every(isProvided) &&
        !this.#demands().of(calls, undefined).has("world"),
    );
  }

  canRun(code: string, setup: RunSetup): boolean {
    if (this.#loaded.project.luaVersion === "luau") return false;
    const runs = setup.files ? this.#canRunProgram(code, setup.files) : this.#canRunExample(code, setup);
    this.#isUsed ||= runs;
    return runs;
  }

  /** What the buttons of all pages depend on: the modules that load, and the functions that need more than Lua. */
  sharedInput(): unknown {
    return this.#loaded.project.luaVersion === "luau"
      ? []
      : [this.#loadable().map(([name]) => name), this.#demands().list()];
  }

  markUsed(): void {
    this.#isUsed = true;
  }

  /** The library's source, once a page has a Run button. */
  files(): FileSet {
    if (!this.#isUsed) return new Map();
    const data = (): PlaygroundData => ({
      harness: harnessSource(),
      setup: this.#loaded.config.test.setup,
      isLua51: isForLua51(this.#loaded),
      sources: this.#loadable(),
    });
    return new Map([[LIBRARY_FILE, () => jsonInPieces(data())]]);
  }
}
