import type { ProjectFiles } from "../files/project-files.ts";

const HEADER_LENGTH = 1000;
const SAYS_GENERATED =
  /^[ \t]*(?:--|\/[/*]|\*|#).*(?:@generated\b|\bauto-?generated\b|\bautomatically generated\b|\bdo not (?:edit|modify)\b|\b(?:file|code) (?:is |was )?generated\b)|^\W*(?:generated|compiled) (?:by|from|with)\b/im;
/** Languages that compile to a Lua file of the same name. */
const COMPILED_FROM = [".moon", ".yue", ".fnl", ".tl"];

/** Whether a program wrote the file, so that nobody would mend it by hand. */
export function isGenerated(file: string, files: ProjectFiles): boolean {
  const header = (files.peek(file) ?? "").slice(0, HEADER_LENGTH);
  // What follows the first line of code is about that code.
  const opening = header.split(/^(?:local|function|return)\b/m)[0] ?? "";
  if (SAYS_GENERATED.test(opening)) return true;
  return file.endsWith(".lua") && COMPILED_FROM.some((extension) => files.exists(file.replace(/\.lua$/, extension)));
}
