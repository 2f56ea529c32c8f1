import { type Install, type Package, withoutOwner } from "../config/manifests/package.ts";
import { folderOfRockspec } from "../config/manifests/rockspec.ts";
import type { Config } from "../config/options.ts";
import { mainPackage, packagesOf } from "../config/packages.ts";
import { ProjectFiles } from "../files/project-files.ts";
import type { Module } from "../model/api.ts";
import type { Project } from "../model/project.ts";
import { gitRoot } from "./repository.ts";

/** The latest version that the project's files name, and the ways to install it. */
export interface Release {
  version: string | undefined;
  installs: Install[];
}

/** One of several packages in a repository, with what all its manifests say. */
export interface PackageRelease extends Release {
  name: string;
  summary: string | undefined;
  /** The URLs of its public modules, the main one first. */
  moduleUrls: string[];
}

/** Readers paste these lines, so an address must be one that needs no quoting. */
const PLAIN_REPOSITORY = /^https:\/\/[\w.-]+(?:\/[\w.~-]+)+$/;
const ROCK_MENTION = /(?:\bluarocks install (?:--local )?|\bluarocks\.org\/modules\/[\w.-]+\/)([\w.-]*\w)/g;
const PLUGIN_NAME = /[.-]n?vim$|^n?vim-/i;
const PLUGIN_FOLDERS = ["plugin", "ftplugin", "colors"];
const VIM_HELP_MARK = /^\*[\w.-]+\*\s|\bvim?:.*\b(?:ft|filetype)=help/;

/** A rockspec for development alone does not show that the rock is published. The project's own word does. */
function isPublished({ tool, name, version }: Package, guides: Project["guides"]): boolean {
  if (tool !== "luarocks" || version !== undefined) return true;
  return guides.some(({ markdown }) =>
    markdown.matchAll(ROCK_MENTION).some(([, rock]) => rock?.toLowerCase() === name.toLowerCase()),
  );
}

/** A library that is on two registries has two manifests with one name. */
const identityOf = ({ folder, name }: Package) => `${folder}:${withoutOwner(name).toLowerCase().replaceAll("_", "-")}`;

function releaseOf(manifests: Package[], { guides }: Project): Release {
  const installs = manifests.flatMap((each) => (isPublished(each, guides) && each.install) || []);
  return {
    version: manifests.find(({ version }) => version)?.version,
    installs: [...new Map(installs.map((install) => [install.code, install])).values()],
  };
}

function isNeovimPlugin(files: ProjectFiles, url: string): boolean {
  const names = files.namesIn(".");
  const hasHelp = () =>
    files.namesIn("doc").some((name) => name.endsWith(".txt") && VIM_HELP_MARK.test(files.read(`doc/${name}`) ?? ""));
  const hasPluginFolder = PLUGIN_FOLDERS.some((folder) => names.includes(folder));
  return names.includes("lua") && (hasPluginFolder || PLUGIN_NAME.test(url.replace(/.*\//, "")) || hasHelp());
}

/** A plugin manager clones the whole repository, so a plugin in one of its folders cannot be had this way. */
function pluginInstalls(files: ProjectFiles, repository: Project["repository"]): Install[] | undefined {
  const url = repository?.url ?? "";
  const isAtTop = files.exists(".git") || gitRoot(files.root) === null;
  if (!PLAIN_REPOSITORY.test(url) || !isAtTop || !isNeovimPlugin(files, url)) return undefined;
  return [
    { tool: "lazy.nvim", language: "lua", code: `{ "${url.replace("https://github.com/", "")}" }` },
    { tool: "vim.pack", language: "lua", code: `vim.pack.add({ "${url}" })` },
  ];
}

/** The release of the project as a whole: of its main package, or of a Neovim plugin. */
export function readRelease({ root, packages, title }: Config, project: Project): Release {
  const main = mainPackage(packages, title);
  const manifests = packages.filter((each) => main && identityOf(each) === identityOf(main));
  const { version, installs } = releaseOf(manifests, project);
  return { version, installs: pluginInstalls(new ProjectFiles(root), project.repository) ?? installs };
}

/** The packages of a repository that is not itself its only package. */
export function packageReleases({ packages, title }: Config, project: Project): PackageRelease[] {
  const byIdentity = Map.groupBy(packages, identityOf);
  const main = mainPackage(packages, title);
  if (byIdentity.size === (main ? 1 : 0)) return [];
  const ownerOf = ({ name, source }: Module) => {
    // Sibling rocks share C files, so a module's name says more than its file does.
    const listing = packages.find(({ modules }) => Object.hasOwn(modules, name));
    const owners = listing ? [listing] : packagesOf(source.file, packages);
    const owner = new Set(owners.map(identityOf)).size === 1 ? owners[0] : owners.find((each) => each === main);
    return owner && identityOf(owner);
  };
  const modulesOf = Map.groupBy(
    project.modules.filter(({ internal }) => !internal),
    ownerOf,
  );
  const releases = [...byIdentity].flatMap(([identity, manifests]) => {
    const [first] = manifests;
    const modules = modulesOf.get(identity) ?? [];
    const release = releaseOf(manifests, project);
    // A package that is left out of the site has no modules there. Nor may a rock in C, which can still be installed.
    const isOffered =
      release.installs.length > 0 && manifests.some(({ manifest }) => folderOfRockspec(manifest) === ".");
    if (!first?.name || (modules.length === 0 && !isOffered)) return [];
    const isEntry = ({ source }: Module) => source.file === first.entry?.file;
    const mainFirst = modules.toSorted((left, right) => Number(isEntry(right)) - Number(isEntry(left)));
    const moduleUrls = mainFirst.map(({ url }) => url);
    return [{ ...release, name: first.name, summary: first.summary, moduleUrls }];
  });
  return main && releases.length === 1 ? [] : releases;
}
