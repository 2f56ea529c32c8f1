import { posix } from "node:path";
import { docusaurusPath, mkdocsFile } from "../../guides/addresses.ts";
import type { Loaded } from "../../load-project.ts";
import { frontMatterOf } from "../../markdown/front-matter.ts";
import type { Guide } from "../../model/project.ts";
import { allSubjects, hasOwnPage, idOf } from "../../model/walk.ts";
import { headingAnchors, type OldAnchor, type OldPage } from "./old-page.ts";

/** Moonwave's headings, by the titles of the groups that hold the same things. */
const MOONWAVE_HEADINGS: Record<string, string> = {
  Types: "types",
  Fields: "properties",
  Constructors: "functions",
  Functions: "functions",
  Methods: "functions",
};

/** The pages that Moonwave makes of a project: one for each class, and the guides. */
export function moonwavePages({ project, config, files }: Loaded): OldPage[] {
  const subjects = allSubjects(project.modules).map(({ subject }) => subject);
  // Moonwave needs no settings, so its comments may be the only sign of it.
  if (!config.publishes.moonwave && !subjects.some(({ dialect }) => dialect === "moonwave")) return [];
  const classes = subjects.filter((subject) => hasOwnPage(subject) && (subject.documented || subject.kind === "class"));
  return [
    { path: "api/index.html", url: "modules/", anchors: [] },
    ...classes.map((owner) => ({
      path: `api/${idOf(owner)}/index.html`,
      url: owner.url,
      anchors: headingAnchors(owner, (title) => MOONWAVE_HEADINGS[title]),
    })),
    ...project.guides
      .filter(({ file }) => /^(?:docs\/|pages\/|CHANGELOG\.md$)/.test(file))
      .map(({ file, url }) => ({
        path: posix.join(docusaurusPath(file, frontMatterOf(files.peek(file) ?? "")), "index.html"),
        url,
        anchors: [],
      })),
  ];
}

/** MkDocs drops accents and other scripts from a heading's anchor, and joins runs of blanks and hyphens. */
function mkdocsAnchor(title: string): string {
  return title
    .normalize("NFKD")
    .replace(/[^\w\s-]/g, "")
    .trim()
    .toLowerCase()
    .replace(/[-\s]+/g, "-");
}

/** Python-Markdown numbers a repeated or empty anchor from `_1` on. */
function mkdocsAnchors({ url, headings }: Guide): OldAnchor[] {
  const taken = new Set([""]);
  const lastNumbers = new Map<string, number>();
  return headings.map(({ text, anchor }) => {
    let old = mkdocsAnchor(text);
    const [, stem = old, written = "0"] = /^(.*)_(\d{1,9})$/.exec(old) ?? [];
    for (let number = Math.max(Number(written), lastNumbers.get(stem) ?? 0) + 1; taken.has(old); number++) {
      old = `${stem}_${number}`;
      lastNumbers.set(stem, number);
    }
    taken.add(old);
    return [old, `${url}#${anchor}`];
  });
}

/** The pages that MkDocs makes of the guides in its `docs_dir`. */
export function mkdocsPages({ project, config: { mkdocs } }: Loaded): OldPage[] {
  if (!mkdocs) return [];
  // Where a folder has both, MkDocs publishes `index.md` and not `README.md`.
  const isReadme = ({ file }: Guide) => Number(posix.basename(file).startsWith("README."));
  return project.guides
    .toSorted((left, right) => isReadme(left) - isReadme(right))
    .flatMap((guide) => {
      const inner = posix.relative(mkdocs.folder, guide.file);
      if (inner.startsWith("../")) return [];
      return { path: mkdocsFile(inner, mkdocs.hasFolderUrls), url: guide.url, anchors: mkdocsAnchors(guide) };
    });
}

/** A manual that is written in HTML was a site already, with its folder as the root. */
export function htmlPages({ project }: Loaded): OldPage[] {
  return project.guides
    .filter(({ file }) => /\.html?$/i.test(file))
    .map(({ file, url }) => ({ path: file.replace(/^docs?\//, ""), url, anchors: [] }));
}
