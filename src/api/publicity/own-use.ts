import type { Graph } from "../../graph/graph.ts";
import { codeTokens } from "../../lua/scanner.ts";
import type { Documented, Item, Module } from "../../model/api.ts";
import { idOf, isCallable, isItem } from "../../model/walk.ts";
import type { Api } from "../api.ts";
import type { Evidence } from "./decide.ts";

/** What a project's manuals show of its API. */
export interface Presentation {
  /** Whether a word, or two with a dot between, stands in any guide. `.name` asks for it as a field or a method. */
  mentions(name: string): boolean;
  /** The names that the guides' own `require` lines load. */
  required: ReadonlySet<string>;
  /** Whether a manual has entries for the project's functions. */
  describesApi: boolean;
}

interface Inputs {
  api: Api;
  graph: Graph;
  manuals: Presentation;
  hasGuides: boolean;
  /** The Lua of the project. */
  texts: string[];
}

/** Fewer modules of one shape may be a library's drivers, which users do require. */
const FEWEST_ALIKE_MODULES = 12;
const FEWEST_ALIKE_TABLES = 3;
const SHARE_OF_ALIKE = 0.8;
/** Nothing, or one word such as "Singleton". */
const LABEL = /^\w*$/;
const ONLY_OWN_CALLS = "the project's own code calls it, and no manual mentions it";
const OPENS_ARGUMENTS = /^[({"']/;

function hasProse(subject: Documented): boolean {
  return !LABEL.test(subject.summary) || subject.description !== "" || subject.items.some(hasProse);
}

/** Whether it has a documentation comment with prose. Types alone are often written for the editor. */
function isDescribed(subject: Documented, { remarks }: Api): boolean {
  return !LABEL.test(subject.summary) && !remarks.has(subject);
}

function hasEntry(subject: Documented): boolean {
  return subject.manual !== undefined || subject.items.some(hasEntry);
}

/** The names of the fields and methods that some code calls. */
function calledNames(text: string): string[] {
  const tokens = codeTokens(text).map((token) => token.text);
  let isInDefinition = false;
  return tokens.filter((token, at) => {
    if (token === "function" || token === "(") isInDefinition = token === "function";
    return !isInDefinition && /^[.:]$/.test(tokens[at - 1] ?? "") && OPENS_ARGUMENTS.test(tokens[at + 1] ?? "");
  });
}

/** What a file registers is used without requiring that file. */
function isLoadedForEffect({ items }: Module): boolean {
  return items.some(({ kind }) => kind === "command");
}

/** Many modules in one folder that all have a member of one name are a plugin's themes, formatters or the like. */
function recordsAmong(modules: Module[]): Set<Module> {
  const inner = modules.filter(({ name }) => name.split(".").length > 2);
  const folders = [...Map.groupBy(inner, ({ name }) => name.slice(0, name.lastIndexOf("."))).values()];
  const areAlike = (siblings: Module[]) => {
    const byName = Map.groupBy(
      siblings.flatMap(({ items }) => items),
      ({ name }) => name,
    );
    return [...byName.values()].some(({ length }) => length >= siblings.length * SHARE_OF_ALIKE);
  };
  return new Set(folders.filter((siblings) => siblings.length >= FEWEST_ALIKE_MODULES && areAlike(siblings)).flat());
}

/** The functions that several of a table's inner tables have under one name, as in `fuels.wood.burn`. */
function callbacksIn(table: Documented): Set<Documented> {
  if (table.kind !== "table") return new Set();
  // An inner table may have no item of its own, and then its members are listed with the outer one.
  const inner = table.items.flatMap((item) =>
    item.kind === "table" ? item.items : item.id.length > `${idOf(table)}.${item.name}`.length ? item : [],
  );
  const byName = Map.groupBy(inner.filter(isCallable), ({ name }) => name);
  return new Set([...byName.values()].filter(({ length }) => length >= FEWEST_ALIKE_TABLES).flat());
}

/** Keeps the answer for each table, which is asked once for every one of its functions. */
function remembered<Answer>(ask: (table: Documented) => Answer): (table: Documented) => Answer {
  const answers = new Map<Documented, Answer>();
  return (table) => {
    if (!answers.has(table)) answers.set(table, ask(table));
    return answers.get(table) as Answer;
  };
}

function moduleEvidence({ api, graph, manuals, hasGuides }: Inputs): (module: Module) => string | undefined {
  const { entryPoints } = api;
  const homesOf = (chunks: Iterable<{ id: number }>) => new Set([...chunks].map(({ id }) => api.homes.get(id)));
  const shown = graph.chunks.filter(({ moduleName }) => manuals.required.has(moduleName));
  const entries = entryPoints.isConfigured ? [...entryPoints.stated] : [...entryPoints.stated, ...shown];
  const [entryModules, privateModules] = [homesOf(entries), homesOf(entryPoints.private)];
  const nativeModules = homesOf(graph.chunks.filter(({ isNative }) => isNative));
  const entryResults = new Set(entries.map(({ result }) => result));
  const passingOn = homesOf(graph.chunks.filter(({ result }) => result !== null && entryResults.has(result)));
  const required = new Set(
    graph.chunks.flatMap(({ id, requires }) =>
      requires.map((other) => api.homes.get(other)).filter((home) => home !== api.homes.get(id)),
    ),
  );
  const showsItsApi = entryPoints.isConfigured || shown.length > 0 || api.modules.some(hasEntry);
  const documentsAnything = hasGuides || api.modules.some(hasProse);
  const records = recordsAmong(api.modules);
  return (module) => {
    if (entryModules.has(module)) return undefined;
    const isPresented = api.stated.has(module) || isDescribed(module, api);
    if (privateModules.has(module) && !api.stated.has(module))
      return "it lies inside a package, which callers use through its entry point";
    if (entryPoints.isConfigured) return "no module of `entry` in the configuration hands it out";
    if (passingOn.has(module) && !isPresented) return "an entry point gives the same";
    if (isLoadedForEffect(module)) return undefined;
    if (shown.length > 0 && module.requireName === null && /^(?:main|conf)$/.test(module.name))
      return "it is a program that shows the library in use";
    const describesFunction = () => module.items.some((item) => isCallable(item) && isDescribed(item, api));
    if (showsItsApi && records.has(module) && !api.stated.has(module) && !describesFunction())
      return "it is one of many modules of one shape, which users choose by name";
    // A top module may be what users load, unless a manual loads another and never names this one.
    const isAside = module.name.includes(".") || (shown.length > 0 && !manuals.mentions(module.name));
    const isBare = isAside && !hasProse(module) && !nativeModules.has(module);
    if (showsItsApi && isBare && !required.has(module)) return "it has no prose, and no manual presents it";
    // Users load a package's top module, unless a manual shows that they load another.
    if (!required.has(module) || (!module.name.includes(".") && entries.length === 0)) return undefined;
    if (documentsAnything && module.name.includes(".") && !hasProse(module))
      return "it has no prose, and only the project's own modules require it";
    const isTopOfPackage =
      api.modules.some(({ name }) => name.startsWith(`${module.name}.`)) && !module.name.includes(".");
    return showsItsApi && !isPresented && !isTopOfPackage
      ? "only the project's own modules require it, and no manual presents it"
      : undefined;
  };
}

function functionEvidence({ api, manuals }: Inputs, isCalled: (item: Item) => boolean): Evidence {
  /** Whether at least two of a table's functions, and half of them, pass a test. Second names do not count. */
  const holdsForHalf = (test: (item: Item) => boolean) =>
    remembered((table) => {
      const own = new Set<Documented | undefined>(table.items);
      const functions = table.items.filter((item) => isCallable(item) && !own.has(api.aliases.get(item)));
      const passing = functions.filter(test).length;
      return passing >= 2 && passing * 2 >= functions.length;
    });
  const isListed = holdsForHalf(({ manual }) => manual !== undefined);
  const isHalfMentioned = holdsForHalf(({ name }) => manuals.mentions(name));
  const isPartlyMentioned = remembered(({ items }) => items.some(({ name }) => manuals.mentions(name)));
  const callbacksOf = remembered(callbacksIn);
  /** Whether a manual teaches a table by example. Of an inner module, it need borrow only one name. */
  const isTaught = (owner: Documented, module: Module) => {
    if (!manuals.required.has(module.requireName ?? "") || isDescribed(module, api)) return false;
    const isInnerModule = owner === module && module.kind === "module" && module.name.includes(".");
    return isInnerModule ? isPartlyMentioned(owner) : isHalfMentioned(owner);
  };
  return ({ subject, module, owners }) => {
    const [owner] = owners;
    if (!owner || !isItem(subject) || !isCallable(subject) || subject.name.startsWith("__")) return undefined;
    const original = api.aliases.get(subject) ?? subject;
    const taught = isTaught(owner, module);
    const hasComment = (each: Documented) =>
      taught ? isDescribed(each, api) : each.documented && !api.remarks.has(each);
    if (hasComment(subject) || hasComment(original) || original.manual) return undefined;
    const isCallback = owners.some((each) => callbacksOf(each).has(subject));
    if (isCallback && manuals.required.size > 0 && !manuals.mentions(subject.id.split(/[.:]/).slice(-2).join(".")))
      return "it is a callback in one of several records of one shape";
    if (!(manuals.describesApi || taught || isListed(owner))) return undefined;
    if (manuals.mentions(subject.name) || subject.id === idOf(owner)) return undefined;
    if (isListed(owner)) return "the manual that lists its neighbours leaves it out";
    return isCalled(subject) ? ONLY_OWN_CALLS : undefined;
  };
}

/** What only the project's own code uses is internal, if the project describes its API somewhere and leaves that out. */
export function ownUseEvidence(inputs: Inputs): { evidence: Evidence; inNamedType: Evidence } {
  const { api, manuals, texts } = inputs;
  let called: Set<string> | undefined;
  const isCalled = ({ name }: Item) => {
    called ??= new Set(texts.flatMap(calledNames));
    return called.has(name);
  };
  const [ofModule, ofFunction] = [moduleEvidence(inputs), functionEvidence(inputs, isCalled)];
  return {
    evidence: (placed) => (isItem(placed.subject) ? ofFunction(placed) : ofModule(placed.subject)),
    inNamedType({ subject, owners: [owner] }) {
      // A function that is only declared, or that lies in a table of options, is a callback that users write.
      const isMethod = isItem(subject) && subject.definition && owner?.kind === "class";
      if (manuals.required.size === 0 || !isMethod) return undefined;
      const isPresented = isDescribed(subject, api) || manuals.mentions(`.${subject.name}`);
      return !isPresented && isCalled(subject) ? ONLY_OWN_CALLS : undefined;
    },
  };
}
