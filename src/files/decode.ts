export type Decoded =
  | { kind: "text"; text: string }
  /** Not valid in the expected encoding from `line` on; `text` is the best reading. */
  | { kind: "guessed" | "invalid"; text: string; line: number }
  | { kind: "compiled" | "binary" };

function startsWith(bytes: Uint8Array, ...prefix: number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const characters: string[] = [];
  for (let at = 4; at + 4 <= bytes.length; at += 4) {
    characters.push(String.fromCodePoint(Math.min(view.getUint32(at, littleEndian), 0x10ffff)));
  }
  return characters.join("");
}

/** By the byte-order mark, else by the zero half of each ASCII character. */
function utf16Flavour(bytes: Uint8Array): string | null {
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const sample = bytes.subarray(0, 512);
  if (!sample.includes(0)) return null;
  const zeros = (parity: number) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < sample.length / 6 || Math.min(even, odd) > sample.length / 32) return null;
  return odd > even ? "utf-16le" : "utf-16be";
}

function tidy(text: string): string {
  // DOS editors end a file with Ctrl-Z.
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text).replace(/\r+\n|\r/g, "\n");
}

/** The same bytes with LF for each CRLF, in any encoding that keeps ASCII as it is. */
export function withLineFeeds(bytes: Buffer): Buffer {
  const isWide = utf16Flavour(bytes) !== null;
  if (isWide || !bytes.includes("\r\n")) return bytes;
  return Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1");
}

function decodeAs(bytes: Uint8Array, encoding: string): Decoded {
  try {
    return { kind: "text", text: tidy(new TextDecoder(encoding, { fatal: true }).decode(bytes)) };
  } catch {
    const text = tidy(new TextDecoder(encoding).decode(bytes));
    return { kind: "invalid", text, line: text.slice(0, text.indexOf("\ufffd")).split("\n").length };
  }
}

/** Bytes to text with `\n` line ends. A file that marks its encoding, or is valid UTF-8, ignores `fallback`. */
export function decode(bytes: Uint8Array, fallback?: string): Decoded {
  if (startsWith(bytes, 0x1b, 0x4c)) return { kind: "compiled" };
  if (startsWith(bytes, 0xff, 0xfe, 0, 0)) return { kind: "text", text: tidy(decodeUtf32(bytes, true)) };
  if (startsWith(bytes, 0, 0, 0xfe, 0xff)) return { kind: "text", text: tidy(decodeUtf32(bytes, false)) };
  const wide = utf16Flavour(bytes);
  if (wide) return decodeAs(bytes, wide);
  if (bytes.subarray(0, 512).filter((byte) => byte === 0).length > 2) return { kind: "binary" };
  const utf8 = decodeAs(bytes, "utf-8");
  if (utf8.kind !== "invalid" || startsWith(bytes, 0xef, 0xbb, 0xbf)) return utf8;
  if (fallback) return decodeAs(bytes, fallback);
  // Mostly good UTF-8 with a stray byte would be garbled throughout by another encoding.
  const [good, bad] = [/[\u0080-\ufffc]/g, /\ufffd/g].map((pattern) => utf8.text.match(pattern)?.length ?? 0);
  if ((good ?? 0) > (bad ?? 0)) return utf8;
  return { kind: "guessed", text: tidy(new TextDecoder("windows-1252").decode(bytes)), line: utf8.line };
}
