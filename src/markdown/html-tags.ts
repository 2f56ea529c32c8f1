export const VOID_TAGS = ["br", "hr", "img", "wbr", "source", "col"];
const SELF_ENDING = ["li", "td", "th", "tr", "dt", "dd"];
/** Parts of a page's layout, which within a text are mere blocks. */
export const LAYOUT_TAGS = ["section", "article", "aside", "nav", "header", "footer", "main"];
const PAIRED_TAGS = (
  "a abbr b big blockquote caption center cite code colgroup del details dfn div dl em figcaption figure font h1 h2 h3 " +
  "h4 h5 h6 i ins kbd mark ol p picture pre q s samp small span strike strong sub summary sup table tbody tfoot thead " +
  "tt u ul var video"
).split(" ");
/** Real HTML that is not harmless, or of no use in documentation. */
const DROPPED_TAGS = "script style iframe object form svg math audio textarea button label noscript".split(" ");
const DROPPED_VOID_TAGS = ["embed", "input", "link", "meta"];

export const harmlessTags = [...VOID_TAGS, ...SELF_ENDING, ...PAIRED_TAGS, ...LAYOUT_TAGS];

export function tagName(tag: string): string {
  return /^<\/?([a-z][a-z\d]*)(?=[\s/>])/i.exec(tag)?.[1]?.toLowerCase() ?? "";
}

interface Survey {
  text: string;
  /** The names of the tags that the text closes, and of those that it has as a word of a sentence. */
  closed: Set<string>;
  inSentences: Set<string>;
}

let latest: Survey | undefined;

/** A text's tags are asked about one after another, so it is read once for them all. */
function surveyOf(text: string): Survey {
  if (latest?.text === text) return latest;
  const names = (pattern: RegExp) => new Set([...text.matchAll(pattern)].map(([, name = ""]) => name.toLowerCase()));
  latest = { text, closed: names(/<\/([a-z\d]+)\s*>/gi), inSentences: names(/\p{L}[,:]? \(?<([a-z\d]+)/giu) };
  return latest;
}

/**
 * Whether a tag in prose is HTML. `<name>` and a `<table>` that never closes are placeholders, and a sentence about
 * `<style>` only mentions it: these show as typed.
 */
export function isMarkup(tag: string, wholeText: string): boolean {
  const name = tagName(tag);
  const hasAttributes = /\s[\w-]+=/.test(tag);
  if (name === "source" || name === "col") return hasAttributes;
  if (VOID_TAGS.includes(name) || name === "p") return true;
  const { closed, inSentences } = surveyOf(wholeText);
  if (SELF_ENDING.includes(name) && ["ol", "ul", "dl", "table"].some((list) => closed.has(list))) return true;
  if (harmlessTags.includes(name)) return closed.has(name) || (hasAttributes && !inSentences.has(name));
  if (inSentences.has(name)) return false;
  return DROPPED_TAGS.includes(name) ? closed.has(name) : DROPPED_VOID_TAGS.includes(name) && hasAttributes;
}

/** Handles each tag of raw HTML by whether it is markup. Comments are dropped. */
export function mapTags(
  raw: string,
  wholeText: string,
  markup: (tag: string) => string,
  placeholder: (tag: string) => string,
): string {
  return raw.replace(/<!--[\s\S]*?(?:-->|$)|<[^<>]*>?/g, (tag) =>
    tag.startsWith("<!--") ? "" : isMarkup(tag, wholeText) ? markup(tag) : placeholder(tag),
  );
}

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', nbsp: " " };

/** What raw HTML says, for formats that have no HTML. */
export function htmlAsText(raw: string, wholeText: string): string {
  const text = mapTags(
    raw,
    wholeText,
    (tag) => (/^(?:br|p|li|tr|td|div)$/.test(tagName(tag)) ? " " : ""),
    (tag) => tag,
  );
  return text.replace(/&(lt|gt|amp|quot|nbsp);/g, (whole, name) => ENTITIES[name] ?? whole);
}
