// Decides what it means that the new version does not show a path.
import { isCodeFile } from "../files/paths.ts";
import type { Documented } from "../model/api.ts";
import { isItem, isType, lastPart } from "../model/walk.ts";
import type { Pair } from "./pairs.ts";
import type { Surface } from "./surface/surface.ts";

/** An `undeclared` name was no part of a running program. */
export type Absence = "gone" | "undeclared" | { doubt: string };

/** Luau and Teal check their types, so those are code. */
const isInTypedFile = ({ source }: Documented) => /\.(?:luau|tl)$/i.test(source.file);

/** Whether the code of a subject's file has a word. Undefined for a version with no code. */
export function spells({ code }: Surface, word: string, subject: Documented | undefined): boolean | undefined {
  return code?.spellingOf(subject?.source.file ?? "").words.has(word);
}

/** Whether a subject's file is still there and is now passed over, as an example or a test is. */
function isInUnreadFile(subject: Documented | undefined, now: Surface): boolean {
  const file = subject?.source.file ?? "";
  return isCodeFile(file) && Boolean(now.code?.has(file)) && !now.moduleIn(file);
}

function absenceOfName({ own: { target, listing }, key }: Pair, old: Surface, now: Surface): Absence {
  if (!listing) return "undeclared";
  if (isType(listing) && isInTypedFile(listing) && !target.isCoded)
    return spells(now, lastPart(key), listing) ? "undeclared" : "gone";
  const functions = [...target.members()].filter(([, member]) => member.isPublic && member.target.calls().length > 0);
  const wasCode = ([name, member]: (typeof functions)[number]) =>
    spells(old, name, member.listing) ?? (member.listing !== undefined && member.target.kind === "function");
  const coded = functions.filter(wasCode);
  if (coded.length === 0 || /^(?:alias|interface)$/.test(listing.kind)) return "undeclared";
  // If most of its functions are still written there, it may only have dropped out of the reference.
  const remaining = coded.filter(([name, member]) => spells(now, name, member.listing));
  return remaining.length * 2 > coded.length
    ? { doubt: "no path leads to it, and the reference no longer lists it" }
    : "gone";
}

function absenceOfKey({ key, own, other, holders }: Pair, old: Surface, now: Surface): Absence | undefined {
  const [holder, otherHolder] = holders ?? [];
  if (!holder || !otherHolder) return "gone";
  const isStillSpelt = spells(now, key, other?.listing ?? otherHolder.subject ?? own.listing);
  const doubt = otherHolder.doubtAbout(key, holder);
  // A comment may outlive its function. Of an open table, it is the best witness.
  if (other) return doubt ? undefined : isStillSpelt ? { doubt: "only a comment still has it" } : "gone";
  const isRuntimeTable = otherHolder.isCoded && otherHolder.kind !== "nothing";
  if (own.isCoded && !isRuntimeTable && isStillSpelt) return { doubt: "the code no longer shows its table" };
  if (own.isCoded || (!old.code && isRuntimeTable)) return doubt ? { doubt } : "gone";

  const type = holder.subject && isItem(holder.subject) && isType(holder.subject) ? holder.subject : undefined;
  const isCommentsOwn = type && (type.kind === "alias" || type.kind === "interface") && !isInTypedFile(type);
  if (isCommentsOwn || (type && old.reference.isMadeByCallers(type))) return "undeclared";
  const hasLeftTheCode = spells(old, key, own.listing) !== false && !isStillSpelt;
  return hasLeftTheCode && !doubt ? "gone" : { doubt: doubt ?? "only a comment or a manual had it" };
}

/** Undefined where callers still find something. */
export function absenceOf(pair: Pair, old: Surface, now: Surface): Absence | undefined {
  const { step, own, other, holders } = pair;
  const isOnlyDeclaredNow = own.isCoded && other && !other.isCoded && holders?.[1]?.isCoded;
  if (other && !isOnlyDeclaredNow) return undefined;
  const isRoot = step === "require" || (step === "key" && !pair.above);
  if (isRoot && isInUnreadFile(own.listing, now))
    return { doubt: "its file is still there, but no longer counts as a module" };
  if (step === "require") return "gone";
  return step === "key" ? absenceOfKey(pair, old, now) : absenceOfName(pair, old, now);
}
