import { createHash } from "node:crypto";
import { closeSync, openSync, writeFileSync } from "node:fs";

/** A text that is too large to hold at once comes in pieces, which can be had only once. */
export type Content = string | Uint8Array | Generator<string>;

export function isWhole(content: Content): content is string | Uint8Array {
  return typeof content === "string" || content instanceof Uint8Array;
}

export function whole(content: Content): string | Uint8Array {
  return isWhole(content) ? content : [...content].join("");
}

/** Writes the pieces to a file, and gives the same digest as `digestOf` would. */
export function writePieces(path: string, pieces: Iterable<string>): string {
  const [file, digest] = [openSync(path, "w"), createHash("sha1")];
  try {
    for (const piece of pieces) {
      const bytes = Buffer.from(piece);
      digest.update(bytes);
      writeFileSync(file, bytes);
    }
  } finally {
    closeSync(file);
  }
  return digest.digest("base64url");
}
