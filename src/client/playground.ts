import { codeOf, element, siteRoot, themeUrl } from "./dom.ts";
import type { RunReply, RunRequest } from "./run-worker.ts";

const SECONDS = 5;

/** An idle worker, which has Lua loaded already. */
let spare: Worker | undefined;

/** The clock starts when Lua has loaded. Stopping the worker is the only sure end to an endless loop. */
function run(request: RunRequest): Promise<{ text: string; failed: boolean }> {
  const worker = spare ?? new Worker(themeUrl("assets/worker.js"), { type: "module" });
  spare = undefined;
  return new Promise((resolve) => {
    let timer: ReturnType<typeof setTimeout>;
    const stop = (text: string) => {
      worker.terminate();
      resolve({ text, failed: true });
    };
    worker.onerror = () => stop("Lua could not be loaded.");
    worker.onmessage = ({ data }: MessageEvent<RunReply>) => {
      clearTimeout(timer);
      if (data === "started") timer = setTimeout(stop, SECONDS * 1000, `Stopped after ${SECONDS} seconds.`);
      else {
        spare = worker;
        resolve(data);
      }
    };
    worker.postMessage(request);
  });
}

export function createEditor(value: string, onRun: () => void): HTMLTextAreaElement {
  const editor = element("textarea", {
    className: "editor",
    value,
    spellcheck: false,
    autocapitalize: "off",
    ariaLabel: "Lua code; Ctrl+Enter runs it",
  });
  const fit = () => editor.setAttribute("rows", String(editor.value.split("\n").length + 1));
  fit();
  editor.oninput = fit;
  editor.onkeydown = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) onRun();
  };
  return editor;
}

/** Runs code, and shows its output at the end of `box`. `setup` is a `data-run` attribute. */
export async function runInto(box: HTMLElement, code: string, setup = "{}"): Promise<void> {
  // An earlier run that ends later must not write over this one.
  box.querySelector(".output")?.remove();
  const output = element("pre", { className: "output", role: "status", ariaLabel: "Output", tabIndex: 0 }, "Running…");
  box.append(output);
  const { text, failed } = await run({ code, ...JSON.parse(setup), root: siteRoot.href });
  output.textContent = text.trimEnd() || "It ran, and printed nothing.";
  output.classList.toggle("failed", failed);
}

export function runBlock(block: HTMLElement): Promise<void> {
  const code = codeOf(block);
  block.querySelector("pre.shiki")?.replaceWith(createEditor(code, () => runBlock(block)));
  return runInto(block, code, block.dataset.run);
}
