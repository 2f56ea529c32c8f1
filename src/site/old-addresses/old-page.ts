import type { Documented } from "../../model/api.ts";
import { groupsOf } from "../../model/groups.ts";
import { splitUrl } from "../../model/urls.ts";

export type OldAnchor = [anchor: string, url: string];

/** A page of an earlier site. */
export interface OldPage {
  /** Its file, from the site's root. */
  path: string;
  /** The URL that takes its place. An anchor that is not listed goes along as it is. */
  url: string;
  /** Old anchors with their URLs. The first of a name counts. */
  anchors: OldAnchor[];
}

/** The headings of a module's or a class's page, by the anchors that another tool makes of their titles. */
export function headingAnchors(owner: Documented, anchorOf: (title: string) => string | undefined): OldAnchor[] {
  const [page] = splitUrl(owner.url);
  return groupsOf(owner).flatMap(({ title, anchor }): OldAnchor[] => {
    const old = anchorOf(title);
    return old ? [[old, `${page}#${anchor}`]] : [];
  });
}
