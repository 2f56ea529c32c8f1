import type { ContentsEntry, PageKind } from "../render/page.ts";
import type { NavEntry } from "./navigation.ts";
import type { VersionView } from "./version-view.ts";

export interface Anchor {
  text: string;
  href: string;
}

/** What the layout and each replaceable component get as `view`. Every address is ready for use. */
export interface PageView {
  kind: PageKind;
  title: string;
  description: string;
  canonical: string | null;
  /** The page as Markdown, if it has such a form. */
  markdownHref: string | null;
  /** The page's own content, as safe HTML. */
  body: string;
  breadcrumbs: Anchor[];
  contents: ContentsEntry[];
  sidebar: (NavEntry & { key: string })[];
  /** In a preview: what keeps the page from being complete. */
  problems: { where: string; message: string; excerpt: string }[];
  /** On a site that is built with its releases. */
  version?: VersionView | undefined;
  site: {
    title: string;
    /** The address of the home page, ending in a slash. */
    root: string;
    logo: string | null;
    icon: string;
    links: Anchor[];
    stylesheets: string[];
    script: string;
    /** The address of the list of installed packages, on a site that has them or is one of them. */
    packagesRoot?: string | undefined;
  };
}
