import { mainPackage } from "../config/packages.ts";
import type { Loaded } from "../load-project.ts";
import { plainText } from "../markdown/parse.ts";
import { whole } from "../output/content.ts";
import type { OutputFile } from "../output/publish.ts";
import { firstSentence } from "../render/pages/guide.ts";
import type { Hosting } from "../site/hosting.ts";
import { isSearchEngineFile } from "../site/prose-index.ts";
import { subsiteFiles } from "../site/subsites.ts";
import type { Entry } from "./entries.ts";
import { keepModules, linkedPackages } from "./linked-packages.ts";
import { type Choices, OpenPackage } from "./read-package.ts";

/** In a package's folder: what the front page says of it. A later build takes it from there. */
export const ABOUT_FILE = "about.json";

export interface About {
  summary: string;
  licence: string;
}

/** All that one package's site is made from. */
export interface PackageJob {
  entry: Entry;
  uses: Entry[];
  choices: Choices;
  /** Of the site that holds the catalog. */
  hosting: Hosting;
  /** The package's folder in that site. */
  url: string;
  key: string;
}

export type PackageResult = { files: OutputFile[] } | { failure: string };

const LICENCE_FILE = /^(?:licen[sc]e|copying)(?:\.\w+)?$/i;
const LICENCE_TITLE = /^[\s#]*(?:The )?([\w .()-]{2,50}?) licen[sc]e(?: \(\w+\))?\s*$/i;

function licenceOf({ config, files }: Loaded): string {
  const stated = mainPackage(config.packages, config.title)?.licence?.replace(/\s*<.*>/, "");
  if (stated) return stated;
  const file = files.namesIn(".").find((name) => LICENCE_FILE.test(name));
  const [firstLine = ""] = ((file && files.read(file)) || "").trim().split("\n", 1);
  return LICENCE_TITLE.exec(firstLine)?.[1] ?? "";
}

function aboutOf(loaded: Loaded): About {
  const { description, guides } = loaded.project;
  const readme = guides.find(({ url }) => url === "")?.markdown ?? "";
  return { summary: description || plainText(firstSentence(readme)), licence: licenceOf(loaded) };
}

/** A package's site has had no earlier addresses, and it uses the outermost site's Pagefind. */
function isNeeded({ path, givesWay }: OutputFile): boolean {
  return !(givesWay && path.endsWith(".html")) && !isSearchEngineFile(path);
}

export async function buildPackage({ entry, uses, choices, hosting, url, key }: PackageJob): Promise<PackageResult> {
  if (entry.problem) return { failure: entry.problem };
  const opened = new OpenPackage(entry);
  try {
    const loaded = opened.read(choices, { linkedPackages: linkedPackages(uses, "../", choices) }, { isForSite: true });
    keepModules(entry, choices, loaded.project.modules);
    return await opened.confine(async () => {
      const files: OutputFile[] = [{ path: url + ABOUT_FILE, content: JSON.stringify(aboutOf(loaded)), key }];
      for await (const file of subsiteFiles(loaded, { ...hosting, themeRoot: hosting.root }, { prefix: url }, key))
        if (isNeeded(file)) files.push({ path: file.path, content: whole(file.content), key });
      return { files };
    });
  } catch (error) {
    return { failure: opened.reasonFor(error) };
  } finally {
    opened.close();
  }
}
