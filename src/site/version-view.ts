import { encodePath } from "../render/context.ts";

/** One of the sites that `build --versions` makes. */
export interface VersionSite {
  label: string;
  /** The address of its home page. */
  root: string;
  /** The URLs of its pages, as a set that JSON can hold. */
  pages: Record<string, true>;
}

export interface VersionView {
  label: string;
  /** Whether the page is a release's, and not the working tree's. */
  isOld: boolean;
  /** The address of the newest version that has this page. */
  newest: string;
  /** Newest first. Each leads to the same page, or to the home page of a version that lacks it. */
  choices: { label: string; href: string; hasPage: boolean; isCurrent: boolean }[];
  changesHref: string;
}

export const CHANGES_URL = "changes/";

/** The versions as one page shows them. `sites` starts with the working tree's, and `root` is the page's own site. */
export function versionView(sites: VersionSite[], root: string, url: string): VersionView {
  const choices = sites.map((site) => {
    const hasPage = Object.hasOwn(site.pages, url);
    return {
      label: site.label,
      href: site.root + (hasPage ? encodePath(url) : ""),
      hasPage,
      isCurrent: site.root === root,
    };
  });
  const latestRoot = sites[0]?.root ?? root;
  return {
    label: choices.find(({ isCurrent }) => isCurrent)?.label ?? "",
    isOld: root !== latestRoot,
    newest: choices.find(({ hasPage }) => hasPage)?.href ?? root + encodePath(url),
    choices,
    changesHref: latestRoot + CHANGES_URL,
  };
}
