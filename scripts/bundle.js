// Compiles the package into lib/. Node does not strip types under node_modules, and one file loads faster than many.
import { readFileSync, rmSync } from "node:fs";
import { build } from "rolldown";

/** Small libraries that every command needs. Bundled, they load only the parts in use. */
const BUNDLED = ["zod", "luaparse", "picomatch", "ignore", "smol-toml", "github-slugger", "fastest-levenshtein"];
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const external = Object.keys(dependencies).filter((name) => !BUNDLED.includes(name));

rmSync("lib", { recursive: true, force: true });
await build({
  input: {
    cli: "src/cli/main.ts",
    index: "src/index.ts",
    loaders: "integrations/moonbook/loaders.ts",
    worker: "src/doctests/worker.ts",
    "astro-worker": "integrations/moonbook/astro-worker.ts",
  },
  platform: "node",
  // Most commands need only the types of the model, and building its schemas is slow.
  treeshake: { manualPureFunctions: ["z"] },
  external: (id) => external.some((name) => id === name || id.startsWith(`${name}/`)),
  output: { dir: "lib", format: "esm", chunkFileNames: "part-[name].js" },
});
