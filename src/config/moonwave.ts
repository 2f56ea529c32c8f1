import { posix } from "node:path";
import { z } from "zod";
import type { ProjectFiles } from "../files/project-files.ts";
import type { Report } from "../model/diagnostic.ts";
import { isExternal } from "../model/urls.ts";
import { ForeignSettings, type ForeignSite, reportUnparsed } from "./foreign-settings.ts";
import { type Config, type Options, webAddress } from "./options.ts";
import { parseToml } from "./toml.ts";

const FILE = "moonwave.toml";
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
const navbarSchema = z.array(z.object({ label: text, href: text, to: text }));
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

/** A section for each folder in `autoSectionPath`: `thing-doer` is "Thing Doer". */
function folderSections(path: string | undefined, files: ProjectFiles): Config["sections"] {
  return (path === undefined ? [] : files.namesIn(path)).map((name) => ({
    title: name.replace(/[-_]+|(?<=[a-z])(?=[A-Z])/g, " ").replace(/\b[a-z]/g, (letter) => letter.toUpperCase()),
    modules: [],
    folder: posix.join(path ?? "", name),
  }));
}

/** Pages of the old site keep their addresses, so an item that leads to one still does. */
function headerLinks(items: z.output<typeof navbarSchema>): Options["links"] {
  return items.flatMap(({ label, href, to }) => {
    const url = href ?? to ?? "";
    return label && (isExternal(url) || /^\/?(?:api|docs|changelog)\b/.test(url))
      ? { label, url: isExternal(url) ? url : url.replace(/^\//, "") }
      : [];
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

export function readMoonwave(files: ProjectFiles, report: Report): ForeignSite | undefined {
  if (!files.exists(FILE)) return undefined;
  const settings = new ForeignSettings(
    parseToml(files.read(FILE) ?? "", ({ line, reason }) => reportUnparsed(FILE, line, reason, report)),
  );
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
    links: headerLinks(settings.take("navbar.items", navbarSchema) ?? []),
    sidebar: sections.flatMap(({ modules }) => modules),
    sections: [
      ...sections.filter(({ title }) => title !== ""),
      ...folderSections(settings.take("autoSectionPath", text), files),
    ],
    ...homePage(settings),
  };
  const changelog = (settings.take("changelog", z.boolean()) ?? true) ? ["CHANGELOG.md"] : [];
  settings.reportUnused(FILE, files, report);
  return { options, guides: ["pages", ...changelog].filter((path) => files.exists(path)) };
}
