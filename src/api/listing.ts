import type { Node } from "../graph/graph.ts";
import type { Documented } from "../model/api.ts";
import type { Draft } from "./draft.ts";
import type { FileScope } from "./file-scope.ts";

/** A module or a type, as it is known before the model is written. */
export interface Owner {
  id: string;
  kind: Documented["kind"];
  /** Where a type shows. Null for a module. */
  address: Address | null;
  file: string;
  line: number;
}

/** Where an item shows: in `owner`, under `path` from there. With an empty path, it is the owner itself. */
export interface Address<Holder = Owner> {
  owner: Holder;
  path: string[];
  isMethod: boolean;
  /** What its id starts with, where that is not its owner's id. Empty for a global. */
  prefix?: string | undefined;
}

/**
 * On what grounds something is listed. Of two listings at one address, the earlier here makes the item, and the later
 * adds to it or gives way.
 */
export const grounds = [
  "comment",
  "hiding comment",
  /** A comment in a function that has run for another file's table. */
  "mixin's comment",
  /** A field that is the best path to its value. */
  "name",
  /** A function that a library gave the table, or that C code did. */
  "supplied",
  /** A declaration that the evaluator did not come to. */
  "syntax",
  /** A field that is a further path to its value. */
  "alias",
] as const;

/** One thing that the model is to show. */
export interface Listing {
  grounds: (typeof grounds)[number];
  draft: Draft;
  address: Address;
  scope: FileScope;
  /** The value that the item stands for. */
  node?: Node | undefined;
  internalBecause?: string | undefined;
}

export const UNREACHED = "no caller reaches it";
export const FROM_CLASS_LIBRARY = "the class library gives it to every class";

export function splitName(name: string): string[] {
  return name.split(/[.:]/).filter(Boolean);
}

export function joinId(prefix: string, path: string[], isMethod: boolean): string {
  const head = [prefix, ...path.slice(0, -1)].filter(Boolean).join(".");
  const name = path.at(-1) ?? "";
  return head === "" || /^\[.*\]$/.test(name) ? head + name : `${head}${isMethod ? ":" : "."}${name}`;
}

export function idAt({ owner, path, isMethod, prefix = owner.id }: Address): string {
  return joinId(prefix, path, isMethod);
}

export function moduleOwner(name: string, file: string, line = 1): Owner {
  return { id: name, kind: "module", address: null, file, line };
}

export function typeOwner(address: Address, kind: Owner["kind"], file: string, line = 1): Owner {
  return { id: idAt(address), kind, address, file, line };
}

export function isModule(owner: Owner): boolean {
  return owner.address === null;
}
