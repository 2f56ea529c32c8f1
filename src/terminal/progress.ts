/** A log that is not a terminal gets a line at most this often, so a short build prints none. */
const LOG_EVERY_MS = 3000;
const REDRAW_EVERY_MS = 80;

/** One line on standard error that tells what a long command is doing. */
export class Progress {
  #shownAt = performance.now();

  show(text: string, isNewStage = false): void {
    const { stderr } = process;
    const waited = performance.now() - this.#shownAt;
    if (stderr.isTTY ? waited < REDRAW_EVERY_MS && !isNewStage : waited < LOG_EVERY_MS) return;
    this.#shownAt = performance.now();
    stderr.write(stderr.isTTY ? `\r\x1b[K${text}…` : `${text}…\n`);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  }
}
