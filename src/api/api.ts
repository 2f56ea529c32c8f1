import type { Config } from "../config/options.ts";
import type { ChunkId, NodeId } from "../graph/graph.ts";
import type { Documented, Item, Module } from "../model/api.ts";
import type { EntryPoints } from "./entry-points.ts";

export type ApiSettings = Pick<Config, "private" | "publishes" | "sort">;

/** The modules before they are linked, with what later stages need to know of them that the model does not hold. */
export interface AssembledApi {
  modules: Module[];
  /** What stands in the model for each function and table of the graph that shows. */
  subjects: ReadonlyMap<NodeId, Documented>;
  /** The module that each chunk belongs to. */
  homes: ReadonlyMap<ChunkId, Module>;
  /** Items that are further names for another item, or for a module. */
  aliases: ReadonlyMap<Item, Documented>;
  /** The other names that comments and code have for types and modules, which prose may use. */
  nicknames: (readonly [string, Documented])[];
  /** Classes that share their owner's page: a module's own table, and aliases. */
  inPlace: ReadonlySet<Item>;
  /** What the author has marked as internal. */
  marked: ReadonlySet<Documented>;
  /** Modules and items whose comment states their name, as `@function` does. */
  stated: ReadonlySet<Documented>;
  /** Those that have only an ordinary comment, which may be meant for maintainers. */
  remarks: ReadonlySet<Documented>;
  /** What the code shows to be no part of the API. */
  internalBecause: ReadonlyMap<Documented, string>;
  /** The names of types that exist, but are not shown. */
  hiddenTypes: string[];
}

export interface Api extends AssembledApi {
  entryPoints: EntryPoints;
}
