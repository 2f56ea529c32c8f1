// One version of a project as its callers meet it: values, and the keys that lead from one to the next.
import type { Documented, Value } from "../../model/api.ts";
import type { FunctionCode } from "../code/function-code.ts";
import type { ProjectCode } from "../code/project-code.ts";
import type { Reference } from "./reference.ts";

/** What a path leads to. A `type` is only declared, and `nothing` is what a file without a result gives. */
export interface Target {
  kind: "function" | "table" | "string" | "number" | "boolean" | "type" | "nothing" | "unknown";
  /** What describes it in the reference, under whichever path. */
  subject: Documented | undefined;
  /** With the inherited ones. */
  members(): Map<string, Member>;
  /** Why a key that `members` lacks may be there all the same, as a clause. `other` is the value in the other version. */
  doubtAbout(key: string, other: Target): string | undefined;
  /** It may have members that cannot be named. */
  isOpen: boolean;
  /** The ways to call it. None, if it cannot be called. */
  calls(): Call[];
  /** The classes of the objects that a call of it was seen to give. */
  objects(): Target[];
  /** The module outside the project, or the host's global, that it is read from. */
  origin: string | undefined;
  /** The origins of the tables that it inherits from. */
  outsideParents: string[];
  /** The export graph has it. Otherwise a comment, a manual or an `api.json` is all that there is. */
  isCoded: boolean;
}

export interface Member {
  target: Target;
  /** What the reference shows for it: under this path, or else where it is inherited or taken from. */
  listing: Documented | undefined;
  isPublic: boolean;
  /** The export graph has this key. */
  isCoded: boolean;
}

/** One way to call a function. */
export interface Call {
  surface: Surface;
  subject: Documented | undefined;
  /** By position, with the `self` of a method. Null where nothing lists them. */
  params: Value[] | null;
  returns: Value[][];
  code: FunctionCode | undefined;
  /** Its parameters are as C code checks them. */
  isNative: boolean;
}

export interface Surface {
  /** Its members are what `require` takes. */
  modules: Target;
  globals: Target;
  reference: Reference;
  /** What a subject of the reference stands for, whether or not a path leads to it. */
  memberFor(subject: Documented): Member;
  /** An `api.json` has none. */
  code: ProjectCode | undefined;
  /** The name that `require` takes for a file, with whether a manifest gives it. */
  moduleIn(file: string): { name: string; isDeclared: boolean } | undefined;
}

export function createTarget(kind: Target["kind"], parts: Partial<Target> = {}): Target {
  return {
    kind,
    subject: undefined,
    members: () => new Map(),
    doubtAbout: () => undefined,
    isOpen: false,
    calls: () => [],
    objects: () => [],
    origin: undefined,
    outsideParents: [],
    isCoded: false,
    ...parts,
  };
}

/** Computes a value when it is first asked for. Targets lead to each other in circles. */
export function once<Result>(compute: () => Result): () => Result {
  let result: [Result] | undefined;
  return () => {
    result ??= [compute()];
    return result[0];
  };
}
