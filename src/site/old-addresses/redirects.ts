import type { Loaded } from "../../load-project.ts";
import { MOVED_ANCHORS_FILE, type MovedAnchors } from "../../model/moved-anchors.ts";
import { isForbiddenOnWindows, splitUrl } from "../../model/urls.ts";
import { allSubjects } from "../../model/walk.ts";
import type { FileSet } from "../../output/publish.ts";
import { encodePath } from "../../render/context.ts";
import { Html, html } from "../../render/html.ts";
import { formerPages } from "./former.ts";
import { ldocPages } from "./ldoc.ts";
import { sphinxPages, vitepressPages } from "./manual-sites.ts";
import type { OldPage } from "./old-page.ts";
import { htmlPages, mkdocsPages, moonwavePages } from "./site-generators.ts";

const EARLIER_SITES = [formerPages, ldocPages, moonwavePages, mkdocsPages, vitepressPages, sphinxPages, htmlPages];

/** Names come from the user's comments and settings, and must stay inside the site on any file system. */
const SAFE_PATH = /^(?:[\p{L}\d_][\p{L}\p{M}\d_ .+-]{0,100}(?:\/|$))+$/u;

/** Looks an anchor up as `src/client/moved.ts` does. A server never sees an anchor, so only a script can. */
const FORWARD = `
let anchor = location.hash.slice(1);
try { anchor = decodeURIComponent(anchor); } catch {}
const found = anchors.get(anchor) ?? anchors.get(anchor.split(/[.:]/).pop());
location.replace(found ?? (page.includes("#") ? page : page + location.hash));`;

function inScript(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

function forwardingPage(title: string, page: string, anchors: [string, string][]): string {
  const script = new Html(`const page = ${inScript(page)}, anchors = new Map(${inScript(anchors)});${FORWARD}`);
  return html`<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Moved | ${title}</title>
    <link rel="canonical" href="${page}"><script>${script}</script>
    <noscript><meta http-equiv="refresh" content="0; url=${page}"></noscript></head>
    <body><p>This page has <a href="${page}">moved</a>.</p></body></html>`.markup;
}

/**
 * Keeps the addresses of earlier sites working, with no server rule: a page that forwards for each one that has gone,
 * and one list of the anchors that have left a page that is still there. `address` gives a page's path on the server.
 */
export function redirectFiles(loaded: Loaded, address: (url: string) => string): FileSet {
  const { project } = loaded;
  const href = (url: string) => {
    const [page, anchor] = splitUrl(url);
    return address(page) + (anchor && `#${encodePath(anchor)}`);
  };
  const table = (pages: OldPage[]) => [
    ...new Map(pages.flatMap(({ anchors }) => anchors.map(([anchor, url]) => [anchor, href(url)] as const)).reverse()),
  ];
  const subjects = allSubjects(project.modules).map(({ subject }) => subject);
  const living = new Set(["", ...[...subjects, ...project.guides].map(({ url }) => url)]);
  const oldPages = EARLIER_SITES.flatMap((pagesOf) => pagesOf(loaded)).filter(
    ({ path }) => SAFE_PATH.test(path) && !isForbiddenOnWindows(path),
  );

  const files: FileSet = new Map();
  const moved: MovedAnchors = {};
  // File systems that are blind to case can hold only one of `list.html` and `List.html`.
  for (const pages of Map.groupBy(oldPages, ({ path }) => path.toLowerCase()).values()) {
    const [{ path, url }] = pages as [OldPage];
    const pageUrl = path.replace(/(?<=^|\/)index\.html$/, "");
    if (living.has(pageUrl)) moved[pageUrl] = table(pages);
    else files.set(path, () => forwardingPage(project.title, href(url), table(pages)));
  }
  return files.set(MOVED_ANCHORS_FILE, () => JSON.stringify(moved));
}
