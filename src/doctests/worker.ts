import { parentPort, workerData } from "node:worker_threads";
import { LuaFactory } from "wasmoon";
import { runEmbedded } from "./embedded.ts";

const { sources, megabytes } = workerData as { sources: Map<string, string>; megabytes: number };
const factory = new LuaFactory();

parentPort?.on("message", async (program: string) =>
  parentPort?.postMessage(await runEmbedded(factory, program, sources, megabytes)),
);
await factory.getLuaModule();
parentPort?.postMessage("ready");
