import { posix } from "node:path";
import { docusaurusPath, isIndex } from "../../guides/addresses.ts";
import type { Loaded } from "../../load-project.ts";
import { frontMatterOf } from "../../markdown/front-matter.ts";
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

/** The pages that Moonwave makes of a project with a `moonwave.toml`: one for each class, and the guides. */
export function moonwavePages({ project, config, files }: Loaded): OldPage[] {
  if (!config.publishes.moonwave) return [];
  const classes = allSubjects(project.modules)
    .map(({ subject }) => subject)
    .filter((subject) => hasOwnPage(subject) && (subject.documented || subject.kind === "class"));
  return [
    { path: "api/index.html", url: "modules/", anchors: [] },
    ...classes.map((owner) => ({
      path: `api/${idOf(owner)}/index.html`,
      url: owner.url,
      anchors: [
        ...owner.items.map(({ name, url }): OldAnchor => [name, url]),
        ...headingAnchors(owner, (title) => MOONWAVE_HEADINGS[title]),
      ],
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

/** The pages that MkDocs makes of the guides in its `docs_dir`. */
export function mkdocsPages({ project, config: { mkdocs } }: Loaded): OldPage[] {
  if (!mkdocs) return [];
  return project.guides.flatMap(({ file, url, headings }) => {
    const inner = posix.relative(mkdocs.folder, file);
    if (inner.startsWith("../")) return [];
    const ownPath = inner.replace(/\.\w+$/, mkdocs.hasFolderUrls ? "/index.html" : ".html");
    return {
      path: isIndex(inner) ? posix.join(posix.dirname(inner), "index.html") : ownPath,
      url,
      anchors: headings.map(({ text, anchor }): OldAnchor => [mkdocsAnchor(text), `${url}#${anchor}`]),
    };
  });
}

/** A manual that is written in HTML was a site already, with its folder as the root. */
export function htmlPages({ project }: Loaded): OldPage[] {
  return project.guides
    .filter(({ file }) => /\.html?$/i.test(file))
    .map(({ file, url }) => ({ path: file.replace(/^docs?\//, ""), url, anchors: [] }));
}
