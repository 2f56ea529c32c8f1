import { all, codeOf, element } from "./dom.ts";

export function addCodeTools(): void {
  for (const block of all(".code")) {
    const copy = element("button", { type: "button", className: "copy" }, "Copy");
    copy.onclick = async () => {
      const copied = navigator.clipboard?.writeText(codeOf(block)).then(
        () => true,
        () => false,
      );
      copy.textContent = (await copied) ? "Copied" : "Select and copy";
      setTimeout(() => copy.replaceChildren("Copy"), 1500);
    };
    const tools = element("div", { className: "tools" }, copy);
    if (block.dataset.run) {
      const run = element("button", { type: "button", className: "run" }, "Run");
      run.onclick = async () => (await import("./playground.ts")).runBlock(block);
      tools.append(run);
    }
    block.append(tools);
  }
}
