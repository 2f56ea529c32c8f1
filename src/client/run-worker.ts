import type { LuaFactory } from "wasmoon";
import { runEmbedded } from "../doctests/embedded.ts";
import { programFor } from "../doctests/job.ts";
import type { PlaygroundData } from "../doctests/playground.ts";
import { parseExample, type Segment } from "../doctests/segments.ts";
import type { RunSetup } from "../render/context.ts";
import { fetchJson, themeUrl } from "./dom.ts";

/** `root` is the address of the site whose code it is. */
export type RunRequest = RunSetup & { code: string; root: string };
export type RunReply = "started" | { text: string; failed: boolean };

const MEGABYTES = 128;

async function loadLua(root: string): Promise<[LuaFactory, PlaygroundData]> {
  const [data] = await Promise.all([
    fetchJson<PlaygroundData>(`${root}assets/lua/library.json`),
    import(themeUrl("assets/lua/wasmoon.js")),
  ]);
  const { wasmoon } = globalThis as unknown as { wasmoon: typeof import("wasmoon") };
  return [new wasmoon.LuaFactory(themeUrl("assets/lua/glue.wasm")), data];
}

let loading: ReturnType<typeof loadLua> | undefined;
const reply = (message: RunReply) => postMessage(message);

async function fetchModule([name, path]: [string, string], root: string): Promise<[string, string]> {
  const response = await fetch(new URL(path, root), { cache: "no-cache" });
  if (!response.ok) throw new Error(`${path} could not be loaded (${response.status}).`);
  return [name, await response.text()];
}

/** As at a prompt, the last line shows its value. */
function exampleSegments(code: string): Segment[] {
  const { segments } = parseExample(code.trimEnd());
  const last = segments.at(-1);
  if (last?.lines.at(-1)?.trim()) last.expect ??= { kind: "value", text: "" };
  return segments;
}

addEventListener("message", async ({ data }: MessageEvent<RunRequest>) => {
  const { code, module, subject, files, prelude = "", root } = data;
  loading ??= loadLua(root);
  try {
    const [factory, { harness, sources, setup, isLua51 }] = await loading;
    const [own] = await Promise.all([
      Promise.all(Object.entries(files ?? {}).map((file) => fetchModule(file, root))),
      factory.getLuaModule(),
    ]);
    reply("started");
    const modules = new Map([...sources, ...own]);
    const job = {
      segments: files ? [{ lines: [code.replace(/^#/, "--#")], indexes: [] }] : exampleSegments(code),
      prelude: `${setup}\n${prelude}`,
      module,
      subject,
      names: [...modules.keys()],
      isLua51,
      isProgram: files !== undefined,
      live: true,
    };
    const result = await runEmbedded(factory, programFor(harness, job), modules, MEGABYTES);
    const problem = result.error ?? result.loadFailure?.message;
    const place = files && result.errorLine ? `Line ${result.errorLine - job.prelude.split("\n").length}: ` : "";
    reply({ text: result.output + (problem === undefined ? "" : place + problem), failed: problem !== undefined });
  } catch (error) {
    reply({ text: String(error), failed: true });
  }
});
