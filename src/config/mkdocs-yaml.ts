import { posix } from "node:path";
import type { Tags } from "yaml";
import type { ProjectFiles } from "../files/project-files.ts";
import { yamlLibrary } from "../markdown/front-matter.ts";
import type { Report } from "../model/diagnostic.ts";
import { isInProject, isTable, parseYaml } from "./foreign-settings.ts";

/**
 * `!ENV NAME` is null where the variable is not set, and the last of `!ENV [NAME, default]` is a default.
 * The environment is never read, so that a file cannot put a secret of the machine on the site.
 */
const ENVIRONMENT_TAGS: Tags = [
  { tag: "!ENV", resolve: () => null },
  {
    tag: "!ENV",
    collection: "seq",
    resolve: ({ items }) => (items.length > 1 ? items.at(-1) : new (yamlLibrary().Scalar)(null)),
  },
];

/** Tables are merged key by key. Any other value, a list too, is replaced. */
function merged(parent: unknown, child: unknown): unknown {
  if (!isTable(parent) || !isTable(child)) return child;
  const own = Object.entries(child).map(([key, value]) => [key, merged(parent[key], value)]);
  return { ...parent, ...Object.fromEntries(own) };
}

/** The settings in a `mkdocs.yml`, over those of the file that its `INHERIT` names. */
export function readMkdocsYaml(file: string, files: ProjectFiles, report: Report, heirs: string[] = []): unknown {
  const data = parseYaml(file, files.read(file) ?? "", report, ENVIRONMENT_TAGS);
  if (!isTable(data) || typeof data.INHERIT !== "string") return data;
  const { INHERIT: written, ...own } = data;
  const parent = posix.join(posix.dirname(file), written);
  const chain = [...heirs, file];
  if (isInProject(parent) && files.exists(parent) && !chain.includes(parent))
    return merged(readMkdocsYaml(parent, files, report, chain), own);
  const fault = chain.includes(parent) ? "inherits from this file" : "is not in the project";
  report({
    code: "config-unreadable",
    message: `\`INHERIT\` names \`${written}\`, which ${fault}, so its settings are not used.`,
    remedy: "Correct the path, which counts from this file's folder.",
    file,
    line: files.lineOf(file, "INHERIT"),
  });
  return own;
}
