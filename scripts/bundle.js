// Compiles the package into lib/. Node does not strip types under node_modules, and one file loads faster than many.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "rolldown";

/** Small libraries that every command needs. Bundled, they load only the parts in use. */
const BUNDLED = ["zod", "luaparse", "picomatch", "ignore", "smol-toml", "github-slugger", "fastest-levenshtein"];
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const external = Object.keys(dependencies).filter((name) => !BUNDLED.includes(name));

const { output } = await build({
  write: false,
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

// Packing compiles too, perhaps while tests are running from lib/, so files that are current stay untouched.
mkdirSync("lib", { recursive: true });
for (const name of readdirSync("lib")) {
  if (name.endsWith(".js") && !output.some(({ fileName }) => fileName === name)) rmSync(`lib/${name}`);
}
for (const { fileName, code } of output) {
  const path = `lib/${fileName}`;
  if (!existsSync(path) || readFileSync(path, "utf8") !== code) writeFileSync(path, code);
}
