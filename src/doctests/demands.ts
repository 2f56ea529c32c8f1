import type { Config } from "../config/options.ts";
import { type Needs, type Uses, usesOf } from "../lua/needs.ts";
import { type ParsedLua, parseLua } from "../lua/parse.ts";
import { canonicalModuleName } from "../lua/requires.ts";
import { type FunctionDeclaration, type Node, pathOf, sourceOf, walk } from "../lua/syntax.ts";
import { Remembered } from "../reading/remembered.ts";

/** `world` is a host, a C module, files or input. `luck` is the clock or chance. */
export type Demand = "world" | "luck";

type Sources = [module: string, text: string][];

interface Known {
  isStandard(name: string): boolean;
  canLoad(module: string): boolean;
}

interface LibraryFunction {
  module: string;
  name: string;
  calls: Uses["calls"];
  demands: Set<Demand>;
}

const REACHES_OUT =
  /^(?:io\.(?:open|lines|read|input|popen)|stdin\.\w+|os\.(?:execute|exit|getenv|remove|rename)|\.(?:dofile|loadfile))$/;
/** With no moment among their arguments, `time` and `date` take the present one. */
const READS_CLOCK_OR_DICE = /^(?:math\.random\/\d+|os\.clock\/\d+|os\.time\/0|os\.date\/[01])$/;
/** A plugin uses its host in any branch. Other unknown names count only in code that surely runs. */
const HOST_NAME = /\b(?:vim|love|ngx|hs)\b/;

function directDemands(calls: Uses["calls"]): Demand[] {
  return calls.flatMap(({ owner = "", name, argumentCount }): Demand[] => {
    if (REACHES_OUT.test(`${owner}.${name}`)) return ["world"];
    return READS_CLOCK_OR_DICE.test(`${owner}.${name}/${argumentCount}`) ? ["luck"] : [];
  });
}

/** The outermost functions of a file, each by the last part of its name. */
function namedFunctions({ body, text }: ParsedLua): [string, FunctionDeclaration][] {
  const found: [string, FunctionDeclaration][] = [];
  const note = (target: Node | null, value: Node | undefined) => {
    const name = target && value?.type === "FunctionDeclaration" && pathOf(target, text)?.at(-1);
    if (name) found.push([name, value]);
  };
  walk(body, (node) => {
    if (node.type === "FunctionDeclaration") note(node.identifier, node);
    if (node.type === "TableKeyString") note(node.key, node.value);
    if ("init" in node) for (const [at, variable] of node.variables.entries()) note(variable, node.init[at]);
    return node.type !== "FunctionDeclaration";
  });
  return found;
}

/** What each function of a file surely uses. Its `globals` are those that the file does not declare. */
function functionUses(text: string): (Needs & Pick<LibraryFunction, "name" | "calls">)[] {
  const parsed = parseLua(text);
  const atTop = usesOf(parsed).declared;
  return namedFunctions(parsed).map(([name, node]) => {
    const { globals, modules, calls } = usesOf({ body: node.body, text });
    const parameters = node.parameters.map((parameter) => sourceOf(parameter, text));
    const mayUseHost = HOST_NAME.test(sourceOf(node, text));
    const hosts = mayUseHost
      ? usesOf({ body: node.body, text }, true).globals.filter((each) => HOST_NAME.test(each))
      : [];
    const undeclared = [...globals, ...hosts].filter((global) => !atTop.has(global) && !parameters.includes(global));
    return { name, calls, modules, globals: undeclared };
  });
}

const rememberedUses = new Remembered("function uses", functionUses);

function libraryFunctions(sources: Sources, known: Known, config: Pick<Config, "cache">): LibraryFunction[] {
  const uses = rememberedUses.of(
    sources.map(([, text]) => text),
    config,
  );
  return sources.flatMap(([module], index) =>
    (uses[index] ?? []).map(({ name, calls, globals, modules }) => {
      const hasAll = globals.every(known.isStandard) && modules.map(canonicalModuleName).every(known.canLoad);
      const demands = new Set<Demand>([...directDemands(calls), ...(hasAll ? [] : (["world"] as const))]);
      return { module, name, calls, demands };
    }),
  );
}

/** What the library's functions ask for, by themselves or through those that they surely call. Calls go by name. */
export class Demands {
  readonly #byName: Map<string, LibraryFunction[]>;
  readonly #known: Known;
  readonly #settled = new Set<LibraryFunction>();

  constructor(sources: Sources, known: Known, config: Pick<Config, "cache">) {
    this.#byName = Map.groupBy(libraryFunctions(sources, known, config), ({ name }) => name);
    this.#known = known;
  }

  /** What some calls ask for. `module` is where they stand. */
  of(calls: Uses["calls"], module: string | undefined): Set<Demand> {
    const indirect = calls.flatMap(({ owner, name }) => {
      if (owner && this.#known.isStandard(owner)) return [];
      const named = this.#byName.get(name) ?? [];
      const likeliest = [owner, module].map((home) =>
        named.filter((each) => home && `.${each.module}`.endsWith(`.${home}`)),
      );
      const callees = likeliest.find((list) => list.length > 0) ?? (owner || !module ? named : []);
      // Where several functions may be meant, only what all of them ask for is sure.
      const [first = [], ...others] = callees.map((callee) => this.#settle(callee));
      return [...first].filter((demand) => others.every((other) => other.has(demand)));
    });
    return new Set([...directDemands(calls), ...indirect]);
  }

  #settle(subject: LibraryFunction): Set<Demand> {
    if (this.#settled.has(subject)) return subject.demands;
    this.#settled.add(subject);
    for (const demand of this.of(subject.calls, subject.module)) subject.demands.add(demand);
    return subject.demands;
  }

  /** Every function that asks for something. */
  list(): string[] {
    return [...this.#byName.values()]
      .flat()
      .flatMap((each) => [...this.#settle(each)].map((demand) => `${each.module}.${each.name} ${demand}`));
  }
}
