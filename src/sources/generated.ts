import type { ProjectFiles } from "../files/project-files.ts";

const HEADER_LENGTH = 1000;
const OPENING_COMMENTS = /^(?:\s*(?:--\[(=*)\[[\s\S]*?(?:\]\1\]|$)|\/\*[\s\S]*?(?:\*\/|$)|(?:--|\/\/|#).*))*/;
/** Each speaks of the file itself. A module about "generated ids" is written by hand. */
const SAYS_GENERATED = [
  /@generated\b|\bDO NOT (?:EDIT|MODIFY)\W*$/m,
  /\bthis (?:file|code) (?:is|was|has been) (?:auto\w*[- ]?)?generated\b/i,
  /\bdo not (?:edit|modify) (?:this file|by hand|manually|directly)\b/i,
  /^\W*(?:(?:Code|File) generated|Generated|Compiled) (?:by|from|with|(?:on|at) \d+)\b/m,
  /^\W*auto(?:matically)?[- ]?generated(?: (?:by|from|with|file|code)\b|[ \t]*(?:[^\w\s]|$))/im,
];
/** Languages that compile to a Lua file of the same name. */
const COMPILED_FROM = [".moon", ".yue", ".fnl", ".tl"];

/** Whether a program wrote the file, so that nobody would mend it by hand. */
export function isGenerated(file: string, files: ProjectFiles): boolean {
  const header = (files.peek(file) ?? "").slice(0, HEADER_LENGTH);
  const [opening = ""] = OPENING_COMMENTS.exec(header) ?? [];
  if (SAYS_GENERATED.some((sign) => sign.test(opening))) return true;
  return file.endsWith(".lua") && COMPILED_FROM.some((extension) => files.exists(file.replace(/\.lua$/, extension)));
}
