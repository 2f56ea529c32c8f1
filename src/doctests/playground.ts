import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Loaded } from "../load-project.ts";
import { needsOf } from "../lua/needs.ts";
import { isValidLua, type ParsedLua, parseLua } from "../lua/parse.ts";
import { canonicalModuleName } from "../lua/requires.ts";
import { lastPart } from "../model/walk.ts";
import type { FileSet } from "../output/publish.ts";
import type { RunSetup } from "../render/context.ts";
import { harnessSource } from "./harness.ts";
import { isForLua51, type Library, libraryOf } from "./library.ts";
import { parseExample } from "./segments.ts";

/** What the browser's worker loads with Lua. */
export interface PlaygroundData {
  harness: string;
  setup: string;
  isLua51: boolean;
  sources: [name: string, text: string][];
}

const STANDARD_LIBRARIES = "_G coroutine debug io math os package string table utf8".split(" ");
const LUA_51_NAMES = "unpack loadstring setfenv getfenv module".split(" ");
const STANDARD_NAMES = [
  ...STANDARD_LIBRARIES,
  ..."_ENV _VERSION F assert collectgarbage dofile error getmetatable ipairs load loadfile next pairs pcall print".split(
    " ",
  ),
  ..."rawequal rawget rawlen rawset require select setmetatable tonumber tostring type warn xpcall".split(" "),
];

/** An example as code that parses, with its bare expressions made statements. Null if it is not Lua. */
function parseLoosely(code: string): ParsedLua | null {
  const whole = parseLua(code, { recover: false });
  if (!whole.fault) return whole;
  const isBare = (line: string) =>
    !/^\s*(?:$|--|local\b|function\b|return\b|end\b)|[,({=]\s*$/.test(line) && isValidLua(`_ = ${line}`);
  // In a table or a call that spans lines, the last entry is an expression too.
  const lines = code
    .split("\n")
    .map((line, index, all) => (!/[,({]\s*$/.test(all[index - 1] ?? "") && isBare(line) ? `_ = ${line}` : line));
  const repaired = lines.join("\n") === code ? whole : parseLua(lines.join("\n"), { recover: false });
  return repaired.fault ? null : repaired;
}

/** Decides which examples get a Run button. A build runs no Lua, so it judges by what the code requires and uses. */
export class Playground {
  readonly #loaded: Loaded;
  readonly #library: Library;
  readonly #byLastName: Map<string, string[]>;
  readonly #standardNames: Set<string>;
  readonly #loads = new Map<string, boolean>();
  #isUsed = false;

  constructor(loaded: Loaded) {
    this.#loaded = loaded;
    this.#library = libraryOf(loaded);
    this.#standardNames = new Set([...STANDARD_NAMES, ...(isForLua51(loaded) ? LUA_51_NAMES : [])]);
    this.#byLastName = Map.groupBy(this.#library.keys(), lastPart);
  }

  #canLoad(written: string): boolean {
    const name = canonicalModuleName(written);
    const module = this.#library.get(name);
    if (!module) return STANDARD_LIBRARIES.includes(name) || /^annotate(?:\.(?:check|help|test))?$/.test(name);
    if (!this.#loads.has(name)) {
      // Modules may require each other.
      this.#loads.set(name, true);
      const { needs, fault } = this.#loaded.outlines.get(module.file) ?? {};
      const isLua = !fault && !/\.luau$/i.test(module.file);
      this.#loads.set(
        name,
        Boolean(
          isLua &&
            needs?.globals.every((global) => this.#standardNames.has(global)) &&
            needs.modules.every((each) => this.#canLoad(each)),
        ),
      );
    }
    return this.#loads.get(name) ?? false;
  }

  canRun(code: string, { module, prelude = "" }: RunSetup): boolean {
    if (this.#loaded.project.luaVersion === "luau") return false;
    if (module !== undefined && !this.#canLoad(module)) return false;
    const { segments, skip, continues } = parseExample(code);
    const parsed =
      skip || continues
        ? null
        : parseLoosely([this.#loaded.config.test.setup, prelude, ...segments.flatMap(({ lines }) => lines)].join("\n"));
    if (!parsed) return false;
    const { modules, globals } = needsOf(parsed, true);
    const members = this.#loaded.project.modules.find(({ requireName }) => requireName === module)?.items ?? [];
    const isProvided = (name: string) => {
      const [only, other] = this.#byLastName.get(name) ?? [];
      return (
        this.#standardNames.has(name) ||
        name === lastPart(module ?? "") ||
        members.some((item) => item.name === name) ||
        (only !== undefined && !other && this.#canLoad(only))
      );
    };
    const runs = modules.every((name) => this.#canLoad(name)) && globals.every(isProvided);
    this.#isUsed ||= runs;
    return runs;
  }

  markUsed(): void {
    this.#isUsed = true;
  }

  /** Lua and the library's source, once a page has a Run button. */
  files(): FileSet {
    if (!this.#isUsed) return new Map();
    const wasmoonFile = (name: string) => () =>
      readFileSync(createRequire(import.meta.url).resolve(`wasmoon/dist/${name}`));
    const data = (): PlaygroundData => ({
      harness: harnessSource(),
      setup: this.#loaded.config.test.setup,
      isLua51: isForLua51(this.#loaded),
      sources: [...this.#library].filter(([name]) => this.#canLoad(name)).map(([name, { text }]) => [name, text]),
    });
    return new Map<string, () => string | Uint8Array>([
      ["assets/lua/wasmoon.js", wasmoonFile("index.js")],
      ["assets/lua/glue.wasm", wasmoonFile("glue.wasm")],
      ["assets/lua/library.json", () => JSON.stringify(data())],
    ]);
  }
}
