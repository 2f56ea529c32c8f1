import { dirname, resolve } from "node:path";
import { decode } from "../../files/decode.ts";
import { relativePath } from "../../files/paths.ts";
import type { Loaded } from "../../load-project.ts";
import { replaceInProse } from "../../markdown/code-spans.ts";
import { UserError } from "../../model/diagnostic.ts";
import { presentBytes, publishFile, replaceFile } from "../../output/publish-file.ts";
import { singleMarkdown } from "./book.ts";
import { aroundRegion, MARKERS_WANTED } from "./region.ts";
import { isSigned, looksLikeUnsignedExport, lostLines, signed } from "./signed.ts";

/** After a backslash, a character reference would show as typed. */
const NOT_ASCII = /(?<!\\)\P{ASCII}/gu;

/** ASCII suits a file in any older encoding. Prose can spell other characters as references, but code cannot. */
function inAscii(markdown: string, file: string): string {
  const spelt = replaceInProse(markdown, NOT_ASCII, ([character]) => `&#${character.codePointAt(0)};`);
  const [left] = /\P{ASCII}/u.exec(spelt) ?? [];
  if (!left) return spelt;
  throw new UserError(
    `${file} is not in UTF-8, which the \`${left}\` in the reference needs, so nothing was written. Save it as UTF-8, and try again.`,
  );
}

/** Fills the marked region of a file, or writes it whole where nothing of the user's is lost. It says what it wrote. */
export function writeMarkdownFile(
  { project, files }: Loaded,
  out: string,
  { compact, force }: { compact: boolean; force: boolean },
): string {
  const path = resolve(out);
  const options = {
    compact,
    assetAddress: ({ file }: { file: string }) => relativePath(dirname(path), files.absolute(file)),
  };
  const bytes = presentBytes(path);
  const present = bytes.toString();
  const isOwn = isSigned(present);

  // Outside the region the file keeps its bytes, which reading it as Latin-1 carries through unchanged.
  const region = isOwn ? null : aroundRegion(bytes.toString("latin1"), out);
  if (region) {
    const [before, after] = [Buffer.from(region.before, "latin1"), Buffer.from(region.after, "latin1")];
    const markdown = singleMarkdown(project, options, before.toString());
    const isInOtherEncoding = decode(Buffer.concat([before, after])).kind === "guessed";
    const text = `\n\n${isInOtherEncoding ? inAscii(markdown, out) : markdown}\n`.replaceAll("\n", region.newline);
    replaceFile(path, Buffer.concat([before, Buffer.from(text), after]));
    return `the marked region of ${out}`;
  }

  const text = singleMarkdown(project, options);
  const losesText = !isOwn && !force && lostLines(present, text).length > 0;
  if (losesText && !looksLikeUnsignedExport(present, text)) {
    throw new UserError(
      `${out} holds text that moonbook did not write, so nothing was written. To fill a part of it, give it ${MARKERS_WANTED}, in UTF-8 and outside any code fence. --force replaces the whole file.`,
    );
  }
  // Looks can deceive, so what was there is kept.
  if (losesText) publishFile(`${path}.orig`, bytes, { force, isOwn: (kept) => kept === present });
  replaceFile(path, signed(text));
  return losesText ? `${out}, and kept its earlier text as ${out}.orig` : out;
}
