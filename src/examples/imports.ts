// What a test requires and takes for granted, and whether the project's users have that too.
import type { Api } from "../api/api.ts";
import type { Config } from "../config/options.ts";
import type { Chunk, Graph, NodeId } from "../graph/graph.ts";
import { allFields, asTable, ownField, tableAt } from "../graph/query.ts";
import type { Required } from "../lua/requires.ts";
import { isStandardGlobal } from "../lua/standard-names.ts";
import { RequiredFiles } from "../values/required-files.ts";
import type { Candidate } from "./candidate.ts";

/** A public module, and the keys that lead from it to a value. */
type Way = [module: string, ...keys: string[]];

const LONGEST_WAY = 3;
const PLAIN_KEY = /^[A-Za-z]\w*$/;

export class Imports {
  readonly #graph: Graph;
  readonly #homes: Api["homes"];
  readonly #files: RequiredFiles<{ path: string; moduleName: string; chunk?: Chunk }>;
  /** What the project's own code takes from other libraries and from its host. */
  readonly #outside = { modules: new Set<string>(), globals: new Set<string | undefined>() };
  readonly #ways = new Map<NodeId, Way>();

  constructor(graph: Graph, { homes }: Api, { requireAliases }: Config) {
    this.#graph = graph;
    this.#homes = homes;
    this.#files = new RequiredFiles(
      graph.chunks.map((chunk) => ({ path: chunk.file, moduleName: chunk.moduleName, chunk })),
      requireAliases,
    );
    for (const { module, path } of graph.nodes.flatMap((node) => asTable(node)?.origin ?? [])) {
      if (module === null) this.#outside.globals.add(path[0]);
      else this.#outside.modules.add(module);
    }
    for (const chunk of graph.chunks)
      if (chunk.result !== null && this.#isPublic(chunk)) this.#ways.set(chunk.result, [chunk.moduleName]);
    // The map grows while it is walked, so each value gets its shortest way.
    for (const [id, way] of this.#ways) {
      const table = way.length <= LONGEST_WAY ? tableAt(graph, id) : undefined;
      for (const [key, { node }] of table ? allFields(graph, table) : [])
        if (PLAIN_KEY.test(key) && !this.#ways.has(node)) this.#ways.set(node, [...way, key]);
    }
  }

  #isPublic({ id }: Chunk): boolean {
    return this.#homes.get(id)?.internal === false;
  }

  chunkFor(required: Required, file: string): Chunk | undefined {
    const find = (call: Required, path: string) => this.#files.forCall(call, { path, moduleName: "" })[0]?.chunk;
    const chunk = find(required, file);
    if (chunk || required.form !== "name") return chunk;
    // Tests run from the project's folder, and may name a module by its file, as in `src.list`.
    return find({ ...required, form: "path", written: `./${required.module.replaceAll(".", "/")}` }, ".");
  }

  /** The call of `require` as a user would write it, if users can get the module. */
  #publicForm({ text, required }: Candidate["requires"][number], file: string): string | undefined {
    const chunk = this.chunkFor(required, file);
    if (!chunk) return this.#outside.modules.has(required.module) && required.form === "name" ? text : undefined;
    const way: Way | undefined = this.#isPublic(chunk) ? [chunk.moduleName] : this.#ways.get(chunk.result ?? -1);
    if (!way) return undefined;
    const [module, ...keys] = way;
    if (required.form === "name" && required.written === module && keys.length === 0) return text;
    // In Roblox, only users know where they have put a library.
    const argument =
      required.form === "instance" && /^[\w.]+$/.test(module) ? `path.to.${module}` : JSON.stringify(module);
    return [`require(${argument})`, ...keys].join(".");
  }

  #hasGlobal(name: string): boolean {
    const globals = tableAt(this.#graph, this.#graph.globals);
    return isStandardGlobal(name) || this.#outside.globals.has(name) || Boolean(globals && ownField(globals, name));
  }

  /** A candidate's code for the project's users. Undefined if it needs something that only the tests have. */
  codeForUsers({ code, requires, globals }: Candidate, file: string): string | undefined {
    if (!globals.every((name) => this.#hasGlobal(name))) return undefined;
    let rewritten = code;
    for (const call of requires) {
      const form = this.#publicForm(call, file);
      if (form === undefined) return undefined;
      rewritten = rewritten.replace(call.text, () => form);
    }
    return rewritten;
  }
}
