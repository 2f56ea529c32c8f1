import type { Finding } from "../model/diagnostic.ts";

/** Where a link or a reference leads. With no `url` and no `problem`, it is right but has no place to link to. */
export interface Outcome extends Partial<Pick<Finding, "code" | "remedy" | "doubtful" | "habit">> {
  url?: string | undefined;
  /** The text that the link should have, where that is not the name itself. */
  label?: string | undefined;
  /** Completes "The link `x` …". */
  problem?: string;
  /** What the author may have meant. */
  near?: string | undefined;
}
