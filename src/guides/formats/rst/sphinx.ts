import { posix } from "node:path";
import picomatch from "picomatch";
import type { NavEntry } from "../../../config/foreign-settings.ts";
import { findFiles } from "../../../sources/find.ts";
import { isRstFile } from "../../../sources/guide-formats.ts";
import { mayInclude } from "../../../sources/left-out.ts";
import type { GuideSource } from "../../flavours/source.ts";
import { describedIn } from "./objects.ts";
import { readRstPage } from "./page.ts";
import { allNodes, type Directive, type Node, normalName } from "./tree.ts";

/** A place that a role can lead to. */
export interface Place {
  file: string;
  anchor: string;
  /** In reStructuredText. */
  title?: string | undefined;
}

const SETTING = /^(\w+) *= *u?(["'])([^"'\n]*)\2/gm;
export const TITLED_TARGET = /^([\s\S]*\S)\s*<([^<>]+)>$/;

/** The anchor that Docutils makes of a name. */
export const anchorFor = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, "-")
    .replace(/^-|-$/g, "");

/** The pages below one folder, which refer to each other by label, by name and by path. `conf.py` is never run. */
export class SphinxProject {
  readonly root: string;
  /** The settings of `conf.py` that are plain strings. */
  readonly settings: Map<string, string>;
  readonly #source: GuideSource;
  readonly #pages = new Map<string, Node[]>();
  readonly #titles = new Map<string, string | undefined>();
  readonly #labels = new Map<string, Place>();
  /** By the full name, and by each end of it. A name that fits several is null. */
  readonly #objects = new Map<string, Place | null>();

  constructor(root: string, source: GuideSource) {
    const { files } = source;
    this.root = root;
    this.#source = source;
    const conf = posix.join(root, "conf.py");
    const settings = ((files.exists(conf) && files.read(conf)) || "").matchAll(SETTING);
    this.settings = new Map([...settings].map(([, key = "", , value = ""]) => [key, value]));
    const skips = (_: string, isFolder: boolean) => isFolder && root === "." && !files.exists(conf);
    const suffix = this.settings.get("source_suffix") ?? ".rst";
    const accepts = (file: string) => isRstFile(file) || file.endsWith(suffix);
    const pages = findFiles(files, [root], { exclude: [], accepts, skips });
    // A page's problems are reported when it is converted, since it may never be.
    for (const file of pages.filter((page) => mayInclude(page, source)))
      this.add(file, readRstPage(files.read(file) ?? "", root, { ...source, file, report: () => {} }));
  }

  add(file: string, nodes: Node[]): void {
    if (this.#pages.has(file)) return;
    const all = allNodes(nodes);
    this.#pages.set(file, all);
    this.#titles.set(file, all.find((node) => node.kind === "section")?.title);
    let labels: Place[] = [];
    for (const node of all) {
      if (node.kind === "target" && node.address === "") {
        const place = { file, anchor: anchorFor(node.name) };
        labels.push(place);
        // A page that another includes has its labels in both.
        if (!this.#labels.has(normalName(node.name))) this.#labels.set(normalName(node.name), place);
        continue;
      }
      if (node.kind === "section") for (const place of labels) place.title = node.title;
      labels = [];
    }
    for (const { name } of [...describedIn(nodes).values()].flat()) {
      const parts = name.split(/[.:]/);
      for (const end of parts.map((_, index) => parts.slice(index).join("."))) {
        const known = this.#objects.get(end);
        if (known === undefined) this.#objects.set(end, { file, anchor: name });
        else if (known?.anchor !== name) this.#objects.set(end, null);
      }
    }
  }

  label(name: string): Place | undefined {
    return this.#labels.get(normalName(name));
  }

  /** As in Sphinx, a name is looked for in the current class and module first. */
  object(name: string, owner: string): Place | undefined {
    const parts = owner.split(".");
    const names = [...parts.map((_, index) => [...parts.slice(0, parts.length - index), name].join(".")), name];
    return names.map((each) => this.#objects.get(each.replaceAll(":", "."))).find(Boolean) ?? undefined;
  }

  pathOf(name: string, from: string): string {
    return posix.join(name.startsWith("/") ? this.root : posix.dirname(from), name);
  }

  /** A page by its name, which lacks its extension. */
  page(name: string, from: string): Place {
    const path = this.pathOf(name, from);
    const found = [`${path}.rst`, `${path}.md`, `${path}.txt`, path].find((each) =>
      this.#source.files.stat(each)?.isFile(),
    );
    return { file: found ?? `${path}.rst`, anchor: "", title: this.#titles.get(found ?? "") };
  }

  /** What a `toctree` lists. An entry that leads to another site has its address as its file. */
  listedBy({ body, options }: Directive, from: string): (Place & { label: string | undefined })[] {
    const entries = body.flatMap(({ text }) => {
      const [, label, name = text.trim()] = TITLED_TARGET.exec(text.trim()) ?? [];
      if (["", "self", "genindex", "modindex", "search"].includes(name)) return [];
      if (/^\w+:\/\//.test(name)) return [{ label: label ?? name, file: name, anchor: "" }];
      if (!options.has("glob") || !/[*?[]/.test(name)) return [{ label, ...this.page(name, from) }];
      const fits = picomatch(`${this.pathOf(name, from)}.rst`);
      const pages = [...this.#pages.keys()].filter((file) => file !== from && fits(file));
      return pages.map((file) => ({ label, file, anchor: "", title: this.#titles.get(file) }));
    });
    return [...new Map(entries.map((entry) => [entry.file, entry])).values()];
  }

  /** The pages as the `toctree`s arrange them, from the first page down. */
  contents(): NavEntry[] {
    const seen = new Set<string>();
    const below = (file: string): NavEntry[] => {
      if (seen.has(file)) return [];
      seen.add(file);
      const trees = (this.#pages.get(file) ?? []).flatMap((node) =>
        node.kind === "directive" && node.name === "toctree" ? node : [],
      );
      return trees.map((tree) => ({
        label: trees.length > 1 ? tree.options.get("caption")?.replace(/:$/, "") : undefined,
        children: this.listedBy(tree, file).map((entry) => ({
          label: entry.label,
          file: entry.file,
          children: below(entry.file),
        })),
      }));
    };
    const first = this.page(`/${this.settings.get("root_doc") ?? this.settings.get("master_doc") ?? "index"}`, "").file;
    const children = below(first);
    return children.length > 0 ? [{ file: first, children: [] }, ...children] : [];
  }
}
