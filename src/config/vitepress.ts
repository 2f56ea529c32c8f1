import { posix } from "node:path";
import { z } from "zod";
import type { ProjectFiles } from "../files/project-files.ts";
import { escapeMarkdown } from "../markdown/code-spans.ts";
import { frontMatterOf } from "../markdown/front-matter.ts";
import { plainText } from "../markdown/parse.ts";
import type { Report } from "../model/diagnostic.ts";
import { isExternal, splitUrl } from "../model/urls.ts";
import { ForeignSettings, type ForeignSite, type NavEntry, parseYaml } from "./foreign-settings.ts";
import { ScriptLiterals } from "./script-literals.ts";

const ROOTS = ["docs", "doc", "documentation", "website", "site", "."];
const CONFIG_NAMES = ["config", "config/index"].flatMap((stem) =>
  ["js", "ts", "mjs", "mts"].map((end) => `${stem}.${end}`),
);

export interface VitepressSite {
  /** `srcDir`, from the project's folder. */
  folder: string;
  /** The path that the site is served from, such as `/kiln/`. */
  base: string;
  sidebar: NavEntry[];
}

const optionalText = z.string().optional().catch(undefined);
const sidebarItem = z
  .object({ text: optionalText, link: optionalText, base: optionalText, items: z.unknown().optional() })
  .catch({});
/** A list of which the entries that cannot be read are passed over. */
const listOf = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.array(z.object(shape).optional().catch(undefined)).transform((list) => list.filter((each) => each !== undefined));

export const isInVitepress = (file: string, { folder }: VitepressSite): boolean =>
  folder === "." || file.startsWith(`${folder}/`);

/** The file behind an address of the site, such as `/guide/start.html` or `/guide/`. */
function vitepressFile(link: string, folder: string): string {
  const [path] = splitUrl(link);
  return posix.join(folder, `./${path.replace(/(?<=^|\/)$/, "index").replace(/\.(?:md|html)$/, "")}.md`);
}

function navEntries(items: unknown, base: string, folder: string): NavEntry[] {
  return (Array.isArray(items) ? items : []).map((each) => {
    const item = sidebarItem.parse(each);
    const ownBase = item.base ?? base;
    const isPage = item.link !== undefined && !isExternal(item.link);
    return {
      label: item.text && plainText(item.text),
      file: isPage ? vitepressFile(ownBase + item.link, folder) : undefined,
      children: navEntries(item.items, ownBase, folder),
    };
  });
}

/** A site may have a sidebar for each of its folders. They follow each other in the order of the top bar's links. */
function sidebarOf(settings: ForeignSettings, folder: string): NavEntry[] {
  const themed = (key: string) =>
    settings.take(`themeConfig.${key}`, z.unknown()) ?? settings.take(`locales.root.themeConfig.${key}`, z.unknown());
  const [sidebar, bar] = [themed("sidebar"), navEntries(themed("nav"), "", folder)];
  if (Array.isArray(sidebar)) return navEntries(sidebar, "", folder);
  const placeInBar = (path: string) => {
    const place = bar.findIndex(({ file }) => file?.startsWith(posix.join(folder, `./${path}`)));
    return place < 0 ? bar.length : place;
  };
  return Object.entries(Object(sidebar))
    .sort(([left], [right]) => placeInBar(left) - placeInBar(right))
    .flatMap(([, part]) => navEntries(Array.isArray(part) ? part : [part], "", folder));
}

/** The hero and the features of `layout: home`, which stand in the front matter of `index.md`. */
function homeOptions(folder: string, files: ProjectFiles, report: Report): ForeignSite["options"] {
  const file = posix.join(folder, "index.md");
  const matter = frontMatterOf((files.exists(file) && files.read(file)) || "");
  if (matter.isDraft || !matter.text.startsWith("---")) return {};
  const home = new ForeignSettings(parseYaml(file, matter.text.slice(0, matter.text.lastIndexOf("\n")), report));
  const linked = (text: string, link: string | undefined) => {
    const target = link === undefined || isExternal(link) ? link : vitepressFile(link, folder);
    const leadsSomewhere = target !== undefined && (isExternal(target) || files.exists(target));
    return leadsSomewhere ? `[${escapeMarkdown(text)}](<${target}>)` : escapeMarkdown(text);
  };
  const [description, tagline] = ["text", "tagline"].flatMap((key) => home.take(`hero.${key}`, z.string()) ?? []);
  const actions = home.take("hero.actions", listOf({ text: z.string(), link: z.string() })) ?? [];
  const features =
    home.take("features", listOf({ title: z.string(), details: optionalText, link: optionalText })) ?? [];
  const parts = [
    tagline,
    actions.map(({ text, link }) => linked(text, link)).join(" · "),
    features
      .map(({ title, details, link }) => `- **${linked(title, link)}**${details ? `<br>${details}` : ""}`)
      .join("\n"),
  ];
  return {
    title: home.take("hero.name", z.string()),
    description: description && plainText(description),
    introduction: parts.filter(Boolean).join("\n\n") || undefined,
  };
}

export function readVitepress(
  files: ProjectFiles,
  report: Report,
): (ForeignSite & { site: VitepressSite }) | undefined {
  const root = ROOTS.find((folder) => files.exists(posix.join(folder, ".vitepress")));
  if (root === undefined) return undefined;
  const file = CONFIG_NAMES.map((name) => posix.join(root, ".vitepress", name)).find((path) => files.exists(path));
  const settings = new ForeignSettings(file && new ScriptLiterals(files, report).defaultExportOf(file));
  const text = (key: string) => settings.take(key, z.string());
  const stated = posix.join(root, `./${text("srcDir") ?? ""}`, ".");
  const folder = !stated.startsWith("..") && files.exists(stated) ? stated : root;
  const logo = posix.join(folder, "public", `./${text("themeConfig.logo") ?? text("themeConfig.logo.src") ?? ""}`);
  const home = homeOptions(folder, files, report);
  return {
    options: {
      ...home,
      title: text("title") ?? home.title,
      description: home.description ?? text("description"),
      logo: logo.startsWith(posix.join(folder, "public/")) && files.stat(logo)?.isFile() ? logo : undefined,
    },
    guides: folder === "." ? [] : [folder],
    unpublished: (settings.take("srcExclude", z.array(z.string())) ?? []).map((glob) => posix.join(folder, glob)),
    site: { folder, base: text("base") ?? "/", sidebar: sidebarOf(settings, folder) },
  };
}
