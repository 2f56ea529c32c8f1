import type { Project } from "../model/project.ts";

/** What `JSON.stringify` gives, a module or guide at a time: as one text, a large project's takes several times its size. */
export function* projectJson(project: Project): Generator<string> {
  let opener = "{";
  for (const [key, value] of Object.entries(project).filter(([, each]) => each !== undefined)) {
    yield `${opener}${JSON.stringify(key)}:`;
    opener = ",";
    if (!Array.isArray(value) || value.length === 0) yield JSON.stringify(value);
    else {
      for (const [index, element] of value.entries()) yield (index === 0 ? "[" : ",") + JSON.stringify(element);
      yield "]";
    }
  }
  yield "}\n";
}

/** The buffer grows in place, so the pieces are never all there beside it. */
export function projectJsonBytes(project: Project): Buffer {
  const bytes = new ArrayBuffer(0, { maxByteLength: 2 ** 31 });
  for (const piece of projectJson(project)) {
    const [start, length] = [bytes.byteLength, Buffer.byteLength(piece)];
    bytes.resize(start + length);
    Buffer.from(bytes, start, length).write(piece);
  }
  return Buffer.from(bytes, 0, bytes.byteLength);
}
