import type { Guide, GuideBranch } from "../model/project.ts";
import { titleFromFile } from "./documents.ts";

/** The guides of a folder go below its README or index, or else below its name. */
export function guideTree(guides: Guide[]): GuideBranch[] {
  const top: GuideBranch = { label: "", url: null, children: [] };
  const branches = new Map([["", top]]);
  const branchFor = (folders: string[]): GuideBranch => {
    const known = branches.get(folders.join("/"));
    if (known) return known;
    const branch: GuideBranch = { label: titleFromFile(`${folders.at(-1)}.md`), url: null, children: [] };
    branches.set(folders.join("/"), branch);
    branchFor(folders.slice(0, -1)).children.push(branch);
    return branch;
  };
  for (const { file, title, url } of guides) {
    const branch = branchFor(
      file
        .replace(/^(?:\.\.\/)+/, "")
        .split("/")
        .slice(1, -1),
    );
    if (branch !== top && branch.url === null && /\/(?:readme|index)\.\w+$/i.test(file))
      Object.assign(branch, { label: title, url });
    else branch.children.push({ label: title, url, children: [] });
  }
  return top.children;
}
