const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function escapeHtml(text: string): string {
  return /[&<>"]/.test(text) ? text.replace(/[&<>"]/g, (char) => ENTITIES[char] ?? char) : text;
}

/** Markup that is safe to put in a page. Any other value that goes into `html` is escaped. */
export class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

export type Fragment = Html | string | number | false | null | undefined | Fragment[];

function markupOf(fragment: Fragment): string {
  if (fragment instanceof Html) return fragment.markup;
  if (Array.isArray(fragment)) return fragment.map(markupOf).join("");
  return fragment === false || fragment === null || fragment === undefined ? "" : escapeHtml(String(fragment));
}

const compacted = new WeakMap<TemplateStringsArray, string[]>();

/** A template whose values stay text. Line breaks in the template, with their indents, are dropped. */
export function html(strings: TemplateStringsArray, ...values: Fragment[]): Html {
  let parts = compacted.get(strings);
  if (!parts) {
    parts = strings.map((part) => part.replace(/\n\s*/g, ""));
    compacted.set(strings, parts);
  }
  let markup = parts[0] ?? "";
  for (let at = 0; at < values.length; at++) markup += markupOf(values[at]) + parts[at + 1];
  return new Html(markup);
}

export function joinHtml(fragments: Fragment[], separator: Fragment): Html {
  return new Html(fragments.map(markupOf).join(markupOf(separator)));
}

/** Lets a long dotted name break after its dots. */
export function breakable(name: string): Html {
  return new Html(name.length < 18 ? escapeHtml(name) : escapeHtml(name).replace(/(?<=\w[.:/])(?=\w)/g, "<wbr>"));
}
