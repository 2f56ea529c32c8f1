import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, resolve } from "node:path";

const isWindows = process.platform === "win32";
const isPath = (program: string) => /[\\/]/.test(program);
const MOST_ERROR_CHARACTERS = 1 << 20;

/** The batch file that a Windows shell would take a program's name for, if it would take it for one. */
function batchFileFor(program: string): string | undefined {
  const folders = isPath(program) ? ["."] : (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const extensions = /\.(?:com|exe|bat|cmd)$/i.test(program) ? [""] : [".com", ".exe", ".bat", ".cmd"];
  const candidates = folders.flatMap((folder) => extensions.map((extension) => resolve(folder, program + extension)));
  const found = candidates.find((path) => existsSync(path));
  return found && /\.(?:bat|cmd)$/i.test(found) ? found : undefined;
}

function start(program: string, args: string[], cwd: string): ChildProcess {
  const stdio = ["ignore", "ignore", "pipe"] satisfies ("ignore" | "pipe")[];
  const batchFile = isWindows ? batchFileFor(program) : undefined;
  if (!batchFile) return spawn(isPath(program) ? resolve(program) : program, args, { cwd, stdio });
  // Only cmd.exe runs a batch file. The words reach it as variables, so that it takes no `%` or `&` in them for syntax.
  const words = [batchFile, ...args].map((word, index) => [
    `MOONBOOK_WORD_${index}`,
    `"${word.replaceAll('"', '""')}"`,
  ]);
  const line = words.map(([name]) => `%${name}%`).join(" ");
  return spawn(line, { cwd, stdio, shell: true, env: { ...process.env, ...Object.fromEntries(words) } });
}

function stop(child: ChildProcess): void {
  // Ending cmd.exe alone would leave the interpreter running.
  if (isWindows) spawnSync("taskkill", ["/pid", String(child.pid), "/t", "/f"], { stdio: "ignore" });
  child.kill("SIGKILL");
  child.stderr?.destroy();
}

/** Runs a program to its end, or until the time is up. It rejects if the program cannot be started. */
export async function runProgram(
  [program = "", ...args]: string[],
  cwd: string,
  seconds: number,
): Promise<{ status: number | null; stderr: string } | "timed out"> {
  const child = start(program, args, cwd);
  let stderr = "";
  child.stderr?.setEncoding("utf8").on("data", (text: string) => {
    if (stderr.length < MOST_ERROR_CHARACTERS) stderr += text;
  });
  const stopChild = () => stop(child);
  const signal = AbortSignal.timeout(seconds * 1000);
  process.once("exit", stopChild);
  try {
    const [status] = await once(child, "close", { signal });
    return { status, stderr };
  } catch (error) {
    if (!signal.aborted) throw error;
    stopChild();
    return "timed out";
  } finally {
    process.off("exit", stopChild);
  }
}
