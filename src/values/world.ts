import type { CallTerm, Program } from "../lua/program.ts";
import type { TokenStarts } from "../lua/token-places.ts";
import { limits } from "../model/limits.ts";
import { environmentOf } from "./expressions.ts";
import { installLibrary } from "./library.ts";
import { Machine } from "./machine.ts";
import { type RequireAlias, RequiredFiles } from "./required-files.ts";
import { invoke, runBody } from "./statements.ts";
import { type Closure, isMade, Table, UNKNOWN, type Unit, type Value } from "./value.ts";

export interface Script {
  path: string;
  moduleName: string;
  text: string;
  tokenStarts?: TokenStarts;
  program: Program;
  /** The offsets whose bindings are to be noted. */
  sites: number[];
}

export function unitOf({ sites, ...script }: Script): Unit {
  const writes = new Map(sites.map((site) => [site, []]));
  return {
    tokenStarts: new Uint32Array(),
    ...script,
    result: undefined,
    writes,
    variables: null,
    environment: null,
    deadSpans: [],
    requires: new Set(),
    calls: [],
    cutAt: undefined,
  };
}

/** What a project's files make when they are loaded, worked out over abstract values. None of their code is run. */
export class World {
  readonly units: Unit[];
  readonly #machine = new Machine(invoke);
  readonly files: RequiredFiles;
  readonly #states = new Map<Unit, "loading" | "loaded">();
  /** For each object that stands in for `self` in a trial, the table whose method was tried. */
  readonly #standIns = new Map<Table, Table>();
  readonly #classes = new Set<Value>();
  #trials = 0;

  constructor(scripts: Script[], aliases: RequireAlias[] = []) {
    this.units = scripts.map(unitOf);
    this.files = new RequiredFiles(this.units, aliases);
    if (!this.units[0]) return;
    this.#machine.start(this.units[0], 0);
    installLibrary(this.#machine, ([name], call) => [this.#require(name, call)]);
  }

  get globals(): Table {
    return this.#machine.globals;
  }

  /** Whether a function was seen to make objects that find their methods in a table. */
  hasObjects(table: Table): boolean {
    for (const metatable of this.#machine.metatables.splice(0)) {
      const own = this.standsFor(metatable);
      const index = own.raw("__index");
      this.#classes.add(index instanceof Table ? index : own);
    }
    return this.#classes.has(table);
  }

  /** What a caller gets by indexing a table. */
  lookUp(table: Table, key: string): Value {
    if (table.loader) this.#machine.start(table.loader, limits.stepsOfTrial, ++this.#trials);
    const found = this.#machine.get(table, key);
    // A lazy table stores the value and reads it back, but a trial stores nothing.
    const stored = this.#machine.task.refused;
    return stored?.table === table && stored.key === key ? stored.value : found;
  }

  standsFor(table: Table): Table {
    return this.#standIns.get(table) ?? table;
  }

  /** Loads a file, and those that it requires, unless that has been done. */
  load(unit: Unit): void {
    this.#machine.depth = 0;
    this.#load(unit);
  }

  #load(unit: Unit): void {
    if (this.#states.has(unit)) return;
    const machine = this.#machine;
    const outer = machine.task;
    this.#states.set(unit, "loading");
    machine.start(unit, limits.stepsOfFile);
    const [result] = runBody(machine, unit.program.body);
    unit.program = { ...unit.program, body: [] };
    const environment = environmentOf(machine);
    unit.variables = machine.task.frame.scope;
    unit.environment = environment === machine.globals ? null : environment;
    unit.result = (isMade(result) ? result : undefined) ?? this.#registered(unit) ?? unit.environment ?? result;
    this.#states.set(unit, "loaded");
    machine.task = outer;
  }

  /** What a file has put in `package.loaded` as its own. */
  #registered({ moduleName }: Unit): Value {
    return this.globals.guesses?.get("package")?.guesses?.get("loaded")?.raw(moduleName);
  }

  #require(name: Value, call: CallTerm | undefined): Value {
    const machine = this.#machine;
    const { loader, frame, epoch } = machine.task;
    const unit = this.files.find(name, call?.required ?? null, frame.unit);
    if (unit && epoch === 0) loader.requires.add(unit);
    if (unit && machine.depth < limits.evaluationDepth / 2) this.#load(unit);
    if (unit && !this.#states.has(unit)) machine.noteCut();
    const result = unit && (this.#states.get(unit) === "loaded" ? unit.result : this.#registered(unit));
    const required = unit?.moduleName ?? (typeof name === "string" ? name : call?.required?.module);
    return isMade(result) ? result : Object.assign(machine.unknown(), { required });
  }

  /** What a function gives when a caller's arguments are unknown. It changes nothing that the files made. */
  trial(closure: Closure, holder: Table | null, steps: number): { values: Value[]; isCut: boolean } {
    const machine = this.#machine;
    machine.depth = 0;
    this.#machine.start(closure.loader ?? closure.unit, steps, ++this.#trials);
    const args = closure.term.params.map(() => machine.unknown());
    if (holder && args[0] && /^(?:self|cls|class)$/.test(closure.term.params[0] ?? "")) {
      args[0].metatable = machine.table();
      machine.rawSet(args[0].metatable, "__index", holder, -1);
      this.#standIns.set(args[0], holder);
    }
    const results = machine.call(closure, [...args, UNKNOWN]);
    const values = results.flatMap((value) => [value, ...(value instanceof Table ? (value.alternatives ?? []) : [])]);
    return { values, isCut: machine.task.steps <= 0 };
  }
}
