import { posix } from "node:path";
import { findConfigLd } from "../../config/config-ld.ts";
import { evaluateConfigLd } from "../../config/ldoc-script.ts";
import { relativePath } from "../../files/paths.ts";
import type { Loaded } from "../../load-project.ts";
import type { Documented, Item } from "../../model/api.ts";
import type { Guide } from "../../model/project.ts";
import { splitUrl } from "../../model/urls.ts";
import { allSubjects, idOf, isItem, lastPart, type Placed, standsAlone } from "../../model/walk.ts";
import { type Constant, fieldOf, stringsOf } from "../../values/constant.ts";
import { headingAnchors, type OldAnchor, type OldPage } from "./old-page.ts";

/** LDoc keeps each kind of page in a folder, named after the kind's title. */
const TITLES = {
  module: "Modules",
  script: "Scripts",
  classmod: "Classes",
  topic: "Topics",
  example: "Examples",
  file: "Source",
};
/** Where the new page groups its items otherwise, these lead to its top. */
const HEADINGS = ["Functions", "Tables", "Fields", "Methods", "Metamethods", "Local_Functions"];
const DECLARATION = /^[ \t/*-]*(?:@(\w+)|(\w+):)[ \t]+([\w./-]+)/gm;
const MODULE_CALL = /^module *\(? *["']([\w.-]+)["']/m;

/** A module as LDoc knows it: what is in it is what its files declare. */
interface LdocModule {
  kind: string;
  name: string;
  files: string[];
}

/** LDoc puts `_` for each byte that is no letter or digit. */
function ldocAnchor(title: string): string {
  return Buffer.from(title.trim())
    .toString("latin1")
    .replace(/[^a-zA-Z\d]/g, "_");
}

/** The name of a file with no `@module`: its path from the first of the sources, or from the package's parent. */
function inferredName(file: string, { config, files }: Loaded, written: Constant): string {
  const [first = "."] = config.sources ?? [];
  const folder = files.stat(first)?.isFile() ? posix.dirname(first) : first;
  const holdsPackage = written === ".." || written === files.folderName(folder);
  const path = relativePath(files.absolute(holdsPackage ? `${folder}/..` : folder), files.absolute(file));
  return path.replace(/(?:\/init)?\.\w+$/, "").replaceAll("/", ".");
}

function ldocModules(loaded: Loaded, kinds: Set<string>, packageSetting: Constant): LdocModule[] {
  const modules = new Map<string, LdocModule>();
  for (const { file } of loaded.project.files) {
    const text = loaded.files.peek(file) ?? "";
    const declared = [...text.matchAll(DECLARATION)].flatMap(([, tag, colonTag, name = ""]) => {
      const kind = (tag ?? colonTag ?? "").replace("submodule", "module");
      return kinds.has(kind) ? { kind, name } : [];
    });
    const inferred = () => MODULE_CALL.exec(text)?.[1] ?? inferredName(file, loaded, packageSetting);
    for (const { kind, name } of declared.length > 0 ? declared : [{ kind: "module", name: inferred() }]) {
      const module = modules.get(`${kind} ${name}`) ?? { kind, name, files: [] };
      module.files.push(file);
      modules.set(`${kind} ${name}`, module);
    }
  }
  return [...modules.values()];
}

/** An anchor that is not listed is looked up by its last part, so `M.open` and `Door:open` both find `open`. */
function itemAnchors(placed: Placed[]): OldAnchor[] {
  const items = placed
    .filter((each): each is Placed<Item> => isItem(each.subject))
    .sort((left, right) => left.owners.length - right.owners.length);
  const bare = items.filter(standsAlone).map(({ subject }): OldAnchor => [subject.name, subject.url]);
  const counts = Map.groupBy(items, ({ subject }) => subject.name);
  const qualified = items.flatMap(({ subject: { name, kind, url }, owners: [owner] }): OldAnchor[] => {
    const isAmbiguous = (counts.get(name)?.length ?? 0) > 1;
    const prefix = lastPart(owner ? idOf(owner) : "");
    if (owner && isItem(owner) && owner.kind !== "class") return [[`${prefix}.${name}`, url]];
    return isAmbiguous ? [[`${prefix}${kind === "method" ? ":" : "."}${name}`, url]] : [];
  });
  const classes = items.flatMap(({ subject: { kind, name, url } }): OldAnchor[] =>
    kind === "class" ? [[ldocAnchor(`Class ${name}`), url]] : [],
  );
  return [...bare, ...qualified, ...classes];
}

function sectionAnchors(owner: Documented): OldAnchor[] {
  const [page] = splitUrl(owner.url);
  const keyed = owner.sections.flatMap(({ key, anchor }): OldAnchor[] => (key ? [[key, `${page}#${anchor}`]] : []));
  return [...headingAnchors(owner, ldocAnchor), ...keyed, ...HEADINGS.map((old): OldAnchor => [old, owner.url])];
}

function topicAnchors({ url, headings }: Guide, text: string): OldAnchor[] {
  const loose = (title: string) => title.toLowerCase().replace(/\]\([^()]*\)|[^\p{L}\d]/gu, "");
  const anchors = new Map(headings.toReversed().map(({ text, anchor }) => [loose(text), anchor]));
  return [...text.matchAll(/^#+(.+)/gm)].flatMap(([, line = ""]): OldAnchor[] => {
    const anchor = anchors.get(loose(line));
    return anchor ? [[ldocAnchor(line.replace(/(?<!#)#+$/, "")), `${url}#${anchor}`]] : [];
  });
}

/** The pages that LDoc makes of a project with a `config.ld`. */
export function ldocPages(loaded: Loaded): OldPage[] {
  const { project, config, files, linker } = loaded;
  const configFile = findConfigLd(files);
  if (!configFile) return [];
  const { settings } = evaluateConfigLd(files.read(configFile) ?? "");
  const setting = (...[key = "", ...path]: string[]) => fieldOf(settings.get(key)?.value, ...path);
  const ownKinds = Object.entries(config.ldoc.newTypes).filter(([, { projectLevel }]) => projectLevel);
  const titles = new Map([...Object.entries(TITLES), ...ownKinds.map(([tag, { title }]) => [tag, title] as const)]);
  const extension = `.${stringsOf(setting("ext"))[0] ?? "html"}`;
  const pathOf = (kind: string, name: string) =>
    `${(stringsOf(setting("kind_names", kind))[0] ?? titles.get(kind))?.toLowerCase()}/${name}${extension}`;

  const subjects = allSubjects(project.modules);
  const byFile = Map.groupBy(subjects, ({ subject }) => subject.source.file);
  const byModule = Map.groupBy(subjects, ({ module }): Documented => module);
  const codeKinds = new Set(["module", "script", "classmod", ...ownKinds.map(([tag]) => tag)]);
  const modules = ldocModules(loaded, codeKinds, setting("package")).flatMap(({ kind, name, files: own }) => {
    const inFiles = own.flatMap((file) => byFile.get(file) ?? []);
    const named = linker.exactly(name);
    const owner = named && own.includes(named.source.file) ? named : (inFiles[0]?.module ?? named);
    if (!owner) return [];
    const items = [...new Set([...(byModule.get(owner) ?? []), ...inFiles])];
    const anchors = [...itemAnchors(items), ...sectionAnchors(owner)];
    return { path: pathOf(kind, name), url: owner.url, anchors, owner };
  });
  // A project's only module is its first page.
  const [only, second] = modules.filter(({ owner }) => owner.documented);
  const home = { url: "", anchors: only && !second ? only.anchors : [] };
  const hasTopics = setting("topics") !== undefined || setting("readme") !== undefined;
  const linesOf = (file: string, url: string): OldAnchor[] =>
    (files.peek(file) ?? "").split("\n").map((_, index) => [`${index + 1}`, `${url}#L${index + 1}`]);

  return [
    { ...home, path: (stringsOf(setting("output"))[0] ?? "index") + extension },
    ...modules,
    ...(hasTopics ? project.guides : []).map((guide) => ({
      path: pathOf("topic", posix.basename(guide.file)),
      url: guide.url,
      anchors: topicAnchors(guide, files.peek(guide.file) ?? ""),
    })),
    ...(setting("examples") ? [...project.examples, ...project.tutorials] : []).map(({ file, url }) => ({
      path: pathOf("example", posix.basename(file)),
      url,
      anchors: [],
    })),
    ...(setting("prettify_files") ? project.files : []).flatMap(({ file, url }) =>
      url ? { path: pathOf("file", posix.basename(file)), url, anchors: linesOf(file, url) } : [],
    ),
  ];
}
