import type { LuaFactory } from "wasmoon";
import { failedJob, type JobResult } from "./job.ts";

/** Runs a program of the harness in a fresh Lua 5.4. Its caller, a worker, is what a time limit stops. */
export async function runEmbedded(
  factory: LuaFactory,
  program: string,
  sources: Map<string, string>,
  megabytes: number,
): Promise<JobResult> {
  // Without proxies, no JavaScript object is within Lua's reach.
  const engine = await factory.createEngine({ enableProxy: false, injectObjects: false, traceAllocations: true });
  try {
    engine.global.setMemoryMax(megabytes * 1024 * 1024);
    engine.global.set("__source", (name: string) => sources.get(name));
    return JSON.parse(engine.doStringSync(program));
  } catch (error) {
    return failedJob(error instanceof Error ? error.message : String(error));
  } finally {
    engine.global.close();
  }
}
