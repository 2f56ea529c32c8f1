import { deserialize, serialize } from "node:v8";
import type { SourceText } from "../sources/source-file.ts";
import type { FileResult, Reading } from "./read-file.ts";
import type { Shelf } from "./shelf.ts";

/** Keeps what files say, by a key that stands for a file's text and all else that went into reading it. */
export interface ResultStore {
  resultFor(key: string, source: SourceText, read: () => FileResult): FileResult;
  /** Called when a project's files have been read. */
  trim(): void;
}

/** Without the text, which whoever unpacks it has. Undefined for a result that is too deep to be stored. */
function pack({ reading, findings }: FileResult): Buffer | undefined {
  try {
    return reading && serialize({ reading: { ...reading, file: { ...reading.file, text: "" } }, findings });
  } catch {
    return undefined;
  }
}

function unpack(packed: Uint8Array, { text }: SourceText): FileResult | undefined {
  try {
    const result: FileResult & { reading: Reading } = deserialize(packed);
    result.reading.file.text = text;
    return result;
  } catch {
    return undefined;
  }
}

export function storeOnDisk(shelf: Shelf): ResultStore {
  return {
    resultFor(key, source, read) {
      const stored = shelf.get(key);
      const known = stored && unpack(stored, source);
      if (known) return known;
      const result = read();
      const packed = pack(result);
      if (packed) shelf.put(key, packed);
      return result;
    },
    trim: () => shelf.trim(),
  };
}

/** Linking changes what comments say in place. Declarations stay as they are, and are known by their identity. */
function copyOfSaid<Said>(said: Said): Said {
  if (Array.isArray(said)) return said.map(copyOfSaid) as Said;
  if (typeof said !== "object" || said === null) return said;
  const copy = { ...said };
  for (const key in copy) if (key !== "declaration" && typeof copy[key] === "object") copy[key] = copyOfSaid(copy[key]);
  return copy;
}

/** For a process that reads one project again and again. It holds the files of the last reading. */
export function storeInMemory(): ResultStore {
  let [earlier, used] = [new Map<string, FileResult>(), new Map<string, FileResult>()];
  return {
    resultFor(key, _source, read) {
      const result = earlier.get(key) ?? read();
      used.set(key, result);
      const { reading, findings } = result;
      const own = reading && { ...reading, file: { ...reading.file }, entries: copyOfSaid(reading.entries) };
      return { reading: own, findings };
    },
    trim() {
      [earlier, used] = [used, new Map()];
    },
  };
}
