import { crc32, deflateRawSync } from "node:zlib";

const VERSION = 20;
const NAMES_ARE_UTF8 = 0x800;
const DEFLATED = 8;
/** 1 January 1980, so that the same files make the same archive. */
const DATE = 0x21;

/** Little-endian numbers, each with its width in bytes. */
function fields(...numbers: [value: number, width: 2 | 4][]): Buffer {
  return Buffer.concat(
    numbers.map(([value, width]) => {
      const bytes = Buffer.alloc(width);
      bytes.writeUIntLE(value, 0, width);
      return bytes;
    }),
  );
}

export function zip(entries: [path: string, content: string | Uint8Array][]): Buffer {
  const [bodies, directory]: [Buffer[], Buffer[]] = [[], []];
  let offset = 0;
  for (const [path, content] of entries) {
    const [name, data] = [Buffer.from(path), Buffer.from(content)];
    const packed = deflateRawSync(data);
    const header = Buffer.concat([
      fields([VERSION, 2], [NAMES_ARE_UTF8, 2], [DEFLATED, 2], [0, 2], [DATE, 2]),
      fields([crc32(data), 4], [packed.length, 4], [data.length, 4], [name.length, 2], [0, 2]),
    ]);
    const body = Buffer.concat([fields([0x04034b50, 4]), header, name, packed]);
    bodies.push(body);
    // The ten empty bytes are a comment's length, a disk's number and the file's attributes.
    directory.push(fields([0x02014b50, 4], [VERSION, 2]), header, Buffer.alloc(10), fields([offset, 4]), name);
    offset += body.length;
  }
  const listing = Buffer.concat(directory);
  const count = entries.length;
  const end = fields([0x06054b50, 4], [0, 4], [count, 2], [count, 2], [listing.length, 4], [offset, 4], [0, 2]);
  return Buffer.concat([...bodies, listing, end]);
}
