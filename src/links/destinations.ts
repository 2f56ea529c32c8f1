import { posix } from "node:path";
import type { ProjectFiles } from "../files/project-files.ts";
import { isIndex } from "../guides/addresses.ts";
import { type Documents, isPublishable } from "../guides/documents.ts";
import { nearNames } from "../model/nearest.ts";
import type { Guide, Project } from "../model/project.ts";
import { decoded, isExternal, isSafeExternal, splitUrl } from "../model/urls.ts";
import { isGuideFile } from "../sources/conventions.ts";
import type { Linker, Scope } from "./linker.ts";
import type { Outcome } from "./outcome.ts";
import { resolveReference } from "./references.ts";
import { SplitManual } from "./split-manual.ts";

/** Where a piece of prose stands. */
export interface Origin {
  file: string;
  scope: Scope;
  guide?: Guide;
}

/** GitHub and Material for MkDocs show an image that ends so in one theme only. */
const THEME_MARK = /^(?:gh-(?:dark|light)-mode-only|only-(?:dark|light))$/;

function leftOut(reason: string): Outcome {
  const remedy = "Remove the link, or stop leaving the file out.";
  return {
    code: "link-left-out",
    problem: `leads to a file that ${reason} leaves out, so it is not published`,
    remedy,
  };
}

/** Resolves references and link destinations to URLs of the site. */
export class Destinations {
  readonly linker: Linker;
  readonly documents: Documents;
  readonly #files: ProjectFiles;
  readonly #repository: Project["repository"];
  readonly codePages: Map<string, string>;
  readonly #splitManual: SplitManual;
  readonly #codePagesByName: Map<string, [string, string][]>;

  /** `codePages` holds the pages that show a Lua file, by the file's path. */
  constructor(
    linker: Linker,
    documents: Documents,
    files: ProjectFiles,
    repository: Project["repository"],
    codePages: Map<string, string>,
  ) {
    this.linker = linker;
    this.documents = documents;
    this.#files = files;
    this.#repository = repository;
    this.codePages = codePages;
    this.#splitManual = new SplitManual(documents);
    this.#codePagesByName = Map.groupBy(codePages, ([path]) => posix.basename(path).toLowerCase());
  }

  codePagesNamed(name: string): [string, string][] {
    return this.#codePagesByName.get(name.toLowerCase()) ?? [];
  }

  reference(name: string, origin: Origin): Outcome {
    return resolveReference(name, origin, this);
  }

  /** The destination of a Markdown or HTML link. */
  link(destination: string, origin: Origin): Outcome {
    // Such a link names code, and never a heading of the guide that it stands in.
    if (destination.startsWith("lua://"))
      return this.reference(destination.slice("lua://".length), { file: origin.file, scope: origin.scope });
    if (destination === "" || (destination === "#" && !origin.guide)) return { url: destination };
    if (isExternal(destination))
      return isSafeExternal(destination) || destination.startsWith("data:image/") ? { url: destination } : {};
    const [path, anchor] = splitUrl(destination).map((part) => decoded(part.replace(/\?.*/, ""))) as [string, string];
    if (path === "") return origin.guide ? this.#toAnchor(origin.guide, anchor) : this.reference(anchor, origin);
    const beside = this.documents.fileLinks.beside(path, origin.file);
    const file = this.documents.fileLinks.find(path, origin.file, origin.guide !== undefined);
    if (file) return this.#toFile(file, anchor);
    const generated = this.#toGeneratedPage(path, anchor, origin);
    if (generated) return generated;
    // From a README, GitHub reads `../../issues` as a page of the repository.
    if (beside.startsWith("../../") && this.#repository) return { url: `${this.#repository.url}/${beside.slice(6)}` };
    const folder = posix.dirname(beside);
    const [near] = nearNames(posix.basename(beside), this.#files.namesIn(folder));
    // A whole folder of missing images is most likely made by the project's build.
    const habit = isPublishable(beside) && !this.#files.exists(folder) ? `links into ${folder}` : undefined;
    // So is a page of HTML; and what lies above the project may be on the site around it.
    const doubtful = near === undefined && (path.endsWith(".html") || beside.startsWith("../"));
    return {
      problem: "leads to no file of the project",
      near: near && posix.join(posix.dirname(path), near),
      habit,
      doubtful,
    };
  }

  inGuide(guide: Guide, written: string): Outcome {
    const page = guide.url || "./";
    if (written === "" || /^(?:top|readme)$/.test(written)) return { url: page, label: guide.title };
    const anchor = this.documents.anchorIn(guide, written);
    if (anchor)
      return {
        url: `${page}#${anchor}`,
        label: guide.headings.find((heading) => heading.anchor === anchor)?.text ?? written,
      };
    return {
      problem: `names no heading of ${guide.file}`,
      near: nearNames(written, this.documents.anchorsOf(guide))[0],
    };
  }

  #toAnchor(guide: Guide, anchor: string): Outcome {
    const own = this.inGuide(guide, anchor);
    const part = own.url === undefined && guide.url !== "" && this.#splitManual.partWith(anchor);
    return part ? this.inGuide(part, anchor) : own;
  }

  #toFile(target: string, anchor: string): Outcome {
    const { documents } = this;
    const index = this.#files.namesIn(target).find((name) => isIndex(name) && isGuideFile(name));
    const file = index ? posix.join(target, index) : target;
    const known = documents.guides.get(file);
    if (known) return this.inGuide(known, anchor);
    const code = this.codePages.get(file);
    if (code) return { url: code + (/^L\d+/.exec(anchor)?.[0].replace(/^/, "#") ?? "") };

    const isHidden = /(?:^|\/)\.(?!github\/)[^./]/.test(file) && !/\.(?:png|svg|gif|jpe?g|webp)$/i.test(file);
    const wouldPublish = !isHidden && (isGuideFile(file) || isPublishable(file));
    const reason = documents.leftOutBy(file);
    // Code that is only excluded from the site is still in the repository.
    if (reason && (wouldPublish || reason !== "`exclude`")) return leftOut(reason);
    if (wouldPublish && isGuideFile(file)) {
      const guide = documents.addGuide(file, "linked");
      if (guide) return this.inGuide(guide, anchor);
    }
    const url = wouldPublish ? documents.addAsset(file) : undefined;
    if (url) return { url: THEME_MARK.test(anchor) ? `${url}#${anchor}` : url };
    return this.#repository ? { url: this.#repository.files + file.split("/").map(encodeURIComponent).join("/") } : {};
  }

  /** A link written for another generator's site, such as `../modules/a.b.html#c` or `/api/Class`. */
  #toGeneratedPage(path: string, anchor: string, origin: Origin): Outcome | undefined {
    if (/^(?:\/[^/]+\/|\/|(?:\.\.\/)+)api\/?$/.test(path)) return { url: "modules/" };
    const name =
      /([^/]+)\.html$/.exec(path)?.[1] ??
      /(?:^|\/)api\/([^/]+)\/?$/.exec(path)?.[1] ??
      (origin.guide ? undefined : /^[\w.:]+$/.exec(path)?.[0]);
    if (!name) return undefined;
    const outcomes = [anchor && `${name}.${anchor}`, name].map((each) =>
      each ? this.reference(each, origin) : undefined,
    );
    return outcomes.find((outcome) => outcome?.url);
  }
}
