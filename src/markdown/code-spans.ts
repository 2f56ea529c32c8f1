const FENCE = /^[\s>]*(?:[-*+] +|\d+\. +)?(`{3,}(?=[^`]*$)|~{3,})/;
const LIST_ITEM = /^ *(?:[-*+]|\d+[.)]) +/;

/** Says of each line in turn whether it belongs to a fenced block, the fences included. */
export function fenceTracker(): (line: string) => boolean {
  let open: string | null = null;
  return (line) => {
    const fence = line.includes("```") || line.includes("~~~") ? FENCE.exec(line)?.[1] : undefined;
    if (open === null) {
      open = fence ?? null;
      return open !== null;
    }
    if (fence?.startsWith(open) && line.trimEnd().endsWith(fence)) open = null;
    return true;
  };
}

/** Says of each line in turn whether it is code, fenced or indented. */
export function codeTracker(): (line: string) => boolean {
  const isFenced = fenceTracker();
  let [mayStartCode, listIndent] = [true, 0];
  return (line) => {
    if (isFenced(line)) return true;
    const indent = /^\s*/.exec(line)?.[0].replaceAll("\t", "    ").length ?? 0;
    if (line.trim() === "") {
      mayStartCode = true;
      return false;
    }
    if (mayStartCode && indent >= listIndent + 4) return true;
    listIndent = LIST_ITEM.exec(line)?.[0].length ?? (mayStartCode && indent < listIndent ? 0 : listIndent);
    mayStartCode = line.startsWith("#");
    return false;
  };
}

export const CODE_SPAN = /(?<![`\\])(`{1,8})(?!`)((?:[^\n]|\n(?!\n)){1,2000}?)(?<!`)\1(?!`)/g;

/** Rewrites the runs of lines that are not code blocks. Cheaper than parsing, and it keeps the text as written. */
export function mapProse(markdown: string, rewrite: (prose: string, firstLine: number) => string): string {
  if (!/```|~~~|(?:^|\n)(?: {4}|\t)/.test(markdown)) return rewrite(markdown, 1);
  const isCode = codeTracker();
  const runs: { code: boolean; lines: string[]; line: number }[] = [];
  for (const [index, line] of markdown.split("\n").entries()) {
    const code = isCode(line);
    if (runs.at(-1)?.code !== code) runs.push({ code, lines: [], line: index + 1 });
    runs.at(-1)?.lines.push(line);
  }
  return runs.map(({ code, lines, line }) => (code ? lines.join("\n") : rewrite(lines.join("\n"), line))).join("\n");
}

/** Replaces the matches of a global pattern that start outside code, and tells each one's line. */
export function replaceInProse(
  markdown: string,
  pattern: RegExp,
  replace: (match: RegExpExecArray, line: number) => string,
) {
  return mapProse(markdown, (prose, firstLine) => {
    const spans = prose.includes("`") ? [...prose.matchAll(CODE_SPAN)] : [];
    let [result, copied, span, line] = ["", 0, 0, firstLine];
    for (const match of prose.matchAll(pattern)) {
      while (spans[span] && endOf(spans[span] as RegExpExecArray) <= match.index) span++;
      if ((spans[span]?.index ?? Number.POSITIVE_INFINITY) <= match.index) continue;
      const before = prose.slice(copied, match.index);
      line += before.split("\n").length - 1;
      result += before + replace(match, line);
      line += match[0].split("\n").length - 1;
      copied = endOf(match);
    }
    return result + prose.slice(copied);
  });
}

function endOf(match: RegExpExecArray): number {
  return match.index + match[0].length;
}

function backticksAround(text: string, atLeast: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return "`".repeat(Math.max(atLeast, longest + 1));
}

export function codeSpan(text: string): string {
  const [ticks, pad] = [backticksAround(text, 1), text.includes("`") ? " " : ""];
  return `${ticks}${pad}${text.replace(/\s*\n\s*/g, " ")}${pad}${ticks}`;
}

export function codeBlock(code: string, language: string): string {
  const fence = backticksAround(code, 3);
  return `${fence}${language}\n${code}\n${fence}`;
}

export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>|&~]/g, "\\$&");
}
