import type { Documented } from "../../model/api.ts";
import { groupsOf } from "../../model/groups.ts";
import { splitUrl } from "../../model/urls.ts";

/** A page of an earlier site. */
export interface OldPage {
  /** Its file, from the site's root. */
  path: string;
  /** The URL that takes its place. An anchor that is not listed goes along as it is. */
  url: string;
  /** Old anchors with their URLs. The first of a name counts. */
  anchors: [anchor: string, url: string][];
}

/** The headings of a module's or a class's page, by the anchors that another tool makes of their titles. */
export function headingAnchors(owner: Documented, anchorOf: (title: string) => string): OldPage["anchors"] {
  const [page] = splitUrl(owner.url);
  return groupsOf(owner).map(({ title, anchor }) => [anchorOf(title), `${page}#${anchor}`]);
}
