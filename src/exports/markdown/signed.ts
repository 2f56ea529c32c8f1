import { digestOf } from "../../files/manifest.ts";

const SIGNATURE = /\n<!-- Written by moonbook \(([\w-]+)\)\. Make changes in the sources\. -->\s*$/;
/** The first release signed nothing. It put a table of modules below the title, or else had one module's entries. */
const UNSIGNED_INDEX = /^# .*\n(?:(?!#).*\n)*?\| Module \| Summary \|\n\| --- \| --- \|\n\| \[`.*`\]\(#/;
const UNSIGNED_ENTRY = /^#+ `.*`\n\n```lua$|^\| What \| Notes \|$/m;
const PROSE_HEADING = /^#+ [^`]/;

/** Git may have changed the line ends since. */
const withPlainLineEnds = (text: string) => text.replaceAll("\r\n", "\n");

/** Ends a whole-file export with a line by which the next export knows it, and knows that nobody has changed it. */
export function signed(text: string): string {
  return `${text}\n<!-- Written by moonbook (${digestOf(withPlainLineEnds(text)).slice(0, 8)}). Make changes in the sources. -->\n`;
}

export function isSigned(present: string): boolean {
  const text = withPlainLineEnds(present);
  const signature = SIGNATURE.exec(text);
  return signature !== null && digestOf(text.slice(0, signature.index)).startsWith(signature[1] as string);
}

/** The lines of a file that its replacement lacks. */
export function lostLines(present: string, next: string): string[] {
  const kept = new Set(next.split("\n"));
  return withPlainLineEnds(present)
    .split("\n")
    .filter((line) => !kept.has(line));
}

export function looksLikeUnsignedExport(present: string, next: string): boolean {
  const text = withPlainLineEnds(present);
  if (text.includes("<!-- Written by moonbook") || !text.startsWith("# ")) return false;
  const losesHeading = () => lostLines(text, next).some((line) => PROSE_HEADING.test(line));
  return UNSIGNED_INDEX.test(text) || (UNSIGNED_ENTRY.test(text) && !losesHeading());
}
