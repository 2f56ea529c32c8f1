import type { Loaded } from "../../load-project.ts";
import { splitUrl } from "../../model/urls.ts";
import { allSubjects } from "../../model/walk.ts";
import type { OldAnchor, OldPage } from "./old-page.ts";

/** Where earlier releases of moonbook put the things that have since got a better name or owner. */
export function formerPages({ project }: Loaded): OldPage[] {
  const moves = allSubjects(project.modules).flatMap(({ subject: { formerUrls = [], url } }) =>
    formerUrls.map((former) => ({ former: splitUrl(former), url })),
  );
  return [...Map.groupBy(moves, ({ former: [page] }) => page)].map(([page, own]) => ({
    path: `${page}index.html`,
    url: own.find(({ former: [, anchor] }) => anchor === "")?.url ?? splitUrl(own[0]?.url ?? "")[0],
    anchors: own.flatMap(({ former: [, anchor], url }): OldAnchor[] => (anchor ? [[anchor, url]] : [])),
  }));
}
