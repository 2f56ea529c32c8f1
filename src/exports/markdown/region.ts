import { fenceTracker } from "../../markdown/code-spans.ts";
import { UserError } from "../../model/diagnostic.ts";

const MARKER = /^\s*<!--\s*moonbook:(start|end)\s*-->\s*$/;

/** The text around the marked region of a file, markers included. Null if it has no markers. */
export function aroundRegion(text: string, file: string): { before: string; after: string; newline: string } | null {
  const lines = text.split(/(?<=\n)/);
  const isFenced = fenceTracker();
  const markers = lines.flatMap((line, index) => {
    const kind = isFenced(line) ? undefined : MARKER.exec(line.replace(/^\xef\xbb\xbf/, ""))?.[1];
    return kind ? { kind, index } : [];
  });
  const [start, end, extra] = markers;
  if (!start) return null;
  if (start.kind !== "start" || end?.kind !== "end" || extra) {
    const remedy = "It needs one `<!-- moonbook:start -->` line and, below it, one `<!-- moonbook:end -->` line.";
    throw new UserError(
      `${file}:${(extra ?? end ?? start).index + 1}: the markers do not pair up, so nothing was written. ${remedy}`,
    );
  }
  return {
    before: lines.slice(0, start.index + 1).join(""),
    after: lines.slice(end.index).join(""),
    newline: lines[start.index]?.endsWith("\r\n") ? "\r\n" : "\n",
  };
}
