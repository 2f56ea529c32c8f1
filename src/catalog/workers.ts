import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { Worker } from "node:worker_threads";
import { errorMessage } from "../model/diagnostic.ts";
import { remove } from "../output/retry.ts";
import type { PackageJob, PackageResult } from "./package-site.ts";

const MOST_MINUTES = 10;
const MOST_MEGABYTES = 2048;
/** A thread's heap only grows, so it is replaced now and then. */
const PACKAGES_OF_THREAD = 25;

/** Threads that build packages. A package that takes all the time or memory of one costs only that thread. */
export class Workers {
  readonly #idle: Worker[] = [];
  /** How many packages each thread has built. */
  readonly #started = new Map<Worker, number>();
  /** A thread that is stopped cannot remove its temporary files, so all of them are in here. */
  readonly #scratch = mkdtempSync(join(tmpdir(), "moonbook-packages-"));
  readonly #cleanUp = () => remove(this.#scratch, { recursive: true, force: true });

  constructor() {
    process.once("exit", this.#cleanUp);
  }

  #start(): Worker {
    const worker = new Worker(new URL(`./package-worker${extname(import.meta.url)}`, import.meta.url), {
      env: { ...process.env, TMPDIR: this.#scratch, TEMP: this.#scratch },
      resourceLimits: { maxOldGenerationSizeMb: MOST_MEGABYTES },
    });
    this.#started.set(worker, 0);
    return worker;
  }

  async build(job: PackageJob): Promise<PackageResult> {
    const worker = this.#idle.pop() ?? this.#start();
    const signal = AbortSignal.timeout(MOST_MINUTES * 60_000);
    try {
      worker.postMessage(job);
      const [result] = await once(worker, "message", { signal });
      const built = (this.#started.get(worker) ?? 0) + 1;
      this.#started.set(worker, built);
      if (built < PACKAGES_OF_THREAD) this.#idle.push(worker);
      else await worker.terminate();
      return result;
    } catch (error) {
      await worker.terminate();
      if (signal.aborted) return { failure: `It took more than ${MOST_MINUTES} minutes.` };
      const isOutOfMemory = (error as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY";
      return { failure: isOutOfMemory ? `It needs more than ${MOST_MEGABYTES} MB of memory.` : errorMessage(error) };
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.#started.keys()].map((worker) => worker.terminate()));
    process.off("exit", this.#cleanUp);
    this.#cleanUp();
  }
}
