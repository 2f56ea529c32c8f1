import { parentPort } from "node:worker_threads";
import { buildPackage, type PackageJob } from "./package-site.ts";

parentPort?.on("message", async (job: PackageJob) => parentPort?.postMessage(await buildPackage(job)));
