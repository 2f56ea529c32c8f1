export const VOID_TAGS = ["br", "hr", "img", "wbr"];
const SELF_ENDING = ["p", "li", "td", "th", "tr", "dt", "dd"];
const PAIRED_TAGS = (
  "a abbr b blockquote caption center cite code del details dfn div dl em figcaption figure h1 h2 h3 h4 h5 h6 i ins kbd " +
  "mark ol pre q s samp small span strike strong sub summary sup table tbody tfoot thead tt u ul var"
).split(" ");
/** Real HTML that is not harmless, or of no use in documentation. */
const DROPPED_TAGS =
  "script style iframe object embed form svg math font picture source video audio textarea button".split(" ");

export const harmlessTags = [...VOID_TAGS, ...SELF_ENDING, ...PAIRED_TAGS];

export function tagName(tag: string): string {
  return /^<\/?([a-z][a-z\d]*)(?=[\s/>])/i.exec(tag)?.[1]?.toLowerCase() ?? "";
}

/** Whether a tag in prose is HTML. `<name>`, and a `<table>` that never closes, are placeholders, and show as typed. */
export function isMarkup(tag: string, wholeText: string): boolean {
  const name = tagName(tag);
  if (
    VOID_TAGS.includes(name) ||
    name === "p" ||
    (SELF_ENDING.includes(name) && /<\/(?:[ou]l|table|dl)>/i.test(wholeText))
  )
    return true;
  if (!harmlessTags.includes(name) && !DROPPED_TAGS.includes(name)) return false;
  return /\s[\w-]+=/.test(tag) || wholeText.includes(`</${name}>`) || wholeText.includes(`</${name.toUpperCase()}>`);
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
