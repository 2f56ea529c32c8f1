import { posix } from "node:path";
import { isMarkdownFile } from "../files/paths.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import type { Documents } from "../guides/documents.ts";
import { isBuiltInType } from "../model/built-in-types.ts";
import { nearNames } from "../model/nearest.ts";
import type { Guide, Project } from "../model/project.ts";
import { isExternal, isSafeExternal, splitUrl } from "../model/urls.ts";
import type { Linker, Scope } from "./linker.ts";

/** Where a piece of prose stands. */
export interface Origin {
  file: string;
  scope: Scope;
  guide?: Guide;
}

/** A URL; or none, with the problem if the link is wrong and not merely outside the site. */
export type Outcome = { url: string } | { url?: undefined; problem?: string; near?: string | undefined };

/** Other generators serve these folders at the site's root. */
const STATIC_FOLDERS = [".moonwave/static", "static", "public", "docs/public", "docs"];

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Resolves references and link destinations to URLs of the site. */
export class Destinations {
  readonly linker: Linker;
  readonly #documents: Documents;
  readonly #files: ProjectFiles;
  readonly #repository: Project["repository"];
  readonly #codePages: Map<string, string>;

  /** `codePages` holds the pages that show a Lua file, by the file's path. */
  constructor(
    linker: Linker,
    documents: Documents,
    files: ProjectFiles,
    repository: Project["repository"],
    codePages: Map<string, string>,
  ) {
    this.linker = linker;
    this.#documents = documents;
    this.#files = files;
    this.#repository = repository;
    this.#codePages = codePages;
  }

  /** `@{name}`: an item, a guide or its section as `guide.md.Section`, an example, or the standard library. */
  reference(name: string, { scope, guide }: Origin): Outcome & { label?: string } {
    const [, file, section] = /^(.+?\.(?:md|markdown|lua))(?:[.#](.+))?$/i.exec(name) ?? [];
    const isNamed = (path: string) => path === file || path.endsWith(`/${file}`);
    const target = file ? [...this.#documents.guides.values()].find((each) => isNamed(each.file)) : undefined;
    if (target) return this.#inGuide(target, section ?? "");
    const sectionIn = (owner: Scope[number] | undefined, title: string) => {
      const found = owner?.sections.find((each) => each.title.replace(/\W/g, "_") === title);
      return owner && found && `${splitUrl(owner.url)[0]}#${found.anchor}`;
    };
    const url =
      this.linker.referenceUrl(name, scope) ??
      (file && [...this.#codePages].find(([path]) => isNamed(path))?.[1]) ??
      sectionIn(scope.at(-1), name) ??
      sectionIn(this.linker.find(name.replace(/\.[^.]*$/, ""), scope), name.replace(/.*\./, ""));
    if (url) return { url };
    // `@{nil}` and a Unix manual page such as `chmod(2)` are right, though there is nothing to link to.
    if (isBuiltInType(name) || /^(?:true|false|[\w.-]+\([1-8]\w?\))$/.test(name)) return {};
    const own = guide && this.#inGuide(guide, name);
    return own?.url ? own : { problem: "names nothing that is documented", near: this.linker.suggestion(name, scope) };
  }

  /** The destination of a Markdown or HTML link. */
  link(destination: string, origin: Origin): Outcome {
    if (destination.startsWith("lua://")) return this.reference(destination.slice("lua://".length), origin);
    if (destination === "") return { url: destination };
    if (isExternal(destination))
      return isSafeExternal(destination) || destination.startsWith("data:image/") ? { url: destination } : {};
    const [path, anchor] = splitUrl(destination).map((part) => decoded(part.replace(/\?.*/, ""))) as [string, string];
    if (path === "") return origin.guide ? this.#inGuide(origin.guide, anchor) : this.reference(anchor, origin);
    const beside = posix
      .join(path.startsWith("/") ? "." : posix.dirname(origin.file), `./${path}`)
      .replace(/(?<=.)\/$/, "");
    const served = path.startsWith("/") ? STATIC_FOLDERS.map((folder) => posix.join(folder, beside)) : [];
    const candidates = [
      beside,
      `${beside.replace(/\.html$/, "")}.md`,
      ...served,
      ...(origin.guide ? [] : [posix.normalize(path)]),
    ];
    const file = candidates.find(
      (each) => this.#files.exists(each) && (!each.startsWith("../") || this.#documents.guides.has(each)),
    );
    if (file) return this.#toFile(file, anchor);
    const generated = this.#toGeneratedPage(path, anchor, origin);
    if (generated) return generated;
    // From a README, GitHub reads `../../issues` as a page of the repository.
    if (beside.startsWith("../../") && this.#repository) return { url: `${this.#repository.url}/${beside.slice(6)}` };
    const [near] = nearNames(posix.basename(beside), this.#files.namesIn(posix.dirname(beside)));
    return { problem: "leads to no file of the project", near: near && posix.join(posix.dirname(path), near) };
  }

  #inGuide(guide: Guide, written: string): Outcome & { label?: string } {
    const page = guide.url || "./";
    if (written === "" || /^(?:top|readme)$/.test(written)) return { url: page, label: guide.title };
    const anchor = this.#documents.anchorIn(guide, written);
    if (anchor)
      return {
        url: `${page}#${anchor}`,
        label: guide.headings.find((heading) => heading.anchor === anchor)?.text ?? written,
      };
    return {
      problem: `names no heading of ${guide.file}`,
      near: nearNames(written, this.#documents.anchorsOf(guide))[0],
    };
  }

  #toFile(file: string, anchor: string): Outcome {
    const documents = this.#documents;
    const index = this.#files.namesIn(file).find((name) => /^(?:readme|index)\.md$/i.test(name));
    const page = index ? posix.join(file, index) : file;
    const isHidden = /(?:^|\/)\.(?!github\/)[^./]/.test(page);
    const guide =
      documents.guides.get(page) ??
      (isMarkdownFile(page) && !isHidden ? documents.addGuide(page, "linked") : undefined);
    if (guide) return this.#inGuide(guide, anchor);
    const code = this.#codePages.get(file);
    const url = code
      ? code + (/^L\d+/.exec(anchor)?.[0].replace(/^/, "#") ?? "")
      : isHidden && !/\.(?:png|svg|gif|jpe?g)$/i.test(file)
        ? undefined
        : documents.addAsset(file);
    if (url) return { url };
    return this.#repository ? { url: this.#repository.files + file.split("/").map(encodeURIComponent).join("/") } : {};
  }

  /** A link written for another generator's site, such as `../modules/a.b.html#c` or `/api/Class`. */
  #toGeneratedPage(path: string, anchor: string, origin: Origin): Outcome | undefined {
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
