import { posix } from "node:path";
import { z } from "zod";
import { parseYaml } from "../config/foreign-settings.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import type { Report } from "../model/diagnostic.ts";

const NAMES = ["_category_.json", "_category_.yml", "_category_.yaml"];
const categorySchema = z
  .object({ label: z.string().optional().catch(undefined), position: z.number().optional().catch(undefined) })
  .catch({});

/** The label and the place that Docusaurus gives a folder. Like Docusaurus, it reads the JSON form as YAML too. */
export function categoryOf(folder: string, files: ProjectFiles, report: Report): z.output<typeof categorySchema> {
  const file = NAMES.map((name) => posix.join(folder, name)).find((path) => files.exists(path));
  return file ? categorySchema.parse(parseYaml(file, files.read(file) ?? "", report)) : {};
}
