import type { Graph } from "../../graph/graph.ts";
import { codeTokens } from "../../lua/scanner.ts";
import type { Documented, Module } from "../../model/api.ts";
import { isCallable, isItem } from "../../model/walk.ts";
import type { Api } from "../api.ts";
import type { Evidence } from "./decide.ts";

/** What a project's manuals show of its API. */
export interface Presentation {
  /** Whether a word stands in any guide. */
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

const FEWEST_RECORDS = 12;
const SHARE_OF_ALIKE = 0.8;
const OPENS_ARGUMENTS = /^[({"']/;

function hasProse(subject: Documented): boolean {
  return subject.summary !== "" || subject.description !== "" || subject.items.some(hasProse);
}

/** Whether it has a documentation comment with prose. Types alone are often written for the editor. */
function isDescribed(subject: Documented, { remarks }: Api): boolean {
  return subject.summary !== "" && !remarks.has(subject);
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
  return new Set(folders.filter((siblings) => siblings.length >= FEWEST_RECORDS && areAlike(siblings)).flat());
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
    const isBare = module.name.includes(".") && !hasProse(module) && !nativeModules.has(module);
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

function functionEvidence({ api, manuals, texts }: Inputs): Evidence {
  let called: Set<string> | undefined;
  const listings = new Map<Documented, boolean>();
  /** Whether a manual has entries for half of an owner's functions, and so is its reference. */
  const isListedInManual = (owner: Documented) => {
    const functions = listings.has(owner) ? [] : owner.items.filter(isCallable);
    const described = functions.filter(({ manual }) => manual).length;
    if (!listings.has(owner)) listings.set(owner, described >= 2 && described * 2 >= functions.length);
    return listings.get(owner);
  };
  return ({ subject, module, owners: [owner] }) => {
    if (!owner || !isItem(subject) || !isCallable(subject) || subject.name.startsWith("__")) return undefined;
    const described = api.aliases.get(subject) ?? subject;
    // A manual that borrows from an inner module does not publish all of that module.
    const isInnerModule = owner === module && module.kind === "module" && module.name.includes(".");
    const isPartlyShown = () => module.items.some(({ name }) => manuals.mentions(name));
    const isBorrowedFrom =
      isInnerModule && manuals.required.has(module.requireName ?? "") && !isDescribed(module, api) && isPartlyShown();
    const hasComment = (each: Documented) =>
      isBorrowedFrom ? isDescribed(each, api) : each.documented && !api.remarks.has(each);
    if (hasComment(subject) || hasComment(described) || described.manual) return undefined;
    if (!(manuals.describesApi || isBorrowedFrom || isListedInManual(owner))) return undefined;
    if (manuals.mentions(subject.name) || subject.id === (isItem(owner) ? owner.id : owner.name)) return undefined;
    if (isListedInManual(owner)) return "the manual that lists its neighbours leaves it out";
    called ??= new Set(texts.flatMap(calledNames));
    return called.has(subject.name) ? "the project's own code calls it, and no manual mentions it" : undefined;
  };
}

/** What only the project's own code uses is internal, if the project describes its API somewhere and leaves that out. */
export function ownUseEvidence(inputs: Inputs): Evidence {
  const [ofModule, ofFunction] = [moduleEvidence(inputs), functionEvidence(inputs)];
  return (placed) => (isItem(placed.subject) ? ofFunction(placed) : ofModule(placed.subject));
}
