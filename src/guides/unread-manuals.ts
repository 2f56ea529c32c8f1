import { posix } from "node:path";
import { isGuideFile, isHtmlFile, isPlainFile } from "../sources/guide-formats.ts";
import type { Documents } from "./documents.ts";
import type { GuideInputs } from "./read.ts";

const SILENCE = "Add it to `exclude` to silence this.";

function explanation(file: string): { reason: string; remedy: string; doubtful?: boolean } {
  const extension = posix.extname(file);
  // Whoever lists the guides may well have meant to leave it out.
  if (isGuideFile(file) || isHtmlFile(file) || isPlainFile(file))
    return { reason: "the project's list of guides leaves it out", remedy: "Add it to `guides`.", doubtful: true };
  const reason = `moonbook does not read ${extension} files`;
  if (/^\.pdf$/i.test(extension)) return { reason, remedy: "Link to it from the README to publish it as it is." };
  return { reason, remedy: "Convert it to Markdown, as with pandoc." };
}

/** Warns of what looks like documentation and is not on the site, once links have had their chance to publish it. */
export function reportUnreadManuals({ guides, assets }: Documents, { layout, report }: GuideInputs): void {
  const unread = layout.unreadManuals.filter((file) => !guides.has(file) && !assets.has(file));
  // The chapters of one manual get one warning.
  for (const [file = "", ...more] of Map.groupBy(
    unread,
    (each) => posix.dirname(each) + posix.extname(each),
  ).values()) {
    const { reason, remedy, doubtful } = explanation(file);
    const others = more.length > 0 ? ` The same holds for ${more.length} more beside it.` : "";
    const message = `This looks like documentation, but is not on the site: ${reason}.${others}`;
    report({ code: "unread-manual", message, remedy: `${remedy} ${SILENCE}`, file, line: 1, doubtful });
  }
}
