import { once } from "node:events";
import { extname } from "node:path";
import { Worker } from "node:worker_threads";
import type { Config } from "../../src/config/options.ts";
import { type FileSet, filesIn } from "../../src/output/publish.ts";
import type { WorkerInput, WorkerMessage } from "./astro-worker.ts";
import { scratchProject } from "./scratch-project.ts";

/** Astro's build in a thread of its own. It starts up while the sources are read, and takes each page when it is ready. */
export class PageBuilder {
  readonly #worker: Worker;
  readonly #outDir: string;
  readonly #built: Promise<unknown>;

  constructor(base: string, config: Config) {
    const { astroConfig, theme } = scratchProject(base, config);
    const workerData: WorkerInput = { astroConfig, theme };
    this.#outDir = astroConfig.outDir;
    this.#worker = new Worker(new URL(`./astro-worker${extname(import.meta.url)}`, import.meta.url), { workerData });
    this.#built = once(this.#worker, "message");
    // A failure surfaces in `pages`.
    this.#built.catch(() => {});
  }

  send(message: WorkerMessage): void {
    this.#worker.postMessage(message);
  }

  async pages(): Promise<FileSet> {
    await this.#built;
    return filesIn(this.#outDir);
  }

  stop(): void {
    void this.#worker.terminate();
  }
}
