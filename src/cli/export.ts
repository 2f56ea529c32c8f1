import { basename, resolve } from "node:path";
import type { Config } from "../config/options.ts";
import { isMarkdownFile, relativePath } from "../files/paths.ts";
import { type Loaded, readProject } from "../load-project.ts";
import { jsonInPieces } from "../output/json.ts";
import { publishFile } from "../output/publish-file.ts";
import { isFailure } from "../terminal/diagnostics.ts";
import { harmlessLine } from "../terminal/style.ts";
import { type Invocation, oneOf, usageError } from "./arguments.ts";
import { configReader, printEdited, printProblems } from "./project.ts";

/** How each starts, in every release, and also after a formatter has been at it. */
const OPENINGS = {
  json: /^\{\s*"schemaVersion":\s*\d+,\s*"title":/,
  schema: /^\{\s*"\$schema":[^{]*"properties":\s*\{\s*"schemaVersion":/,
};

function printOrSave(pieces: Iterable<string>, opening: RegExp, { text: flag, has }: Invocation): void {
  const out = flag("out");
  if (out === undefined) for (const piece of pieces) process.stdout.write(piece);
  else
    publishFile(resolve(out), [...pieces].join(""), { force: has("force"), isOwn: (present) => opening.test(present) });
}

/** The file that is being written is not a guide. The user did not leave it out, so a link to it is no fault. */
function readWithout(config: Config, out: string): Loaded {
  const loaded = readProject({ ...config, exclude: [...config.exclude, relativePath(config.root, resolve(out))] });
  loaded.project.diagnostics = loaded.project.diagnostics.filter(
    ({ code, message }) => code !== "link-left-out" || !message.includes(basename(out)),
  );
  return loaded;
}

export async function run(invocation: Invocation): Promise<number> {
  const [given, ...paths] = invocation.positionals;
  const format = oneOf("format", given, ["json", "markdown", "docset", "latex", "luacats", "vimdoc", "schema"]);
  for (const [flag, owner] of [
    ["compact", "markdown"],
    ["fragment", "latex"],
  ] as const) {
    if (invocation.has(flag) && format !== owner)
      throw usageError(`--${flag} belongs to \`moonbook export ${owner}\`. Leave it out.`);
  }
  const out = invocation.text("out");
  if (format === "schema") {
    printOrSave([(await import("../exports/json-schema.ts")).jsonSchemaText()], OPENINGS.schema, invocation);
    return 0;
  }

  const config = configReader(invocation, paths)();
  const loaded = out && isMarkdownFile(out) ? readWithout(config, out) : readProject(config);
  printProblems(loaded.project.diagnostics);
  if (format === "json") printOrSave(jsonInPieces(loaded.project), OPENINGS.json, invocation);
  else {
    const { writers } = await import("../exports/writers.ts");
    const { place, edited = [] } = await writers[format](loaded, {
      out,
      force: invocation.has("force"),
      compact: invocation.has("compact"),
      fragment: invocation.has("fragment"),
    });
    printEdited(edited);
    console.error(`Wrote ${harmlessLine(place)}.`);
  }
  return isFailure(loaded.project.diagnostics, invocation.has("strict")) ? 1 : 0;
}
