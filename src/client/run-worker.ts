import type { LuaFactory } from "wasmoon";
import { runEmbedded } from "../doctests/embedded.ts";
import { programFor } from "../doctests/job.ts";
import type { PlaygroundData } from "../doctests/playground.ts";
import { parseExample, type Segment } from "../doctests/segments.ts";
import type { RunSetup } from "../render/context.ts";
import { fetchJson, siteUrl } from "./dom.ts";

export type RunRequest = RunSetup & { code: string };
export type RunReply = "started" | { text: string; failed: boolean };

const MEGABYTES = 128;

async function loadLua(): Promise<[LuaFactory, PlaygroundData]> {
  const [data] = await Promise.all([
    fetchJson<PlaygroundData>("assets/lua/library.json"),
    import(siteUrl("assets/lua/wasmoon.js")),
  ]);
  const { wasmoon } = globalThis as unknown as { wasmoon: typeof import("wasmoon") };
  return [new wasmoon.LuaFactory(siteUrl("assets/lua/glue.wasm")), data];
}

const loading = loadLua();
const reply = (message: RunReply) => postMessage(message);

async function fetchModule([name, path]: [string, string]): Promise<[string, string]> {
  const response = await fetch(siteUrl(path), { cache: "no-cache" });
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
  const { code, module, subject, files, prelude = "" } = data;
  try {
    const [factory, { harness, sources, setup, isLua51 }] = await loading;
    const [own] = await Promise.all([
      Promise.all(Object.entries(files ?? {}).map(fetchModule)),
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
