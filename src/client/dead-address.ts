import { decoded } from "../model/urls.ts";

/** The key under which a switch of versions keeps what the reader was looking at. */
export const SOUGHT_IN_VERSION = "moonbook-sought";

/** Browsers know `#top` themselves, and a line of a source file has no name to look for. */
const NAMES_NOTHING = /^(?:|top|L\d+(?:-L?\d+)?)$/;

/** A version that lacks an item says so, and must not offer another of its name. */
function comesFromVersionSwitch(): boolean {
  try {
    return sessionStorage.getItem(SOUGHT_IN_VERSION) !== null;
  } catch {
    return false;
  }
}

/** Loads the code that finds a new place only for a reader whose address leads nowhere. */
export function mendDeadAddress(): void {
  const anchor = decoded(location.hash.slice(1));
  if (document.querySelector("[data-missing-page]")) {
    const isAskedFor = /\/404(?:\.html)?$/.test(location.pathname);
    if (!isAskedFor) import("./moved.ts").then((moved) => moved.followMissingPage(anchor));
    return;
  }
  const isThere = document.getElementById(anchor) ?? document.getElementsByName(anchor)[0];
  if (isThere || NAMES_NOTHING.test(anchor) || comesFromVersionSwitch()) return;
  import("./moved.ts").then((moved) => moved.followUnknownAnchor(anchor));
}
