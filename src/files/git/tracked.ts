// Reads git's index, in the format that `git help gitformat-index` describes.
import { type Checkout, readGitFile } from "./checkout.ts";

const HEADER_BYTES = 12;
/** An entry opens with the file's times, mode, owner and size. */
const STAT_BYTES = 40;
const HAS_MORE_FLAGS = 0x4000;

/** A number of seven bits to the byte, and the offset after it. */
function readVarint(bytes: Buffer, start: number): [value: number, end: number] {
  let [value, at] = [-1, start];
  do value = (value + 1) * 128 + (bytes.readUInt8(at) & 127);
  while (bytes.readUInt8(at++) & 128);
  return [value, at];
}

/** The paths of an index's entries, and the offset of its extensions. */
function readEntries(bytes: Buffer, hashBytes: number): { paths: string[]; end: number } {
  // Version 4 stores how much to cut from the path before, and what to add, with no padding.
  const isCompressed = bytes.readUInt32BE(4) === 4;
  const paths: string[] = [];
  let path: Buffer = Buffer.of();
  let start = HEADER_BYTES;
  for (let left = bytes.readUInt32BE(8); left > 0; left--) {
    const flagsAt = start + STAT_BYTES + hashBytes;
    const afterFlags = flagsAt + (bytes.readUInt16BE(flagsAt) & HAS_MORE_FLAGS ? 4 : 2);
    const [cut, nameAt] = isCompressed ? readVarint(bytes, afterFlags) : [path.length, afterFlags];
    const nameEnd = bytes.indexOf(0, nameAt);
    if (nameEnd < 0) throw new RangeError("The index ends within an entry.");
    path = Buffer.concat([path.subarray(0, path.length - cut), bytes.subarray(nameAt, nameEnd)]);
    paths.push(path.toString());
    start = isCompressed ? nameEnd + 1 : start + Math.ceil((nameEnd + 1 - start) / 8) * 8;
  }
  return { paths, end: start };
}

function findExtension(bytes: Buffer, start: number, signature: string): Buffer | undefined {
  for (let at = start; at + 8 < bytes.length; at += 8 + bytes.readUInt32BE(at + 4)) {
    if (bytes.toString("latin1", at, at + 4) === signature) return bytes.subarray(at + 8);
  }
  return undefined;
}

/** The first bits of an EWAH bitmap. Each marker word gives a run of equal words, and how many plain words follow. */
function readBitmap(bytes: Buffer, length: number): boolean[] {
  const bits: boolean[] = [];
  const wordAt = (index: number) => bytes.readBigUInt64BE(8 + 8 * index);
  for (let index = 0; index < bytes.readUInt32BE(4); ) {
    const marker = wordAt(index++);
    const runEnd = Math.min(length, bits.length + 64 * Number((marker >> 1n) & 0xffffffffn));
    while (bits.length < runEnd) bits.push((marker & 1n) === 1n);
    for (let left = marker >> 33n; left > 0n; left--) {
      const word = wordAt(index++);
      for (let bit = 0n; bit < 64n; bit++) bits.push(((word >> bit) & 1n) === 1n);
    }
  }
  return bits;
}

/** The files and submodules that git tracks, counted from the top. With a missing or damaged index there are none. */
export function trackedPaths({ ownFolder }: Checkout, hashBytes: number): string[] {
  try {
    const bytes = readGitFile(ownFolder, "index");
    const { paths, end } = readEntries(bytes, hashBytes);
    // A split index holds only the differences from a shared one, which its `link` extension names.
    const link = findExtension(bytes, end, "link");
    if (!link?.subarray(0, hashBytes).some(Boolean)) return paths;
    const shared = readEntries(readGitFile(ownFolder, `sharedindex.${link.toString("hex", 0, hashBytes)}`), hashBytes);
    const isDeleted = readBitmap(link.subarray(hashBytes), shared.paths.length);
    return [...paths.filter(Boolean), ...shared.paths.filter((_, index) => !isDeleted[index])];
  } catch (error) {
    if (error instanceof RangeError) return [];
    throw error;
  }
}
