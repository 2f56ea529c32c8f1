import { resolve } from "node:path";
import { projectJson } from "../exports/json.ts";
import { isMarkdownFile, relativePath } from "../files/paths.ts";
import { readProject } from "../load-project.ts";
import { isFailure } from "../terminal/diagnostics.ts";
import { harmless } from "../terminal/style.ts";
import { type Invocation, oneOf, usageError } from "./arguments.ts";
import { configReader, printProblems } from "./project.ts";

async function printOrSave(text: string, out: string | undefined): Promise<void> {
  if (out === undefined) process.stdout.write(text);
  else (await import("../output/publish.ts")).publishFile(resolve(out), text);
}

export async function run(invocation: Invocation): Promise<number> {
  const [given, ...paths] = invocation.positionals;
  const format = oneOf("format", given, ["json", "markdown", "docset", "latex", "luacats", "schema"]);
  for (const [flag, owner] of [
    ["compact", "markdown"],
    ["fragment", "latex"],
  ] as const) {
    if (invocation.has(flag) && format !== owner)
      throw usageError(`--${flag} belongs to \`moonbook export ${owner}\`. Leave it out.`);
  }
  const out = invocation.text("out");
  if (format === "schema") {
    await printOrSave((await import("../exports/json-schema.ts")).jsonSchemaText(), out);
    return 0;
  }

  const config = configReader(invocation, paths)();
  // The result of an earlier export is not a guide.
  if (out && isMarkdownFile(out)) config.exclude.push(relativePath(config.root, resolve(out)));
  const loaded = readProject(config);
  printProblems(loaded.project.diagnostics);
  if (format === "json") await printOrSave(projectJson(loaded.project), out);
  else {
    const { writers } = await import("../exports/writers.ts");
    const written = await writers[format](loaded, {
      out,
      compact: invocation.has("compact"),
      fragment: invocation.has("fragment"),
    });
    console.error(`Wrote ${harmless(written)}.`);
  }
  return isFailure(loaded.project.diagnostics, invocation.has("strict")) ? 1 : 0;
}
