import { isAscii, isInteger, textOf } from "./operators.ts";
import type { Value } from "./value.ts";

const DIRECTIVE = /%([-+ #0]*)(\d*)(\.\d*)?(.?)/gs;

function converted(letter: string, value: Value): string | null {
  if (letter === "s") return textOf(value);
  const isPrintable = typeof value === "string" && /^[ -~]*$/.test(value);
  if (letter === "q") return isPrintable ? JSON.stringify(value) : null;
  if (!isInteger(value)) return null;
  if (letter === "d" || letter === "i") return String(value);
  if (value < 0) return null;
  return letter === "x" ? value.toString(16) : letter === "X" ? value.toString(16).toUpperCase() : null;
}

function padded(text: string, flags: string, width: number, letter: string): string | null {
  if (flags === "" && width === 0) return text;
  if (letter === "q" || width > 99 || !isAscii(text)) return null;
  if (flags === "") return text.padStart(width);
  if (flags === "-") return text.padEnd(width);
  return flags === "0" && letter !== "s" && !text.startsWith("-") ? text.padStart(width, "0") : null;
}

/** `string.format` for strings and integers, with a width. Null for all else, and for a text longer than `longest`. */
export function format(template: string, args: Value[], longest: number): string | null {
  let [text, copied, used] = ["", 0, 0];
  for (const { 0: whole, 1: flags = "", 2: width, 3: precision, 4: letter = "", index } of template.matchAll(
    DIRECTIVE,
  )) {
    const plain = whole === "%%" ? "%" : precision ? null : converted(letter, args[used++]);
    const part = plain === null ? null : padded(plain, flags, Number(width), letter);
    if (part === null || text.length > longest) return null;
    text += template.slice(copied, index) + part;
    copied = index + whole.length;
  }
  return text + template.slice(copied);
}
