/** For each page of the site, by its URL: the anchors that it once had, each with the address that replaces it. */
export type MovedAnchors = Record<string, [anchor: string, address: string][]>;

export const MOVED_ANCHORS_FILE = "assets/moved.json";
