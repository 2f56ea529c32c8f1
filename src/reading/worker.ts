import { workerData } from "node:worker_threads";
import { pack, readFile } from "./read-file.ts";
import { type Assignment, take } from "./second-reader.ts";

const { sources, settings, taken, port } = workerData as Assignment;

for (const [index, source] of [...sources.entries()].reverse()) {
  if (!take(taken, index)) break;
  port.postMessage({ index, packed: pack(readFile(source, settings)) });
}
