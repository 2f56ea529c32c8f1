// The targets that the export graph has. The reference gives them their types, and says which are public.
import type { Api } from "../../api/api.ts";
import type { NativeParam } from "../../c/module.ts";
import type { FunctionNode, Graph, Node, NodeId, TableNode } from "../../graph/graph.ts";
import { allFields, calledFunction, functionAt, lookupChain, nodeAt } from "../../graph/query.ts";
import { spelling } from "../../graph/spelling.ts";
import type { Documented, Value } from "../../model/api.ts";
import { createValue } from "../../model/create.ts";
import { isItem, isType } from "../../model/walk.ts";
import type { ProjectCode } from "../code/project-code.ts";
import { type DeclaredTargets, describedParams, MACHINERY } from "./declared.ts";
import { Doubts, originOf } from "./doubts.ts";
import type { Reference } from "./reference.ts";
import { type Call, createTarget, type Member, once, type Surface, type Target } from "./surface.ts";

interface Inputs {
  graph: Graph;
  api: Api;
  reference: Reference;
  declared: DeclaredTargets;
  code: ProjectCode;
  surface: () => Surface;
}

/** C's reader calls a parameter optional where it sees no use of it, too. Such a one is named `_`: nothing is known. */
function nativeValue({ name, type, optional, default: fallback }: NativeParam): Value {
  const isUnseen = optional && type === null && /^arg\d+$/.test(name);
  return createValue(isUnseen ? "_" : name, { optional, default: fallback, defaultInferred: true });
}

export class CodedTargets {
  readonly #inputs: Inputs;
  readonly #doubts: Doubts;
  readonly #targets = new Map<NodeId, Target>();
  /** The modules that describe each chunk's result. */
  readonly #homes: Map<NodeId | null, Documented[]>;
  /** For a table inside another, what that other's subjects list below it, as they do `kit.text.trim`. */
  readonly #listedAbove = new Map<NodeId, Target>();
  readonly #nodesBySubject = once(() => Map.groupBy(this.#inputs.api.subjects, ([, subject]) => subject));

