import type { Documented } from "../model/api.ts";
import type { Placed } from "../model/walk.ts";
import type { FoundEntry } from "./find.ts";
import type { Head } from "./head.ts";

/** A subject with the entry that describes it. */
export interface Entry extends Placed {
  /** What the subject is a second name for, or else the subject itself. */
  original: Documented;
  found: FoundEntry;
  /** Those of the entry's heads that name this subject. */
  heads: Head[];
  /** Whether the subject has a documentation comment, which wins over the entry. */
  isCommented: boolean;
}
