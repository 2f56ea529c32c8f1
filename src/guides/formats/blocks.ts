import { checkedMarkdown, type Stretch } from "../../markdown/checked-conversion.ts";
import { escapeMarkdown } from "../../markdown/code-spans.ts";

/** A block of Markdown, and the line of the manual that it came from. */
export interface Block {
  line: number;
  markdown: string;
}

const WEB_ADDRESS = /(\bhttps?:\/\/[^\s<>"`|]*[^\s<>"`|.,:;!?')\]*])/;
const INLINE_MARK = /<\/?(?!br>)\w+(?: id="[^"]*")?>|<!-- -->|[\\`*[]|\]\(<[^<>]*>\)/g;
/** What would start a list, a heading, a rule or another generator's block at the start of a line. */
const BLOCK_MARK = /^(\d*)((?<=\d)[.)](?=\s|$)|(?<!\d)[#+=:!?-])/gm;

/** Joins blocks with blank lines, so that each starts at its own line if those before it leave room. */
export function atTheirLines(blocks: Block[]): string {
  let [text, nextLine] = ["", 1];
  for (const { line, markdown } of blocks) {
    if (markdown === "") continue;
    const blanks = Math.max(line - nextLine, text === "" ? 0 : 1);
    text += `${"\n".repeat(blanks)}${markdown}\n`;
    nextLine += blanks + markdown.split("\n").length;
  }
  return text;
}

export function joined(blocks: Pick<Block, "markdown">[]): string {
  return blocks.flatMap(({ markdown }) => markdown || []).join("\n\n");
}

/** Plain words as Markdown. A web address becomes a link, since an escape within it would break it. */
export function words(text: string): string {
  return text
    .split(WEB_ADDRESS)
    .map((part, index) => (index % 2 === 1 ? `<${part}>` : escapeMarkdown(part)))
    .join("");
}

export function paragraph(inline: string): string {
  return inline.replace(/^[ \t]+/gm, "").replace(BLOCK_MARK, "$1\\$2");
}

export function heading(depth: number, inline: string): string {
  return `${"#".repeat(Math.min(depth, 6))} ${inline.replace(/\s+/g, " ").replace(/ #/g, " \\#")}`;
}

export function anchor(name: string): string {
  return /^[\p{L}\d_.:-]+$/u.test(name) ? `<a id="${name}"></a>` : "";
}

export function link(label: string, address: string): string {
  return `[${label}](<${address.replace(/[\s<>\\|]/g, encodeURIComponent)}>)`;
}

export function image(alt: string, address: string): string {
  return `!${link(escapeMarkdown(alt.replace(/\s+/g, " ")), address)}`;
}

function prefixed(text: string, first: string, rest: string): string {
  return first + text.replace(/\n(?=(.?))/g, (_, next) => `\n${next ? rest : rest.trimEnd()}`);
}

export function quotation(markdown: string): string {
  return markdown && prefixed(markdown, "> ", "> ");
}

/** `start` is the first number of a numbered list. */
export function list(items: string[], start?: number): string {
  const lines = items.map((item, index) => {
    const marker = start === undefined ? "- " : `${start + index}. `;
    return prefixed(item, marker, " ".repeat(marker.length));
  });
  return lines.join("\n");
}

/** A term with its meaning, as an item of a list. */
export function definition(term: string, meaning: string): string {
  if (meaning === "") return term;
  const opensWithBlock = /^(?:```|[->|#]|\d+\. )/.test(meaning);
  return opensWithBlock ? `${term}\n\n${meaning}` : `${term}${/:(?:<\/\w+>)*$/.test(term) ? "" : ":"} ${meaning}`;
}

/** One of GitHub's alerts, such as NOTE. */
export function alert(kind: string, title: string, body: string): string {
  return quotation(`[!${kind}]${title && ` **${title}**`}${body && `\n${body}`}`);
}

/** The first row is the head. A cell holds no block. */
export function table(rows: string[][]): string {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const asCell = (text: string) => text.replace(/\n\n/g, "<br>").replaceAll("\n", " ").replace(/\\?\|/g, "\\|");
  const [head = [], ...body] = rows.map((row) => row.map(asCell));
  const padded = Array.from({ length: width }, (_, column) => head[column] ?? "");
  return [padded, padded.map(() => "---"), ...body].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/**
 * Checks a conversion whose marks may stand within a word, as in `<b>un</b>set`. A word counts as kept if the Markdown
 * has it with or without those marks.
 */
export function checked(stretch: Stretch, onLoss?: (lost: string) => void): string {
  const eitherWay = `${stretch.markdown} ${stretch.markdown.replace(INLINE_MARK, "")}`;
  const result = checkedMarkdown({ ...stretch, markdown: eitherWay }, onLoss);
  return result === eitherWay ? stretch.markdown : result;
}
