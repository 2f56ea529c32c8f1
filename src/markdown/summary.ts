import { CODE_SPAN } from "./code-spans.ts";

const BLOCK_START =
  /^(?: {0,3}(?:#{1,6} |```|~~~|[-*+] |\d+[.)] |>|\||:::|<(?:p|div|table|ul|ol|pre|h\d|details)\b)| {4}|\t)/;
const ABBREVIATION = /(?:\b(?:e\.g|i\.e|eg|ie|etc|vs|cf|approx|resp|incl|no)|\.|\s[A-Z])$/;
/** The end of `a.m` or `w.r.t`, or a sign that stands alone. */
const SHORTENED = /\b[a-z]\.[a-z]$|\s$/i;
const PREAMBLE =
  /^(?:(?:<a id="[^<>\n]*><\/a>|(?:\{[\w-]+\} *)+|:::\w.*\n(?:(?!:::).*\n)*::: *|> *\[!\w+\].*(?:\n>.*)*)\n\s*){1,5}/;
const LEADS_ON =
  /(?:[,;:(-]|\b(?:a|an|the|of|to|in|on|for|from|with|by|as|at|and|or|is|are|that|if|into|than|using|see|like))$/i;
/** A label such as `Returns:` on a line of its own starts a part of the description. */
const LABEL = /^\s*(?:inputs?|outputs?|returns?|param(?:eter)?s|arg(?:ument)?s|usage|examples?):?\s*$/i;
const SHORT_LINE = 60;
const LONGEST_SUMMARY = 1000;

/** The first paragraph's length. A short line that the next does not continue ends it too. */
function leadLength(text: string): number {
  const lines = text.split("\n", 30);
  if (/^\s*(?:=+|-+|\|?\s*:?-+:?\s*\|.*)\s*$/.test(lines[1] ?? "")) return 0;
  let length = 0;
  for (const [index, line] of lines.entries()) {
    const previous = lines[index - 1]?.trimEnd();
    if (line.trim() === "" || BLOCK_START.test(index > 0 ? line.trimStart() : line)) break;
    if (previous && LABEL.test(line) && /[A-Z:]/.test(line)) break;
    if (previous && previous.length < SHORT_LINE && /^[A-Z][a-z]*\b/.test(line) && !LEADS_ON.test(previous)) break;
    length += line.length + 1;
  }
  return length;
}

/** A sentence goes on after an abbreviation, which any short word may be if the next is in lower case. */
function endsSentence(text: string, lead: string, at: number): boolean {
  const before = lead.slice(Math.max(0, at - 8), at);
  if (ABBREVIATION.test(before)) return false;
  const gap = /^[.!?](\s+)[a-z]+(?![\w.(]\S)\b/.exec(text.slice(at, at + 40))?.[1];
  if (gap === undefined) return true;
  const mayBeShortened = gap === " " && /^[A-Z]/.test(text) && /\b[a-zA-Z]{1,6}$/.test(before);
  return !mayBeShortened && !SHORTENED.test(before);
}

/**
 * Cuts Markdown after its first sentence. Text that opens with a heading, a list or code has no summary. An
 * admonition, an anchor or a line of marks such as `{yields}` that it opens with moves below the summary.
 */
export function splitSummary(text: string): { summary: string; description: string } {
  const [preamble = ""] = PREAMBLE.exec(text) ?? [];
  const { summary, description } = splitAtSentence(text.slice(preamble.length));
  if (preamble === "") return { summary, description };
  return { summary, description: summary ? `${preamble.trimEnd()}\n\n${description}`.trimEnd() : text.trimEnd() };
}

function splitAtSentence(text: string): { summary: string; description: string } {
  let end = leadLength(text);
  const hide = (span: string) => "x".repeat(span.length);
  const lead = text
    .slice(0, Math.min(end, LONGEST_SUMMARY))
    .replace(CODE_SPAN, hide)
    .replace(/\[[^[\]]*\]|\([^()]*\)|@\{[^{}]*\}|\*\*[^*]+\*\*|(?<!\S)"[^"\n]*"|“[^“”]*”/g, hide);
  const stop = [...lead.matchAll(/[.!?](?=\s|$)|[。！？]/g)].find(({ index }) => endsSentence(text, lead, index));
  if (stop) end = stop.index + 1;
  else if (end > LONGEST_SUMMARY) end = 0;
  const summary = text.slice(0, end).replace(/\s+/g, " ").trim();
  // After a line break, leading blanks may mark code.
  const rest = text.slice(end);
  const description = stop && /^[^\n]*\S|^[^\n]*\n[^\n]*\S/.test(rest) ? rest.trimStart() : rest.replace(/^\s*\n/, "");
  return { summary, description: description.trimEnd() };
}

/** For text that is taken out of its page, where the definitions of such links stay behind. */
export function withoutReferenceLinks(markdown: string): string {
  return markdown.replace(/\[([^[\]]+)\]\[[^[\]]*\](?=[\s.,;:)]|$)/g, "$1");
}
