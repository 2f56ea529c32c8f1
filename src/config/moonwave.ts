import { posix } from "node:path";
import { z } from "zod";
import type { ProjectFiles } from "../files/project-files.ts";
import type { Report } from "../model/diagnostic.ts";
import { isExternal } from "../model/urls.ts";
import { ForeignSettings, type ForeignSite, filesBelow, parseJson, reportUnparsed } from "./foreign-settings.ts";
import { type Config, type Options, webAddress } from "./options.ts";
import { parseToml } from "./toml.ts";

/** Moonwave reads the first of these that exists. */
export const MOONWAVE_FILES = ["moonwave.toml", "moonwave.json"];
const HOME_PAGES = ["pages/index.md", "pages/index.mdx"];
/** Docusaurus makes no page of a file whose name or folder starts with `_`. */
const PARTIAL = /(?:^|\/)_.*\.mdx?$/;
const STATIC_FOLDER = ".moonwave/static";

const text = z.string().optional();
const sectionSchema = z.object({
  section: text,
  classes: z.array(z.string()).default([]),
  tag: text,
  get items() {
    return z.array(sectionSchema).optional();
  },
});
const classOrderSchema = z.array(z.union([z.string().transform((name) => ({ classes: [name] })), sectionSchema]));
const navbarSchema = z.array(z.object({ label: text, href: text, to: text, docId: text }));
const featuresSchema = z.array(z.object({ title: z.string(), description: z.string().default(""), image: text }));

interface Section {
  section?: string | undefined;
  classes: string[];
  tag?: string | undefined;
  items?: Section[] | undefined;
}

/** A section inside another is named after both. */
function flattened(sections: Section[], above: string[] = []): Config["sections"] {
  return sections.flatMap(({ section, classes, tag, items = [] }) => {
    const titles = section ? [...above, section] : above;
    return [{ title: titles.join(" › "), modules: classes, tag }, ...flattened(items, titles)];
  });
}

/** Adds a section for each folder in `autoSectionPath`: `thing-doer` is "Thing Doer". One of that title takes it in. */
function withFolderSections(listed: Config["sections"], path: string | undefined, files: ProjectFiles) {
  const sections = [...listed];
  for (const name of path === undefined ? [] : files.namesIn(path)) {
    const folder = posix.join(path ?? "", name);
    if (!files.stat(folder)?.isDirectory()) continue;
    const title = name.replace(/[-_]+|(?<=[a-z])(?=[A-Z])/g, " ").replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
    const namesake = sections.find((section) => section.title === title && !section.folder);
    if (namesake) namesake.folder = folder;
    else sections.push({ title, modules: [], folder });
  }
  return sections;
}

/** Pages of the old site keep their addresses, so an item that leads to one still does. */
function headerLinks(items: z.output<typeof navbarSchema>, files: ProjectFiles): Options["links"] {
  const isOldPage = (path: string) =>
    /^(?:api|docs|changelog)\b/.test(path) || ["md", "mdx"].some((ending) => files.exists(`pages/${path}.${ending}`));
  return items.flatMap(({ label, href, to, docId }) => {
    const url = href ?? to ?? (docId ? `docs/${docId}` : "");
    if (!label) return [];
    if (isExternal(url)) return { label, url };
    const path = url.replace(/^\//, "");
    return isOldPage(path) ? { label, url: path } : [];
  });
}

function homePage(settings: ForeignSettings): Options {
  const includeReadme = settings.take("home.includeReadme", z.union([z.boolean(), z.string()]));
  if (!settings.take("home.enabled", z.boolean())) return {};
  const image = (address: string | undefined) => (address ? `![](<${address}>)\n\n` : "");
  const features = (settings.take("home.features", featuresSchema) ?? []).map(
    (feature) => `## ${feature.title}\n\n${image(feature.image)}${feature.description}`,
  );
  return {
    introduction: image(settings.take("home.bannerImage", text)) + features.join("\n\n"),
    readme: includeReadme === true ? undefined : (includeReadme ?? false),
  };
}

function parseSettings(file: string, files: ProjectFiles, report: Report): unknown {
  const content = files.read(file) ?? "";
  if (file.endsWith(".json")) return parseJson(file, content, report);
  return parseToml(content, ({ line, reason }) => reportUnparsed(file, line, reason, report));
}

export function readMoonwave(files: ProjectFiles, report: Report): ForeignSite | undefined {
  const file = MOONWAVE_FILES.find((each) => files.exists(each));
  // Moonwave needs no settings, but its folder of styles and images shows that it is in use.
  if (!file && !files.exists(".moonwave")) return undefined;
  const settings = new ForeignSettings(file && parseSettings(file, files, report));
  const ownHome = HOME_PAGES.find((page) => files.exists(page));
  const staticFile = z
    .string()
    .transform((path) => posix.join(STATIC_FOLDER, posix.join("/", path)))
    .refine((path) => files.stat(path)?.isFile());
  const sections = flattened(settings.take("classOrder", classOrderSchema) ?? []);
  const options: Options = {
    title: ["title", "docusaurus.title", "navbar.title"].map((key) => settings.take(key, text)).find(Boolean),
    description: settings.take("docusaurus.tagline", text),
    repository: settings.take("gitRepoUrl", webAddress),
    logo: settings.take("navbar.logo.src", staticFile),
    links: headerLinks(settings.take("navbar.items", navbarSchema) ?? [], files),
    sidebar: sections.flatMap(({ modules }) => modules),
    sections: withFolderSections(
      sections.filter(({ title }) => title !== ""),
      settings.take("autoSectionPath", text),
      files,
    ),
    ...(ownHome ? { readme: ownHome } : homePage(settings)),
  };
  const changelog = (settings.take("changelog", z.boolean()) ?? true) ? ["CHANGELOG.md"] : [];
  if (file) settings.reportUnused(file, files, report);
  const unpublished = ["docs", "pages"].flatMap((folder) =>
    filesBelow(folder, files).flatMap((inner) => (PARTIAL.test(inner) ? `${folder}/${inner}` : [])),
  );
  return { options, guides: ["pages", ...changelog].filter((path) => files.exists(path)), unpublished };
}
