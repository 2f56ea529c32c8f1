import type { LuaFactory } from "wasmoon";
import { runEmbedded } from "../doctests/embedded.ts";
import { programFor } from "../doctests/job.ts";
import type { PlaygroundData } from "../doctests/playground.ts";
import { parseExample } from "../doctests/segments.ts";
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

addEventListener("message", async ({ data: { code, module, subject, prelude = "" } }: MessageEvent<RunRequest>) => {
  try {
    const [factory, { harness, sources, setup, isLua51 }] = await loading;
    await factory.getLuaModule();
    reply("started");
    const modules = new Map(sources);
    const { segments } = parseExample(code.trimEnd());
    // As at a prompt, the last line shows its value.
    const last = segments.at(-1);
    if (last?.lines.at(-1)?.trim()) last.expect ??= { kind: "value", text: "" };
    const job = {
      segments,
      prelude: `${setup}\n${prelude}`,
      module,
      subject,
      names: [...modules.keys()],
      isLua51,
      live: true,
    };
    const result = await runEmbedded(factory, programFor(harness, job), modules, MEGABYTES);
    const problem = result.error ?? result.loadFailure?.message;
    reply({ text: result.output + (problem ?? ""), failed: problem !== undefined });
  } catch (error) {
    reply({ text: String(error), failed: true });
  }
});
