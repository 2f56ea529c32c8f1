import { styleText } from "node:util";
import { widthOf } from "../model/text-width.ts";

/** Text from users' files must not steer the terminal: control characters show as their escapes. */
export function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, (char) => {
    const code = char.charCodeAt(0).toString(16).padStart(2, "0");
    return code.length > 2 ? `\\u{${code}}` : `\\x${code}`;
  });
}

/** For a name or a message: GitHub Actions takes a line that starts with `::` as a command. */
export function harmlessLine(text: string): string {
  return harmless(text)
    .replaceAll("\n", "\\n")
    .replace(/^(\s*)::/, "$1\\x3a:");
}

export type Paint = (style: Parameters<typeof styleText>[0], text: string) => string;

/** Makes text harmless, and colours it if asked to. */
export function painter(withColour: boolean): Paint {
  return (style, text) =>
    withColour && text ? styleText(style, harmless(text), { validateStream: false }) : harmless(text);
}

export function wantsColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && stream.hasColors();
}

export function terminalWidth(stream: NodeJS.WriteStream): number {
  return Math.max(30, stream.columns || Number(process.env.COLUMNS) || 80);
}

/** Fills lines up to a width. `first` starts the first line, and blanks of the same width start the others. */
export function wrap(text: string, width: number, first = "", rest = " ".repeat(widthOf(first))): string {
  const lines = [first];
  let used = widthOf(first);
  for (const [index, word] of text.split(/\s+/).filter(Boolean).entries()) {
    const length = widthOf(word);
    if (index > 0 && used + 1 + length > width) {
      lines.push(rest + word);
      used = rest.length + length;
    } else {
      lines[lines.length - 1] += index > 0 ? ` ${word}` : word;
      used += length + Math.min(index, 1);
    }
  }
  return lines.join("\n").trimEnd();
}

export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(?:\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}
