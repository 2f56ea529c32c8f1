import { requiresIn } from "../lua/requires.ts";
import { tokenAt } from "../lua/token-places.ts";
import {
  Closure,
  isMade,
  settled,
  type Table,
  trailOf,
  UNKNOWN,
  type Unit,
  type Value,
  variableNamed,
  type Write,
} from "../values/value.ts";
import type { World } from "../values/world.ts";
import { isClass, isLibraryClass, localNameOf, parentsOf } from "./classes.ts";
import { fieldWrites, indexOf, isExtended } from "./fields.ts";
import { closureOf, forwardingOf, paramsOf, wrappedBy } from "./forwarding.ts";
import type {
  Binding,
  Chunk,
  ChunkId,
  ConstantNode,
  Field,
  FunctionNode,
  Graph,
  Node,
  NodeId,
  Registration,
  TableNode,
} from "./graph.ts";
import { type LazyContent, UNNAMED_KEY } from "./lazy-tables.ts";
import type { NativeScript } from "./native-script.ts";
import { hasIndexFunction, type Parts } from "./parts.ts";
import { tablesMadeBy } from "./results.ts";
import { spelling } from "./spelling.ts";

/** The evaluator's state, and what has been found out about it. */
export interface Evaluation {
  world: World;
  parts: Parts;
  lazy: Map<Table, LazyContent>;
  results: Map<Closure, Table[]>;
  natives: Map<Unit, NativeScript>;
}

function constantNode(id: NodeId, value: Value): ConstantNode {
  if (value === UNKNOWN) return { kind: "constant", id, type: "unknown", text: "" };
  if (value === undefined) return { kind: "constant", id, type: "nil", text: "nil" };
  const text = typeof value === "string" ? JSON.stringify(value) : String(value);
  return { kind: "constant", id, type: typeof value as ConstantNode["type"], text };
}

function isOpen(table: Table): boolean {
  const { isUnknown, isPartial, metatable } = table;
  const inheritsFromUnknown = Boolean(metatable?.isUnknown || indexOf(metatable)?.isUnknown);
  return isUnknown || isPartial || hasIndexFunction(table) || inheritsFromUnknown;
}

/** Whether a table's answer to a key is nil. A trial guesses at a key that it does not find, even in a closed table. */
function isRefusal(answer: Value, asked: Table): boolean {
  const source = typeof answer === "object" && "source" in answer ? answer.source : undefined;
  if (source?.key !== UNNAMED_KEY) return answer === undefined;
  return source.table !== asked && !source.table.isShared && !isOpen(source.table);
}

/** Copies the evaluator's values into nodes. A value gets its number when it is first met, and its node later. */
class GraphWriter {
  readonly #evaluation: Evaluation;
  readonly #ids = new Map<Value, NodeId>();
  readonly #chunkIds: Map<Unit, ChunkId>;
  readonly #bindings = new Map<Write, Binding>();
  /** For each metatable, the first table that has it. */
  readonly #served = new Map<Table, Table>();
  /** For each table of methods, the variable of the metatable that leads to it. */
  readonly #metatableNames = new Map<Table, string>();
  /** For each function, the first table that it is called on. */
  readonly #objects = new Map<Value, Table>();

  constructor(evaluation: Evaluation) {
    this.#evaluation = evaluation;
    const { world, parts } = evaluation;
    this.#chunkIds = new Map(world.units.map((unit, id) => [unit, id]));
    for (const table of world.units.flatMap(tablesMadeBy)) {
      const [{ metatable, variable }, index] = [table, indexOf(table)];
      if (index && variable) this.#metatableNames.set(index, variable);
      if (!metatable || !parts.isNamed(table) || this.#served.has(metatable)) continue;
      this.#served.set(metatable, table);
      this.#objects.set(metatable.raw("__call"), table);
    }
  }

  write(): Graph {
    const { world } = this.#evaluation;
    const globals = this.#idOf(world.globals);
    const chunks = world.units.map((unit) => this.#chunk(unit));
    const nodes: Node[] = [];
    // The map grows while it is walked.
    for (const [value, id] of this.#ids) {
      const closure = closureOf(value);
      if (!isMade(value)) nodes.push(constantNode(id, value));
      else nodes.push(closure ? this.#function(id, value, closure) : this.#table(id, value as Table));
    }
    return { nodes, chunks, globals };
  }

  #idOf(unsettled: Value): NodeId {
    const value = settled(unsettled);
    const id = this.#ids.get(value) ?? this.#ids.size;
    this.#ids.set(value, id);
    return id;
  }

  #idOrNull(value: Value | null): NodeId | null {
    return value === undefined || value === null ? null : this.#idOf(value);
  }

  #chunkId(unit: Unit): ChunkId {
    return this.#chunkIds.get(unit) as ChunkId;
  }

