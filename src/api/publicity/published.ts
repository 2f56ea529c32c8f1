import { posix } from "node:path";
import type { Config } from "../../config/options.ts";
import type { ProjectFiles } from "../../files/project-files.ts";
import { requiresIn } from "../../lua/requires.ts";
import { isExportedHelp, LISTS_MODULES_NOTICE, NO_HELP_TAG } from "../../markdown/help-tags.ts";
import type { Documented, Module } from "../../model/api.ts";
import type { Guide } from "../../model/project.ts";
import { allSubjects, idOf, isCallable, isItem, isType, lastPart, type Placed } from "../../model/walk.ts";
import type { Api } from "../api.ts";
import type { Evidence } from "./decide.ts";

const HELP_TAG = /(?<=^|\s)\*([\w.:-]+?)(?:\(\))?\*(?=\s|$)/gm;
/** A heading that is a name, such as `## kit.trim(text)` or ``### `Queue:push` ``. */
const NAME_HEADING = /^#{1,6} +[`*]*([A-Za-z_][\w-]*(?:[.:][A-Za-z_]\w*)+|\w+(?=\())/gm;
/** Prose is no Lua, so each call is read by itself. */
const FROM_REQUIRE = /\brequire\b.{0,200}/g;
const DOTTED_NAME_IN_CODE = /`([\w-]+(?:\.[\w-]+)+)`/g;
const LAST_OWNER = /\.((?:\w*_)?([^._]+\.\w+))$/;
const PACKAGE_FILE = /\/init\.luau?$/;
const CALLED = /[.:](\w+)\s*[({]/g;

function key(name: string): string {
  return name.replace(/[:/]/g, ".");
}

function namesIn(texts: string[], pattern: RegExp): Set<string> {
  return new Set(texts.flatMap((text) => [...text.matchAll(pattern)].map(([, name = ""]) => key(name))));
}

/** A tag may spell its module's path in any way, so `kit.actions_set.edit` also stands as `actions_set.edit` and `set.edit`. */
function withShortForms(tags: Set<string>, subjects: Placed[]): Set<string> {
  const ids = new Set(tags.size > 0 ? subjects.map(({ subject }) => key(idOf(subject))) : []);
  const shortForms = (tag: string) => (ids.has(tag) ? [] : (LAST_OWNER.exec(tag)?.slice(1) ?? []));
  return new Set([...tags].flatMap((tag) => [tag, ...shortForms(tag)]));
}

/** Tells whether a list has a subject, by its id or after any name that its owner goes by. */
function listedIn(names: Set<string>, api: Api): (placed: Placed) => boolean {
  if (names.size === 0) return () => false;
  const nicknames = Map.groupBy(api.nicknames, ([, subject]) => subject);
  const namesOf = (owner: Documented) => [
    idOf(owner),
    lastPart(idOf(owner)),
    ...(nicknames.get(owner) ?? []).map(([name]) => name),
  ];
  return ({ subject, owners: [owner] }) =>
    [idOf(subject), ...(subject.helpTags ?? [])].some((name) => names.has(key(name).replace(/\(\)$/, ""))) ||
    (owner && isItem(subject) ? namesOf(owner).some((name) => names.has(`${key(name)}.${subject.name}`)) : false);
}

/** To name the function `kit.attach` says nothing of a module of that name. */
function withoutNamesakeModules(named: Placed[]): Placed[] {
  const functions = new Set(named.flatMap(({ subject }) => (isItem(subject) && isCallable(subject) ? subject.id : [])));
  return named.filter(({ subject }) => isItem(subject) || !functions.has(subject.name));
}

/** A project may bundle a library that its manifest also lists as a dependency. */
function byManifests({ modules }: Api, { packages, declaredModules }: Config): Evidence {
  const own = new Set([...packages.map(({ name }) => name.toLowerCase()), ...Object.values(declaredModules)]);
  const names = new Set(modules.map(({ name }) => name));
  const bundled = new Set(
    packages.flatMap(({ dependencies }) => dependencies).filter((name) => names.has(name) && !own.has(name)),
  );
  return ({ module }) => {
    const [library = ""] = module.name.split(".");
    return bundled.has(library) && !own.has(module.name) ? `it is a copy of the dependency \`${library}\`` : undefined;
  };
}

/** Users cannot require what a rock does not install. A rockspec may be out of date, so the neighbours of its files count too. */
function byInstalledModules({ stated, remarks }: Api, { packages }: Config): Evidence {
  const topOf = (name: string) => name.split(".")[0];
  const listsModules = packages.every(({ tool, modules }) => tool === "luarocks" && Object.keys(modules).length > 0);
  const installed = new Set(packages.flatMap(({ modules }) => Object.keys(modules).map(topOf)));
  const folders = new Set(
    packages.flatMap(({ modules }) => Object.values(modules).flat()).map((file) => posix.dirname(file)),
  );
  return ({ subject }) => {
    if (!listsModules || installed.size === 0 || isItem(subject) || stated.has(subject)) return undefined;
    const isApart = !installed.has(topOf(subject.name)) && !folders.has(posix.dirname(subject.source.file));
    const isPresented = subject.summary !== "" && !remarks.has(subject);
    return isApart && !isPresented ? "the rockspec does not install it" : undefined;
  };
}

/** LDoc publishes the files of its configuration that have a comment of its own, and what has one in them. */
function byLdoc({ modules, marked, remarks }: Api): Evidence {
  const hasComment = (subject: Documented): boolean =>
    (subject.documented && subject.dialect !== "plain") ||
    subject.items.some((item) => !marked.has(item) && hasComment(item));
  if (!modules.some(hasComment)) return () => undefined;
  // Users require a package's top module, whatever it says.
  const packages = new Set(modules.map(({ requireName }) => /^([^.]+)\./.exec(requireName ?? "")?.[1]));
  return ({ subject }) => {
    if (isItem(subject) && subject.kind === "class" && !hasComment(subject) && subject.items.length > 0)
      return "LDoc finds no documentation of it";
    const isPublished = subject.dialect === "ldoc" && subject.source.comment !== undefined && !remarks.has(subject);
    if (isItem(subject)) return isPublished || undefined;
    if (hasComment(subject)) return subject.dialect === "ldoc" || undefined;
    return packages.has(subject.name) ? undefined : "LDoc finds no documentation in its file";
  };
}

/** Moonwave publishes its classes. That it is all that the project means to publish is sure where it has been set up. */
function byMoonwave({ modules, aliases }: Api, isSetUp: boolean): Evidence {
  const isMoonwave = (subject: Documented) => subject.dialect === "moonwave" && subject.source.comment !== undefined;
  const classes = new Set(modules.filter((module) => module.kind === "class" && isMoonwave(module)));
  if (classes.size === 0) return () => undefined;
  return ({ subject, module, owners }) => {
    if (!isItem(subject))
      return classes.has(subject) || (isSetUp || !subject.documented ? "it is no Moonwave class" : undefined);
    const isPublished =
      isMoonwave(aliases.get(subject) ?? subject) || isMoonwave(subject) || subject.items.some(isMoonwave);
    const isLeftOut = isSetUp && classes.has(module) && owners.length === 1 && !isPublished;
    return isLeftOut ? "it has no Moonwave comment" : undefined;
  };
}

/** A plugin's help lists its API, if it has tags for functions at all. */
function byHelp(
  subjects: Placed[],
  isTagged: (placed: Placed) => boolean,
  called: Set<string>,
  isExported: boolean,
): Evidence {
  const placedTags = withoutNamesakeModules(subjects.filter(isTagged));
  const tagged = new Set(placedTags.map(({ subject }) => subject));
  // A type may be tagged for the sake of a function that takes it, wherever it is declared.
  const withTags = new Set(
    placedTags.flatMap(({ subject, module }) => (isType(subject) && subject !== module ? [] : module)),
  );
  const listsCode = [...tagged].some((subject) => isItem(subject) && (isCallable(subject) || isType(subject)));
  const functions = Map.groupBy(
    subjects.filter(({ subject }) => isItem(subject) && isCallable(subject)),
    ({ owners: [owner] }) => owner,
  );
  const listsFunctions = new Set(
    [...functions].flatMap(([owner, all]) =>
      all.filter(({ subject }) => tagged.has(subject)).length * 3 >= all.length ? [owner] : [],
    ),
  );
  return ({ subject, module, owners }) => {
    if (tagged.has(subject) || (subject === module && withTags.has(module))) return true;
    if (!listsCode) return undefined;
    // Help that moonbook wrote must not keep out what has been documented since.
    if (isExported && isItem(subject) && subject.documented) return undefined;
    if (!isItem(subject)) return subject.name.includes(".") ? NO_HELP_TAG : undefined;
    const isLeftOut =
      listsFunctions.has(owners[0]) &&
      (isCallable(subject) || !subject.documented || isType(subject)) &&
      !called.has(subject.name);
    return isLeftOut ? NO_HELP_TAG : undefined;
  };
}

function helpTexts(files: ProjectFiles): string[] {
  const names = files.namesIn("doc").filter((name) => name.endsWith(".txt"));
  const texts = names.map((name) => files.read(`doc/${name}`) ?? "");
  return texts.filter((text) => !isExportedHelp(text) || text.includes(LISTS_MODULES_NOTICE));
}

/** A package may be described in its own folder. */
function readmesBeside(modules: Module[], files: ProjectFiles): string[] {
  const packages = modules.map(({ source }) => source.file).filter((file) => PACKAGE_FILE.test(file));
  return packages.map((file) => file.replace(PACKAGE_FILE, "/README.md")).filter((file) => files.exists(file));
}

/** What the project's existing documentation says is public. */
export function publishedEvidence(
  api: Api,
  { config, files, guides }: { config: Config; files: ProjectFiles; guides: Guide[] },
): Evidence[] {
  const { modules } = api;
  const isPlugin = files.exists("lua") && files.exists("doc");
  const help = isPlugin ? helpTexts(files) : [];
  const pages = guides.filter(({ file }) => !(isPlugin && file.endsWith(".txt"))).map(({ markdown }) => markdown);
  const prose = [...pages, ...readmesBeside(modules, files).map((file) => files.read(file) ?? ""), ...help];
  const loads = prose
    .flatMap((text) => text.match(FROM_REQUIRE) ?? [])
    .flatMap((code) => requiresIn(code))
    .filter(({ isPartial }) => !isPartial);
  const required = new Set(loads.map(({ module }) => key(module)));
  const fields = loads.flatMap(({ module, field }) => (field ? key(`${module}.${field}`) : []));
  const isRequired = listedIn(required, api);
  const isNamed = listedIn(new Set([...namesIn(prose, NAME_HEADING), ...fields]), api);
  const named = namesIn(pages, DOTTED_NAME_IN_CODE);
  const subjects = allSubjects(modules);
  const presented = [
    ...subjects.filter((placed) => placed.subject.manual || isRequired(placed)),
    ...withoutNamesakeModules(subjects.filter(isNamed)),
  ];
  const inGuides = new Set(presented.flatMap(({ subject, owners }) => [subject, ...owners]));
  const isTagged = listedIn(withShortForms(namesIn(help, HELP_TAG), subjects), api);
  return [
    byManifests(api, config),
    ({ subject }) => inGuides.has(subject) || undefined,
    ...(help.length > 0 ? [byHelp(subjects, isTagged, namesIn(prose, CALLED), help.some(isExportedHelp))] : []),
    byMoonwave(api, config.publishes.moonwave),
    ...(config.publishes.ldoc ? [byLdoc(api)] : []),
    ({ subject }) => (!isItem(subject) && named.has(subject.name)) || undefined,
    byInstalledModules(api, config),
  ];
}
