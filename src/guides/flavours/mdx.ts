import { outdent } from "../../markdown/admonitions.ts";
import { CODE_SPAN, fenceTracker } from "../../markdown/code-spans.ts";
import { blanked, type GuideSource } from "./source.ts";

const braces = (inner: string) => String.raw`\{(?:[^{}]${inner && `|${inner}`}){0,2000}\}`;
const EXPRESSION = braces(braces(braces("")));
const IMPORT = /^import\s(?:[^\n"';]|\n(?!\n)){0,500}["'][^"'\n]+["'];?[ \t]*$/m;
const SYNTAX = new RegExp(
  [
    String.raw`(?:${IMPORT.source}|^export\s(?:const|default|function|let|\{).*(?:\n.+)*|\{/\*[^]{0,5000}?\*/\})`,
    String.raw`<(?<slash>/?)(?<name>[A-Z][\w.]*)(?=[\s/>])(?<attributes>(?:"[^"]{0,500}"|'[^']{0,500}'|${EXPRESSION}|[^<>{}"']){0,500})>`,
    String.raw`(?<=\sstyle)=${EXPRESSION}`,
  ].join("|"),
  "gm",
);

function attribute(attributes: string, name: string): string | undefined {
  const match = new RegExp(String.raw`\s${name}=\{?(?:"([^"]*)"|'([^']*)')`).exec(attributes);
  return match?.[1] ?? match?.[2];
}

/** The older form of `<Tabs>` lists its labels itself: `values={[{ label: "Lua", value: "lua" }]}`. */
function labelsIn(attributes: string): Map<string | undefined, string | undefined> {
  const field = (entry: string, key: string) => new RegExp(`${key}:\\s*(["'])(.*?)\\1`).exec(entry)?.[2];
  return new Map(attributes.split("}").map((entry) => [field(entry, "value"), field(entry, "label")]));
}

/** The text with its code as blanks of the same length, since MDX means nothing there. */
function masked(markdown: string): string {
  const isFenced = fenceTracker();
  const lines = markdown.split("\n").map((line) => (isFenced(line) ? " ".repeat(line.length) : line));
  return lines.join("\n").replace(CODE_SPAN, (span) => span.replace(/[^\n]/g, " "));
}

/** Marks where a component's content starts and ends, until lines are counted. */
const [OPEN, CLOSE] = ["\0(", "\0)"];

/** MDX has no indented code, so what a component holds is moved to the component's own margin. */
function outdented(markdown: string): string {
  const open: { margin: number; extra?: number }[] = [];
  const lines = markdown.split("\n").map((line) => {
    const width = line.slice(0, line.length - line.trimStart().length).replaceAll("\t", "    ").length;
    const starts = line.trimStart();
    const closed = starts.startsWith(CLOSE) ? open.pop() : undefined;
    const block = open.at(-1);
    if (block && starts !== "") block.extra ??= Math.max(0, width - block.margin);
    const extra = closed ? Math.max(0, width - closed.margin) : (block?.extra ?? 0);
    for (const [mark] of starts.slice(closed ? CLOSE.length : 0).matchAll(/\0[()]/g)) {
      if (mark === OPEN) open.push({ margin: Math.max(0, width - extra) });
      else open.pop();
    }
    return outdent(line, extra).replace(/\0[()]/g, "");
  });
  return lines.join("\n");
}

/**
 * Rewrites tabs and admonitions as `:::` blocks, and drops scripts. Any other component gets a notice, and its content
 * shows without it. Docusaurus reads `.md` as MDX too, so there an import tells.
 */
export function fromMdx(markdown: string, { file, report }: GuideSource): string {
  const isMdx = /\.mdx$/i.test(file);
  if (!isMdx && !/^import .* from ["'](?:@theme|@site|@docusaurus)\/|<TabItem\s/m.test(markdown)) return markdown;
  const prose = masked(markdown);
  if (!isMdx && !IMPORT.test(prose) && !prose.includes("<TabItem")) return markdown;
  const unknown = new Set<string>();
  let labels = labelsIn("");
  const opening = (name: string, attributes: string, line: number): string => {
    const [value, title] = [attribute(attributes, "value"), attribute(attributes, "title")];
    if (name === "TabItem") return `:::tab[${attribute(attributes, "label") ?? labels.get(value) ?? value ?? ""}]`;
    if (isBlock(name)) return `:::${attribute(attributes, "type") ?? "note"}[${title ?? ""}]`;
    if (name === "Tabs") labels = labelsIn(attributes);
    else if (!unknown.has(name)) {
      unknown.add(name);
      const message = `The component \`${name}\` cannot be shown; only the text inside it is.`;
      report({ code: "content-dropped", message, remedy: "Write this part in Markdown.", file, line, word: name });
    }
    return "";
  };

  let [result, copied, line] = ["", 0, 1];
  for (const { 0: whole, index, groups: { slash, name, attributes = "" } = {} } of prose.matchAll(SYNTAX)) {
    const before = markdown.slice(copied, index);
    line += blanked(before).length;
    copied = index + whole.length;
    result += before;
    if (name !== undefined && !attributes.endsWith("/")) {
      const fence = slash ? (isBlock(name) ? ":::" : "") : opening(name, attributes, line);
      // A fence needs a line of its own.
      const gapBefore = fence && !/(?:^|\n)[ \t]*$/.test(prose.slice(Math.max(0, index - 80), index)) ? "\n" : "";
      const gapAfter = fence && !/^[ \t]*(?:\n|$)/.test(markdown.slice(copied, copied + 80)) ? "\n" : "";
      result += gapBefore + (slash ? CLOSE : OPEN) + fence + gapAfter;
    } else if (name !== undefined && !isBlock(name)) opening(name, attributes, line);
    result += blanked(whole);
    line += blanked(whole).length;
  }
  return outdented(result + markdown.slice(copied));
}

function isBlock(component: string): boolean {
  return ["TabItem", "Admonition", "Aside"].includes(component);
}
