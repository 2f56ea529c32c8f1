import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

export const moonbook = [process.execPath, resolve("bin/moonbook.js")];

const cacheOf = (project) => join(project, ".cache");
const environmentFor = (project) => ({
  ...process.env,
  ASTRO_TELEMETRY_DISABLED: "1",
  XDG_CACHE_HOME: cacheOf(project),
});

/** Empties a project's cache and its output folder. */
export function cool(project) {
  for (const folder of [cacheOf(project), join(project, "site")]) rmSync(folder, { recursive: true, force: true });
}

/** Runs a whole process, and gives its seconds and peak memory. A failure is never timed as a success. */
export function timed(cwd, command) {
  const report = join(cwd, ".peak");
  const start = performance.now();
  const run = spawnSync("/usr/bin/time", ["-f", "%M", "-o", report, ...command], {
    cwd,
    env: environmentFor(cwd),
    stdio: ["ignore", "ignore", "pipe"],
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (run.status !== 0) throw new Error(`${command.join(" ")} failed: ${run.error ?? run.stderr.subarray(-2000)}`);
  return { seconds, megabytes: Number(readFileSync(report, "utf8")) / 1024 };
}

export function median(values) {
  return values.toSorted((left, right) => left - right)[values.length >> 1];
}

export function folderMegabytes(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return files.reduce((sum, { parentPath, name }) => sum + statSync(join(parentPath, name)).size, 0) / 2 ** 20;
}

let edits = 0;

/** Changes one summary in one file, and gives the new text. */
export function editComment(project) {
  const file = join(project, "lua/pl5/tablex.lua");
  const mark = `Edit number ${++edits} of`;
  writeFileSync(file, readFileSync(file, "utf8").replace(/^--- (?:Edit number \d+ of )?/, `--- ${mark} `));
  return mark;
}

/** Adds a function to one file, and gives its name. */
export function editCode(project) {
  const file = join(project, "lua/pl5/tablex.lua");
  const name = `added_in_edit_${++edits}`;
  writeFileSync(file, readFileSync(file, "utf8").replace(/^return tablex/m, `function tablex.${name}() end\n$&`));
  return name;
}

/** Remembers what takes long to make or measure, and is needed by several rows. */
export function lazy(make) {
  let result;
  return () => {
    result ??= make();
    return result;
  };
}

/** Starts a preview, and gives a function that times one edit until the page has it. */
export async function startPreview(project) {
  const server = spawn(moonbook[0], [moonbook[1], "dev", "--port", "0"], {
    cwd: project,
    env: environmentFor(project),
    stdio: ["ignore", "ignore", "pipe"],
  });
  let log = "";
  server.stderr.on("data", (chunk) => {
    log += chunk;
  });
  const until = async (what, isDone) => {
    for (const deadline = Date.now() + 60_000; !(await isDone()); await sleep(5)) {
      if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}.\n${log}`);
    }
  };
  await until("the server", () => /Previewing at (\S+)/.test(log));
  const page = async () => (await fetch(`${/Previewing at (\S+)/.exec(log)[1]}modules/pl5.tablex/`)).text();
  await page();
  return {
    async save(edit) {
      await sleep(500);
      const start = performance.now();
      const mark = edit(project);
      await until("the edit", async () => (await page()).includes(mark));
      const seconds = (performance.now() - start) / 1000;
      return {
        seconds,
        megabytes: Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, "utf8"))[1]) / 1024,
      };
    },
    async stop() {
      server.kill();
      await once(server, "exit");
    },
  };
}