  #chunk(unit: Unit): Chunk {
    const token = (offset: number) => tokenAt(unit.tokenStarts, offset);
    const variables = new Map<string, NodeId>();
    for (let each = unit.variables; each; each = each.outer)
      if (!variables.has(each.name)) variables.set(each.name, this.#idOf(each.value));
    // The evaluator does not come to a `require` in a function that loading does not call.
    const calls = requiresIn(unit.text).filter(({ form, module }) => form !== "prefix" || module.includes("."));
    const required = calls.flatMap((call) => this.#evaluation.world.files.forCall(call, unit));
    const writes = [...unit.writes.values()].flat().filter(({ key }) => typeof key === "string");
    return {
      id: this.#chunkId(unit),
      file: unit.path,
      moduleName: unit.moduleName,
      isNative: this.#evaluation.natives.has(unit),
      result: this.#idOrNull(unit.result),
      environment: this.#idOrNull(unit.environment),
      variables: [...variables].map(([name, node]) => ({ name, node })),
      bindings: writes.map((write) => this.#binding(write)),
      deadBranches: unit.deadSpans.map(([start, end]) => [token(start), token(end - 1)]),
      requires: [...new Set([...unit.requires, ...required])].map((each) => this.#chunkId(each)),
      requiresInstances: calls.some(({ form, written }) => form === "instance" && /^script\b/.test(written)),
      registrations: this.#registrations(unit),
      cutAt: unit.cutAt === undefined ? null : token(unit.cutAt),
    };
  }

  #registrations({ calls, tokenStarts }: Unit): Registration[] {
    return calls.flatMap(({ name: callee, args, at }) => {
      const index = args.findIndex((arg) => arg instanceof Closure);
      const [name, group] = [args[index - 1], args[index - 2]];
      if (!spelling.registers.test(callee) || typeof name !== "string" || name === "") return [];
      const [node, statement] = [this.#idOf(args[index]), tokenAt(tokenStarts, at)];
      return { name, group: typeof group === "string" ? group : null, node, statement };
    });
  }

  #binding(write: Write): Binding {
    const known = this.#bindings.get(write);
    if (known) return known;
    const { holder, key, unit, site, loader, from } = write;
    // A variable that is declared in advance stands for what it is given later.
    const variable = !holder && write.value === undefined ? variableNamed(unit.variables, String(key)) : null;
    const value = variable?.writes.includes(write) ? variable.value : write.value;
    const sources = from?.writes.filter((each) => each.unit === unit && each.site >= 0) ?? [];
    const binding: Binding = {
      holder: this.#idOrNull(holder),
      key: String(key),
      node: this.#idOf(value),
      place: { chunk: this.#chunkId(unit), token: tokenAt(unit.tokenStarts, site) },
      loader: this.#chunkId(loader),
      statement: tokenAt(loader.tokenStarts, write.loaderAt),
      from: sources.map((each) => tokenAt(unit.tokenStarts, each.site)),
      isFirst: write.isFirst,
      inFunction: write.inFunction,
    };
    const slot = holder?.slots?.get(key);
    if (slot?.writes.length === 0 && value !== undefined) binding.isRemoved = true;
    if (slot && slot.writes.length > 1 && slot.value !== value) binding.isAlternative = true;
    const native = this.#evaluation.natives.get(unit)?.fields[site];
    if (native) binding.native = { file: native.file, line: native.line };
    this.#bindings.set(write, binding);
    return binding;
  }

  #function(id: NodeId, value: Table | Closure, closure: Closure): FunctionNode {
    const { world, results, natives } = this.#evaluation;
    const { unit, term } = closure;
    const [token, end] = [tokenAt(unit.tokenStarts, term.span[0]), tokenAt(unit.tokenStarts, term.span[1] - 1)];
    const forwarding = forwardingOf(closure, this.#objects.get(value), end - token, world);
    const node: FunctionNode = {
      kind: "function",
      id,
      loader: value.loader && this.#chunkId(value.loader),
      definition: { chunk: this.#chunkId(unit), token, end },
      params: forwarding?.params ?? paramsOf(closure),
      forwardsTo: this.#idOrNull(forwarding?.target),
      wraps: this.#idOrNull(wrappedBy(value)),
      returns: (results.get(closure) ?? []).map((table) => this.#idOf(table)),
      variable: value.variable ?? null,
    };
    const script = natives.get(unit);
    const native = script?.fields[term.span[0]]?.value;
    if (native?.kind !== "function") return node;
    const classNamed = (name: string) => variableNamed(unit.variables, script?.classVariables.get(name) ?? "")?.value;
    const params = native.params?.map((param) => ({
      ...param,
      type: script?.classVariables.get(param.type ?? "") ?? param.type,
    }));
    const returns = native.returns.flatMap((name) => this.#idOrNull(classNamed(name)) ?? []);
    return { ...node, returns, native: { params: params ?? null } };
  }

  #lazyFields(table: Table, holder: NodeId): Field[] {
    const loader = table.loader ? this.#chunkId(table.loader) : -1;
    return [...(this.#evaluation.lazy.get(table)?.fields ?? [])].map(([key, value]) => {
      const written = { place: { chunk: loader, token: -1 }, loader, statement: -1, from: [] };
      return { holder, key, node: this.#idOf(value), ...written, isFirst: false, inFunction: false, isLazy: true };
    });
  }

  /** A metatable that a doubtful branch gives an unknown value is most likely never set. */
  #callOf({ metatable, isUnknown }: Table): Field | null {
    if (metatable?.raw("__call") === undefined || (isUnknown && metatable.isDoubtful)) return null;
    const write = fieldWrites(metatable).find(({ key }) => key === "__call");
    return write ? (this.#binding(write) as Field) : null;
  }

  #table(id: NodeId, table: Table): TableNode {
    const { world, parts } = this.#evaluation;
    const { root, keys } = trailOf(table);
    const isFromOutside = table.isUnknown && (root === world.globals || root.required !== undefined);
    const writes = fieldWrites(table);
    for (const { value } of writes)
      if (value instanceof Closure && !this.#objects.has(value)) this.#objects.set(value, table);
    const extended = [...(table.guesses ?? [])].filter(([key, guess]) => typeof key === "string" && isExtended(guess));
    return {
      kind: table.isUnknown ? "unknown" : "table",
      id,
      loader: table.loader && this.#chunkId(table.loader),
      variable: table.variable ?? null,
      fields: [...writes.map((write) => this.#binding(write) as Field), ...this.#lazyFields(table, id)],
      extended: extended.map(([key, guess]) => ({ key: String(key), node: this.#idOf(guess) })),
      parts: parts.of(table).map((part) => this.#idOf(part)),
      parents: parentsOf(table, parts, world).map((parent) => this.#idOf(parent)),
      objectOf: this.#idOrNull(indexOf(table.metatable)),
      metatableOf: this.#idOrNull(this.#served.get(table) ?? indexOf(table)),
      call: this.#callOf(table),
      isOpen: table === world.globals || isOpen(table),
      refusesOtherKeys:
        !table.isUnknown &&
        !table.isPartial &&
        hasIndexFunction(table) &&
        isRefusal(world.lookUp(table, UNNAMED_KEY), table),
      isGlobal: table.isShared,
      isMadeOnCall: table.epoch > 0,
      isClass: isClass(table, parts, world),
      isLibraryClass: isLibraryClass(table),
      isReadFromAnother: table.source !== undefined,
      localName: localNameOf(table, this.#metatableNames.get(table)),
      origin: isFromOutside ? { module: root.required ?? null, path: keys } : null,
    };
  }
}

export function writeGraph(evaluation: Evaluation): Graph {
  return new GraphWriter(evaluation).write();
}
