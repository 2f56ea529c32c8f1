// The export graph: what loading a project's code makes, as plain data that JSON can hold. It is never changed once
// made, and it does not depend on comments.
import type { NativeParam, NativePlace } from "../c/module.ts";

/** A position in `Graph.nodes`. */
export type NodeId = number;
/** A position in `Graph.chunks`. */
export type ChunkId = number;

/** A token's number stands in for its offset, so that an edit of a comment moves nothing. */
export interface Place {
  chunk: ChunkId;
  token: number;
}

export interface FunctionNode {
  kind: "function";
  id: NodeId;
  /** The chunk that was loading when it was made. */
  loader: ChunkId | null;
  /** Where it is defined, with its last token. A wrapper has the definition of the function that it wraps. */
  definition: Place & { end: number };
  /** With `self` and `...`. Those that it only passes on are named as `forwardsTo` names them. */
  params: string[];
  forwardsTo: NodeId | null;
  /** The function that it is a mere wrapper of. */
  wraps: NodeId | null;
  /** What it was seen to return: the classes of objects, and new tables of functions. It may return more. */
  returns: NodeId[];
  /** The first variable of a file's top level that held it. */
  variable: string | null;
  /** For a function in C. Its `params` are null where the code does not show them. */
  native?: { params: NativeParam[] | null };
}

/** An `unknown` may be anything, so the project's code can give it fields too. */
export interface TableNode {
  kind: "table" | "unknown";
  id: NodeId;
  loader: ChunkId | null;
  variable: string | null;
  /** Without inherited fields. A key comes twice where two branches set it differently. */
  fields: Field[];
  /** Unknown values that were read from it and then given fields, as `vim.ui` is by `function vim.ui.pick()`. */
  extended: { key: string; node: NodeId }[];
  /** Tables that callers cannot tell from this one: its prototype, or the table that it is a proxy of. */
  parts: NodeId[];
  /** The tables that it inherits from. */
  parents: NodeId[];
  /** The class that it is an object of. */
  objectOf: NodeId | null;
  /** The table that its metamethods serve, if it is a metatable. */
  metatableOf: NodeId | null;
  /** The `__call` of its metatable. */
  call: Field | null;
  /** It may have fields that cannot be named. */
  isOpen: boolean;
  /** It is open only by an `__index` function, which gives nil for a key that the code names nowhere. */
  refusesOtherKeys: boolean;
  /** A global leads to it, so any file may add to it. */
  isGlobal: boolean;
  /** A function makes it anew on each call. */
  isMadeOnCall: boolean;
  isClass: boolean;
  /** It is a class that a function makes on each call, so its members are what a class library offers. */
  isLibraryClass: boolean;
  /** It is an unknown value that was read from another. */
  isReadFromAnother: boolean;
  /** What its own file calls it. It is shown under this name if no path leads to it. */
  localName: string | null;
  /** Where an unknown value was read from: a module outside the project, or with null, the host's globals. */
  origin: { module: string | null; path: string[] } | null;
}

/** A value with no identity. Of an `unknown` one, such as a sum or a further result of a call, nothing is known. */
export interface ConstantNode {
  kind: "constant";
  id: NodeId;
  type: "nil" | "boolean" | "number" | "string" | "unknown";
  /** As Lua source. */
  text: string;
}

export type Node = FunctionNode | TableNode | ConstantNode;

/** A value that the code puts in a field or a local variable. */
export interface Binding {
  /** Null for a local variable, and for what is returned. */
  holder: NodeId | null;
  key: string;
  node: NodeId;
  /** Where it is written. The token is -1 if a library function did it. */
  place: Place;
  /** The chunk that was loading, and the token of its statement that was running. It may have called another's code. */
  loader: ChunkId;
  statement: number;
  /** In `a = b`, the tokens at which the variable `b` was bound. */
  from: number[];
  /** No field held the value before. */
  isFirst: boolean;
  inFunction: boolean;
  /** The field is set to nil later. */
  isRemoved?: true;
  /** Another branch or file gives the field the value that counts. */
  isAlternative?: true;
  /** Nothing sets it: an `__index` function hands it out. */
  isLazy?: true;
  /** Where C code defines it. */
  native?: NativePlace;
}

export type Field = Binding & { holder: NodeId };

/** A function that a file makes known under a name, as in `register("assertion", "same", same)`. */
export interface Registration {
  name: string;
  group: string | null;
  node: NodeId;
  statement: number;
}

/** The `file` of a module that is installed only as a binary. */
export const NO_SOURCE = "";

/** A Lua file, or a module in C. */
export interface Chunk {
  id: ChunkId;
  file: string;
  /** What `require` takes. */
  moduleName: string;
  isNative: boolean;
  /** What `require` gives, unless that is nothing. */
  result: NodeId | null;
  /** Where its globals go, after `module(…)` or the like. */
  environment: NodeId | null;
  /** Its top level's variables when it has loaded. A shadowed one is left out. */
  variables: { name: string; node: NodeId }[];
  /** What its code bound, whichever chunk was loading. */
  bindings: Binding[];
  /** The first and last tokens of the branches that loading surely does not take. */
  deadBranches: [number, number][];
  /** The chunks that it requires, also inside functions. */
  requires: ChunkId[];
  /** It requires by Roblox's instances, as in `require(script.Parent.Util)`. */
  requiresInstances: boolean;
  registrations: Registration[];
  /** The statement at which a limit cut its evaluation short. */
  cutAt: number | null;
}

export interface Graph {
  nodes: Node[];
  chunks: Chunk[];
  globals: NodeId;
}
