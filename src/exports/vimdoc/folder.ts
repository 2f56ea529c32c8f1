import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { repeatsReference } from "../../guides/help/repeats.ts";
import type { Loaded } from "../../load-project.ts";
import { HELP_NOTICE, isExportedHelp, LISTS_MODULES_NOTICE, NO_HELP_TAG } from "../../markdown/help-tags.ts";
import { headingsOf, parseMarkdown } from "../../markdown/parse.ts";
import { UserError } from "../../model/diagnostic.ts";
import type { Guide } from "../../model/project.ts";
import { packageName } from "../../sources/code-files.ts";
import { isVimHelp } from "../../sources/guide-formats.ts";
import { forReaders } from "../for-readers.ts";
import { aroundRegion } from "../markdown/region.ts";
import { asciiName, helpFiles } from "./book.ts";
import { tagsIn } from "./text.ts";

/** The tags of the help files in a folder that will outlast this export. */
function tagsBeside(folder: string, replaced: string[]): Set<string> {
  const isKept = (name: string) => name.endsWith(".txt") && !replaced.includes(name);
  const stat = (path: string) => statSync(path, { throwIfNoEntry: false });
  const paths = (stat(folder)?.isDirectory() ? readdirSync(folder) : [])
    .filter(isKept)
    .map((name) => join(folder, name));
  const texts = paths
    .filter((path) => stat(path)?.isFile())
    .map((path) => readFileSync(path, "utf8"))
    .filter((text) => !isExportedHelp(text));
  return new Set(texts.flatMap(tagsIn));
}

/** What `export markdown` wrote between its markers is the reference, which the help has already. */
function withoutRegion(guide: Guide): Guide {
  try {
    const around = aroundRegion(guide.markdown, guide.file);
    if (!around) return guide;
    const markdown = `${around.before}\n${around.after}`;
    return { ...guide, markdown, headings: headingsOf(parseMarkdown(markdown)) };
  } catch (error) {
    // Markers that do not pair up hold no export, and are no reason to refuse this one.
    if (error instanceof UserError) return guide;
    throw error;
  }
}

/** The help files to write into a folder, by name. */
export function vimdocFiles({ project, files }: Loaded, folder: string): Map<string, string> {
  const shown = forReaders(project);
  const isHelpAlready = (file: string) => file.endsWith(".txt") && isVimHelp(files.peek(file) ?? "");
  const isRepeat = repeatsReference(shown.modules);
  const wanted = project.guides
    .map(withoutRegion)
    .map(({ listed, url, file, markdown }) => url === "" || (listed && !isHelpAlready(file) && !isRepeat(markdown)));
  const guides = shown.guides.filter((_, at) => wanted[at]).map(withoutRegion);
  const plugin = asciiName(packageName(project.title));
  const isTheList = project.modules.some(({ internalBecause }) => internalBecause === NO_HELP_TAG);
  const notice = isTheList ? [HELP_NOTICE, LISTS_MODULES_NOTICE] : [HELP_NOTICE];
  return helpFiles({ ...shown, guides }, { plugin, notice, foreignTags: (replaced) => tagsBeside(folder, replaced) });
}
