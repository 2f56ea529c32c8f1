import { MOVED_ANCHORS_FILE, type MovedAnchors } from "../model/moved-anchors.ts";
import { fetchJson, siteRoot } from "./dom.ts";

/** Takes a reader who comes for an anchor that this page no longer has to its new place. */
export async function followMovedAnchor(): Promise<void> {
  try {
    const anchor = decodeURIComponent(location.hash.slice(1));
    if (anchor === "" || document.getElementById(anchor)) return;
    const page = decodeURIComponent(location.pathname.slice(siteRoot.pathname.length)).replace(/index\.html$/, "");
    const anchors = new Map((await fetchJson<MovedAnchors>(MOVED_ANCHORS_FILE))[page]);
    const address = anchors.get(anchor) ?? anchors.get(anchor.replace(/.*[.:]/, ""));
    if (address) location.replace(address);
  } catch {
    // The anchor is malformed or the list is out of reach, so the top of the page will do.
  }
}
