import { posix } from "node:path";
import type { Loaded } from "../../load-project.ts";
import { sphinxRootOf } from "../../sources/sphinx-root.ts";
import type { OldAnchor, OldPage } from "./old-page.ts";

/** VitePress writes a hyphen for each run of blanks and punctuation, and starts no anchor with a digit. */
function vitepressAnchor(title: string): string {
  return title
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\p{L}\d]+/gu, "-")
    .replace(/^-|-$/g, "")
    .replace(/^\d/, "_$&")
    .toLowerCase();
}

/** Docutils keeps only ASCII letters and digits, and starts an anchor with a letter. */
function sphinxAnchor(title: string): string {
  return vitepressAnchor(title.replace(/[^\p{ASCII}\p{Script=Latin}]/gu, " ")).replace(/^[^a-z]+/, "");
}

function pagesIn(folder: string, { project }: Loaded, anchorOf: (title: string) => string): OldPage[] {
  return project.guides.flatMap(({ file, url, headings }) => {
    const inner = posix.relative(`/${folder}`, `/${file}`);
    if (inner.startsWith("../") || url === "") return [];
    const anchors = headings.map(({ text, anchor }): OldAnchor => [anchorOf(text), `${url}#${anchor}`]);
    return { path: inner.replace(/\.\w+$/, ".html"), url, anchors };
  });
}

/** VitePress writes `a/b.md` as `a/b.html`, which hosts also serve as `a/b`. */
export function vitepressPages(loaded: Loaded): OldPage[] {
  const site = loaded.config.vitepress;
  return site ? pagesIn(site.folder, loaded, vitepressAnchor) : [];
}

/** Sphinx does the same, from the folder of its `conf.py`. */
export function sphinxPages(loaded: Loaded): OldPage[] {
  const page = loaded.project.guides.find(({ file, listed }) => listed && file.endsWith(".rst"));
  const root = page && sphinxRootOf(page.file, loaded.files);
  return root ? pagesIn(root, loaded, sphinxAnchor) : [];
}
