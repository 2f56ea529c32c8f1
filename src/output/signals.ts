import { constants } from "node:os";

const exitBy = (signal: NodeJS.Signals) => process.exit(128 + constants.signals[signal]);

/** Ends by `exit`, so that temporary folders are removed. A signal then also waits for synchronous work. */
export function exitOnSignals(): void {
  for (const signal of ["SIGINT", "SIGTERM"] as const)
    if (!process.listeners(signal).includes(exitBy)) process.on(signal, exitBy);
}
