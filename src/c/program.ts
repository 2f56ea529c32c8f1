import { posix } from "node:path";
import type { CSource, Row } from "./file.ts";
import { preprocess } from "./preprocess.ts";
import { type CFunction, type CGlobal, parseUnit, type Unit, unqualified } from "./unit.ts";

const HEADER = /\.(?:h|hh|hpp|hxx|inc|inl|def)$/i;
/** A bundled copy of Lua's headers adds nothing to what is known of its API. */
const LUA_HEADER = /^(?:lua|lauxlib|lualib|luaconf)\.h$/;

function* tokensOf(rows: Row[]): Generator<string> {
  for (const row of rows) {
    if (row.kind === "code") yield* row.tokens;
    else if (row.kind === "define") yield* row.macro.tokens;
    else if (row.kind === "if") for (const branch of row.branches) yield* tokensOf(branch.rows);
  }
}

function sharedPrefixLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** A project's C files. Each is parsed only when it mentions a name that is looked for. */
export class Program {
  /** The files whose macros or nesting went beyond the limits. */
  readonly unread = new Set<string>();
  readonly #declared: Record<string, string>;
  readonly #byFileName: Map<string, CSource[]>;
  readonly #tokens = new Map<CSource, Set<string>>();
  readonly #units = new Map<CSource, Unit | null>();

  constructor(files: CSource[], declared: Record<string, string>) {
    const sorted = files.toSorted((a, b) => (a.path < b.path ? -1 : 1));
    this.#declared = declared;
    this.#byFileName = Map.groupBy(sorted, ({ path }) => posix.basename(path));
    for (const file of sorted) if (!HEADER.test(file.path)) this.#tokens.set(file, new Set(tokensOf(file.code.rows)));
  }

  /** The units whose own file has such a token, with all of that file's tokens. */
  *unitsWith(isWanted: (token: string) => boolean): Generator<[Unit, Set<string>]> {
    for (const [source, tokens] of this.#tokens) {
      const unit = [...tokens].some(isWanted) ? this.#unit(source) : null;
      if (unit) yield [unit, tokens];
    }
  }

  /** What `name` means in `from`: its own definition, or else one that another file exports. */
  find(name: string, from: Unit): CFunction | CGlobal | undefined {
    const key = unqualified(name);
    const own = bestMatch(name, from.definitions.get(key) ?? []);
    if (own) return own;
    const mentioning = [...this.#tokens].filter(([, tokens]) => tokens.has(key)).map(([source]) => source);
    for (const source of this.#nearestFirst(mentioning, from.path)) {
      const exported = this.#unit(source)
        ?.definitions.get(key)
        ?.filter(({ isStatic }) => !isStatic);
      const found = bestMatch(name, exported ?? []);
      if (found) return found;
    }
    return undefined;
  }

  #nearestFirst(sources: CSource[], from: string): CSource[] {
    const module = this.#declared[from];
    const inModule = ({ path }: CSource) => Number(module !== undefined && this.#declared[path] === module);
    const nearness = ({ path }: CSource) => sharedPrefixLength(path, from);
    return sources.toSorted((a, b) => inModule(b) - inModule(a) || nearness(b) - nearness(a));
  }

  #findInclude(path: string, from: string): CSource | undefined {
    if (LUA_HEADER.test(posix.basename(path))) return undefined;
    const sameName = this.#byFileName.get(posix.basename(path)) ?? [];
    const beside = sameName.find((file) => file.path === posix.join(posix.dirname(from), path));
    const anywhere = sameName.filter((file) => `/${file.path}`.endsWith(`/${path}`));
    return beside ?? this.#nearestFirst(anywhere, from)[0];
  }

  #unit(source: CSource): Unit | null {
    if (!this.#units.has(source)) {
      try {
        const tokens = preprocess(source, (path, from) => this.#findInclude(path, from));
        this.#units.set(source, parseUnit(source.path, tokens));
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        this.unread.add(source.path);
        this.#units.set(source, null);
      }
    }
    return this.#units.get(source) ?? null;
  }
}

/** C++ lets a name leave out its class or add its namespace. Where that leaves a choice, nothing matches. */
function bestMatch<T extends { name: string }>(name: string, candidates: T[]): T | undefined {
  const exact = candidates.find((each) => each.name === name);
  const related = candidates.filter((each) => each.name.endsWith(`::${name}`) || name.endsWith(`::${each.name}`));
  return exact ?? (related.length === 1 ? related[0] : undefined);
}
