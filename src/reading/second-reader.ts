import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { packagePath } from "../package-files.ts";
import type { SourceText } from "../sources/source-file.ts";
import type { Settings } from "./read-file.ts";

/** Below this much text, the thread has hardly started when the work is done. */
const WORTH_A_THREAD = 1_500_000;

export interface Assignment {
  sources: SourceText[];
  settings: Settings;
  /** For each source, 1 once either thread has taken it. */
  taken: Int32Array;
  port: MessagePort;
}

export function take(taken: Int32Array, index: number): boolean {
  return Atomics.exchange(taken, index, 1) === 0;
}

/**
 * A thread that reads files from the end of a list, while the main one reads from its start. Nobody waits for it: what
 * it has not delivered when they meet is read again, so its failure costs only time.
 */
export class SecondReader {
  readonly taken: Int32Array;
  readonly #worker: Worker;
  readonly #port: MessagePort;
  readonly #delivered = new Map<number, Uint8Array>();

  static isWorthStarting(sources: SourceText[]): boolean {
    return (
      sources.length > 1 &&
      availableParallelism() > 1 &&
      sources.reduce((sum, { text }) => sum + text.length, 0) > WORTH_A_THREAD
    );
  }

  constructor(sources: SourceText[], settings: Settings) {
    const { port1, port2 } = new MessageChannel();
    this.taken = new Int32Array(new SharedArrayBuffer(sources.length * Int32Array.BYTES_PER_ELEMENT));
    const workerData: Assignment = { sources, settings, taken: this.taken, port: port2 };
    this.#port = port1;
    // The main thread's stack, so that both give up on the same nesting.
    const resourceLimits = { stackSizeMb: 1 };
    this.#worker = new Worker(packagePath("lib/read-worker.js"), { workerData, transferList: [port2], resourceLimits });
    this.#worker.on("error", () => {}).unref();
  }

  /** A packed result, if it has come. */
  result(index: number): Uint8Array | undefined {
    for (let next = receiveMessageOnPort(this.#port); next; next = receiveMessageOnPort(this.#port))
      this.#delivered.set(next.message.index, next.message.packed);
    const packed = this.#delivered.get(index);
    this.#delivered.delete(index);
    return packed;
  }

  stop(): void {
    this.#port.close();
    void this.#worker.terminate();
  }
}
