import type { GuideBranch } from "./project.ts";

/** Where a branch of any navigation tree leads: to its own page, or else to the first one in it. */
export function firstUrl({ url, children: [first] }: GuideBranch): string {
  return url ?? (first ? firstUrl(first) : "");
}
