import type { Node } from "../graph/graph.ts";
import { chunkNamed, lookUp } from "../graph/query.ts";
import type { Loaded } from "../load-project.ts";
import type { Documented, Module } from "../model/api.ts";
import { allSubjects, idOf, isItem, isType, type Placed } from "../model/walk.ts";
import { type FunctionCode, FunctionFinder } from "./function-code.ts";

/** `a.b` and `a:b` are one field of one table. */
const dotted = (name: string) => name.replaceAll(":", ".");

/** A module and its one function may share a name, and so may a type and a value. */
const natureOf = (subject: Documented) => (!isItem(subject) ? "module" : isType(subject) ? "type" : "value");

/** A value of which nothing is known may have any member. */
function isOpaque(subject: Documented): boolean {
  const isValue = subject.kind === "field" || subject.kind === "variable";
  return isValue && subject.items.length === 0 && subject.value === null && subject.type === null;
}

/** The module that `require` takes and the fields below it, which hold even if comments come to name things anew. */
function routeOf({ subject, module, owners }: Placed): string[] {
  const items = [subject, ...owners].filter(isItem).reverse();
  return [module.requireName ?? module.name, ...items.map(({ name }) => name)];
}

/** One version's API, for looking up what another version has. */
export class Api {
  readonly subjects: Placed[];
  readonly #byId: Map<string, Placed[]>;
  readonly #byRoute: Map<string, Placed[]>;
  readonly #byUrl: Map<string, Placed>;
  readonly #load: (() => Loaded) | undefined;
  readonly #functions: FunctionFinder | undefined;

  /** An `api.json` gives modules alone. With `load`, the code can settle what the comments leave open. */
  constructor(modules: Module[], load?: () => Loaded) {
    this.subjects = allSubjects(modules);
    this.#byId = Map.groupBy(this.subjects, ({ subject }) => dotted(idOf(subject)));
    this.#byRoute = Map.groupBy(this.subjects, (placed) => routeOf(placed).join("."));
    this.#byUrl = new Map(this.subjects.map((placed) => [placed.subject.url, placed]));
    this.#load = load;
    this.#functions = load && new FunctionFinder((file) => load().files.read(file));
  }

  at(url: string | null): Documented | undefined {
    return url === null ? undefined : this.#byUrl.get(url)?.subject;
  }

  codeOf(subject: Documented): FunctionCode | undefined {
    return this.#functions?.find(subject);
  }

  /** What a caller of another version's subject gets in this one. */
  counterpart(placed: Placed): Placed | undefined {
    const { subject } = placed;
    const namesakes = this.#byId.get(dotted(idOf(subject))) ?? this.#byRoute.get(routeOf(placed).join("."));
    const alike = namesakes?.filter((each) => natureOf(each.subject) === natureOf(subject));
    return (
      alike?.find((each) => idOf(each.subject) === idOf(subject)) ??
      alike?.[0] ??
      namesakes?.[0] ??
      this.#through(placed)
    );
  }

  /** Whether callers of another version's subject still find something, be it shown or not. */
  has(placed: Placed): boolean {
    const holders = this.#byId.get(dotted(idOf(placed.subject)).replace(/\.?[^.]*$/, "")) ?? [];
    if (this.counterpart(placed) || holders.some(({ subject }) => isOpaque(subject))) return true;
    const [requireName = "", ...path] = routeOf(placed);
    const graph = this.#load?.().graph;
    const result = graph?.nodes[chunkNamed(graph, requireName)?.result ?? -1];
    if (!graph || !result) return false;
    const step = (node: Node | string, key: string) => (typeof node === "string" ? node : lookUp(graph, node, key));
    return typeof path.reduce<Node | string>(step, result) !== "string";
  }

  /** A member may now come from a parent, or from what its owner has become another name for. */
  #through({ subject, module, owners: [owner, ...owners] }: Placed): Placed | undefined {
    const holder = owner && this.counterpart({ subject: owner, module, owners })?.subject;
    if (!holder) return undefined;
    const target = isItem(holder) && holder.aliasOf ? this.#byId.get(dotted(holder.aliasOf))?.[0]?.subject : undefined;
    const members = [holder, target ?? holder].flatMap(({ items, inherited }) => [
      ...items.map(({ name, url }) => ({ text: name, url })),
      ...inherited.flatMap((from) => from.members),
    ]);
    return this.#byUrl.get(members.find(({ text }) => text === subject.name)?.url ?? "");
  }
}

export function isPublic({ subject, owners }: Placed): boolean {
  return [subject, ...owners].every(({ internal, badges }) => !internal && !badges.includes("private"));
}
