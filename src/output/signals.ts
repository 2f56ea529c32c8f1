import { constants } from "node:os";

/** SIGHUP comes when the terminal closes, and SIGBREAK, which only Windows has, from Ctrl+Break. */
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"] as const;

const exitBy = (signal: NodeJS.Signals) => process.exit(128 + constants.signals[signal]);

/** Ends by `exit`, so that temporary folders are removed. A signal then also waits for synchronous work. */
export function exitOnSignals(): void {
  for (const signal of ENDING_SIGNALS) if (!process.listeners(signal).includes(exitBy)) process.on(signal, exitBy);
}
