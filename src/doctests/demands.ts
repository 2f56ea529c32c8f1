import type { FunctionUses } from "../lua/function-uses.ts";
import type { Uses } from "../lua/needs.ts";
import { canonicalModuleName } from "../lua/requires.ts";

/** `world` is a host, a C module, files or input. `luck` is the clock or chance. */
export type Demand = "world" | "luck";

type Sources = [module: string, functions: FunctionUses[]][];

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

function directDemands(calls: Uses["calls"]): Demand[] {
  return calls.flatMap(({ owner = "", name, argumentCount }): Demand[] => {
    if (REACHES_OUT.test(`${owner}.${name}`)) return ["world"];
    return READS_CLOCK_OR_DICE.test(`${owner}.${name}/${argumentCount}`) ? ["luck"] : [];
  });
}

function libraryFunctions(sources: Sources, known: Known): LibraryFunction[] {
  return sources.flatMap(([module, functions]) =>
    functions.map(({ name, calls, globals, modules }) => {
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

  constructor(sources: Sources, known: Known) {
    this.#byName = Map.groupBy(libraryFunctions(sources, known), ({ name }) => name);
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
