import { fenceTracker } from "../../markdown/code-spans.ts";
import { UserError } from "../../model/diagnostic.ts";

/** A note may follow the word, as in `<!-- moonbook:start (do not edit) -->`. */
const MARKER = /<!--\s*moonbook:(start|end)(?:\s[^<>]*)?-->/g;
const AFTER_LINE_END = /(?<=\n|\r(?!\n))/;
const LATIN1_BYTE_ORDER_MARK = /^\xef\xbb\xbf/;

export const MARKERS_WANTED = "one `<!-- moonbook:start -->` line and, below it, one `<!-- moonbook:end -->` line";

/** The markers outside code fences that have no other text on their line. */
function markersIn(text: string) {
  const isFenced = fenceTracker();
  let offset = 0;
  return text.split(AFTER_LINE_END).flatMap((line, index) => {
    const lineStart = offset;
    offset += line.length;
    if (isFenced(line) || line.replace(LATIN1_BYTE_ORDER_MARK, "").replace(MARKER, "").trim() !== "") return [];
    return [...line.matchAll(MARKER)].map((match) => ({
      kind: match[1],
      line: index + 1,
      from: line.slice(0, match.index).trim() === "" ? lineStart : lineStart + match.index,
      to: lineStart + match.index + match[0].length,
      newline: /\r?\n$|\r$/.exec(line)?.[0],
    }));
  });
}

/** The text around the marked region of a file, markers included, and its line end. Null if it has no markers. */
export function aroundRegion(text: string, file: string): { before: string; after: string; newline: string } | null {
  const [start, end, extra] = markersIn(text);
  if (!start) return null;
  if (start.kind !== "start" || end?.kind !== "end" || extra) {
    throw new UserError(
      `${file}:${(extra ?? end ?? start).line}: the markers do not pair up, so nothing was written. It needs ${MARKERS_WANTED}.`,
    );
  }
  return { before: text.slice(0, start.to), after: text.slice(end.from), newline: start.newline ?? "\n" };
}
