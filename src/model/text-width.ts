import { createRequire } from "node:module";
import { stripVTControlCharacters } from "node:util";

let library: typeof import("string-width") | undefined;

/** The columns that a text takes in a terminal or an editor. Colour codes take none. */
export function widthOf(text: string): number {
  const plain = text.includes("\x1b") ? stripVTControlCharacters(text) : text;
  if (!/[^\t -~]/.test(plain)) return plain.length;
  // Loaded on first use, since its tables would slow the start of every command.
  library ??= createRequire(import.meta.url)("string-width") as typeof import("string-width");
  return library.default(plain);
}
