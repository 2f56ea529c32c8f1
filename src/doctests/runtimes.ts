import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { extname, join, resolve } from "node:path";
import { Worker } from "node:worker_threads";
import type { Config } from "../config/options.ts";
import { errorMessage, UserError } from "../model/diagnostic.ts";
import { remove } from "../output/retry.ts";
import { harnessSource } from "./harness.ts";
import { failedJob, type Job, type JobResult, programFor } from "./job.ts";
import type { Library } from "./library.ts";
import { runProgram } from "./run-program.ts";

export interface Runtime {
  /** It can reach nothing of the user's. */
  isConfined: boolean;
  run(job: Job): Promise<JobResult>;
  close(): Promise<void>;
}

function timedOut(seconds: number): JobResult {
  return failedJob(`Stopped at the time limit of ${seconds} seconds. If it needs longer, raise \`test.seconds\`.`);
}

/** Lua 5.4 in a worker thread, which is replaced when an example has to be stopped. */
export function embeddedRuntime(
  library: Library,
  chunks: Map<string, string>,
  { seconds, megabytes }: Config["test"],
): Runtime {
  const harness = harnessSource();
  const sources = new Map([...[...library].map(([name, { text }]) => [name, text] as const), ...chunks]);
  let worker: Worker | undefined;
  const close = async () => {
    await worker?.terminate();
    worker = undefined;
  };
  const start = async () => {
    const script = new URL(`./worker${extname(import.meta.url)}`, import.meta.url);
    const started = new Worker(script, { workerData: { sources, megabytes }, env: {}, stdout: true, stderr: true });
    await once(started, "message");
    return started;
  };
  return {
    isConfined: true,
    close,
    async run(job) {
      worker ??= await start();
      const signal = AbortSignal.timeout(seconds * 1000);
      try {
        worker.postMessage(programFor(harness, job));
        return (await once(worker, "message", { signal }))[0];
      } catch (error) {
        await close();
        return signal.aborted ? timedOut(seconds) : failedJob(errorMessage(error));
      }
    },
  };
}

/** The user's own interpreter, started in the project's folder for each example. It is not confined. */
export function externalRuntime(
  command: string,
  library: Library,
  chunks: Map<string, string>,
  { root, test }: Config,
): Runtime {
  const words = existsSync(command)
    ? [command]
    : [...command.matchAll(/"([^"]*)"|'([^']*)'|(\S+)/g)].map((match) => match.slice(1).join(""));
  const harness = harnessSource();
  const folder = mkdtempSync(join(tmpdir(), "moonbook-test-"));
  const [script, resultPath] = [join(folder, "example.lua"), join(folder, "result.json")];
  const paths = [...library].map(([name, { file }]): [string, string] => [name, resolve(root, file)]);
  for (const [name, code] of chunks) {
    const path = join(folder, `${paths.length}.lua`);
    writeFileSync(path, code);
    paths.push([name, path]);
  }
  return {
    isConfined: false,
    close: async () => remove(folder, { recursive: true, force: true }),
    async run(job) {
      remove(resultPath, { force: true });
      writeFileSync(script, programFor(harness, { ...job, paths, resultPath }));
      const ending = await runProgram([...words, script], root, test.seconds).catch(() => {
        throw new UserError(`\`${words[0]}\` could not be started. Install it, or give --lua its full path.`, 2);
      });
      if (ending === "timed out") return timedOut(test.seconds);
      const { stderr, status } = ending;
      return existsSync(resultPath)
        ? JSON.parse(readFileSync(resultPath, "utf8"))
        : failedJob(stderr.trim() || `The interpreter ended early, with status ${status}.`);
    },
  };
}