  constructor(inputs: Inputs) {
    const { graph, api, code } = inputs;
    this.#inputs = inputs;
    this.#doubts = new Doubts(graph, code, ({ id }) => api.subjects.has(id) || this.#homes.has(id));
    const byResult = Map.groupBy(graph.chunks, ({ result }) => result);
    this.#homes = new Map(
      [...byResult].map(([id, chunks]) => [id, chunks.flatMap((each) => api.homes.get(each.id) ?? [])]),
    );
  }

  targetOf(id: NodeId): Target {
    const target = this.#targets.get(id) ?? this.#create(nodeAt(this.#inputs.graph, id));
    this.#targets.set(id, target);
    return target;
  }

  #create(node: Node): Target {
    if (node.kind === "constant") return createTarget(node.type === "nil" ? "unknown" : node.type, { isCoded: true });
    const { graph, api, declared } = this.#inputs;
    const subject = api.subjects.get(node.id) ?? this.#homes.get(node.id)?.[0];
    const objectsOf = (called: FunctionNode | undefined) => called?.returns.map((id) => this.targetOf(id)) ?? [];
    if (node.kind === "function") {
      const calls = once(() => this.#callsOf(this.#behindWrapper(node, subject), subject, 0));
      const members = once(() => declared.membersOf(this.#homes.get(node.id) ?? []));
      return createTarget("function", { subject, members, calls, objects: () => objectsOf(node), isCoded: true });
    }
    const chain = lookupChain(graph, node);
    const callOf = () => {
      const called = calledFunction(graph, node);
      const described = subject?.signatures[0] ? subject : called && api.subjects.get(called.id);
      // The first parameter of `__call` takes the table itself.
      return called ? this.#callsOf(called, described, 1) : subject ? declared.callsOf(subject) : [];
    };
    return createTarget(node.kind === "table" || node.fields.length > 0 ? "table" : "unknown", {
      subject,
      members: once(() => this.#membersOf(node, chain)),
      doubtAbout: (key, other) => this.#doubts.about(node, key, other.isOpen || !other.isCoded),
      isOpen: chain.some(({ isOpen }) => isOpen),
      calls: once(callOf),
      objects: () => objectsOf(calledFunction(graph, node)),
      origin: originOf(node),
      outsideParents: chain.slice(1).flatMap((each) => originOf(each) ?? []),
      isCoded: true,
    });
  }

  /** A wrapper that takes `...` may share its item with the function that it calls, whose parameters then count. */
  #behindWrapper(node: FunctionNode, subject: Documented | undefined): FunctionNode {
    if (!subject || !isItem(subject) || !node.params.includes("...")) return node;
    const sharing = this.#nodesBySubject().get(subject) ?? [];
    const isDescribed = ({ params }: FunctionNode) => params.join() === subject.definition?.params.join();
    return [node, ...sharing.flatMap(([id]) => functionAt(this.#inputs.graph, id) ?? [])].find(isDescribed) ?? node;
  }

  #callsOf(node: FunctionNode, subject: Documented | undefined, skipped: number): Call[] {
    const { graph, declared, code, surface } = this.#inputs;
    const [first, ...overloads] = subject ? declared.callsOf(subject) : [];
    const common = { surface: surface(), subject: first?.subject ?? subject, returns: first?.returns ?? [] };
    if (node.native) {
      const params = node.native.params?.slice(skipped).map(nativeValue) ?? null;
      return [{ ...common, params, code: undefined, isNative: true }];
    }
    const { chunk, end } = (functionAt(graph, node.forwardsTo) ?? node).definition;
    const names = node.params[0] === "..." ? node.params : node.params.slice(skipped);
    const params = describedParams(names, first?.params ?? []);
    const definition = code.functionEndingAt(graph.chunks[chunk]?.file ?? "", end);
    return [{ ...common, params, code: definition, isNative: false }, ...overloads];
  }

  #subjectsOf({ id }: TableNode): Documented[] {
    return [this.#inputs.api.subjects.get(id) ?? [], this.#homes.get(id) ?? []].flat();
  }

  /** What the reference lists for a table and for those behind it, the nearest first. */
  #listedIn(table: TableNode, chain: TableNode[]): Map<string, Member> {
    const { graph, declared } = this.#inputs;
    if (table.id === graph.globals) return declared.globals();
    const layers = chain.flatMap((each) => [
      declared.membersOf(this.#subjectsOf(each)),
      this.#listedAbove.get(each.id)?.members() ?? new Map<string, Member>(),
    ]);
    return new Map(layers.toReversed().flatMap((layer) => [...layer]));
  }

  #nodesIn(table: TableNode, chain: TableNode[]): Map<string, Node> {
    const { graph } = this.#inputs;
    // `package.seeall` lets a module fall back on the globals, which are no part of it.
    const isInheritedGlobal = (holder: NodeId) => holder === graph.globals && table.id !== graph.globals;
    const fields = [...allFields(graph, table).values()].filter((each) => !isInheritedGlobal(each.holder));
    const extended = chain.filter(({ id }) => !isInheritedGlobal(id)).flatMap((each) => each.extended);
    const named = [...extended, ...fields].map(({ key, node }) => [key, nodeAt(graph, node)] as const);
    return new Map(named.filter(([, node]) => node.kind !== "constant" || node.type !== "nil"));
  }

  #membersOf(table: TableNode, chain: TableNode[]): Map<string, Member> {
    const { graph, reference } = this.#inputs;
    const members = this.#listedIn(table, chain);
    const isClasslessObject = table.isMadeOnCall && chain.length === 1 && this.#subjectsOf(table).length === 0;
    for (const [key, node] of this.#nodesIn(table, chain)) {
      const [listed, target] = [members.get(key), this.targetOf(node.id)];
      const isOtherType = listed?.listing && isType(listed.listing) && target.kind === "function";
      if (listed && !listed.target.subject && !this.#listedAbove.has(node.id))
        this.#listedAbove.set(node.id, listed.target);
      const shown = target.subject && reference.shows(target.subject) ? target.subject : undefined;
      const listing = (isOtherType ? undefined : listed?.listing) ?? shown;
      // A table of the reference may have a name there that is no path, as a class has.
      const isPublicElsewhere = (subject: Documented) =>
        table.id === graph.globals || !isItem(subject)
          ? reference.isPublic(subject)
          : !reference.isInternalItself(subject);
      const isUnlistedMethod = isClasslessObject && target.kind === "function" && !target.subject;
      const isPublic =
        listed?.isPublic ?? (!spelling.privateName.test(key) && (shown ? isPublicElsewhere(shown) : isUnlistedMethod));
      members.set(key, { target, listing, isPublic, isCoded: true });
    }
    for (const key of members.keys()) if (MACHINERY.test(key)) members.delete(key);
    return members;
  }
}
