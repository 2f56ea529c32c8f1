// Compiles the package into lib/. Node does not strip types under node_modules, and one file loads faster than many.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { transform } from "@astrojs/compiler-rs";
import { build } from "rolldown";

/** Small libraries that every command needs. Bundled, they load only the parts in use. */
const BUNDLED = [
  "@astrojs/runtime",
  "zod",
  "luaparse",
  "picomatch",
  "ignore",
  "smol-toml",
  "github-slugger",
  "fastest-levenshtein",
];
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const external = Object.keys(dependencies).filter((name) => !BUNDLED.includes(name));

/** Astro's compiler, set as Astro's own build sets it. */
const astroFiles = {
  name: "astro-files",
  transform: {
    filter: { id: /\.astro$/ },
    handler(source, path) {
      const { code, css, scripts, diagnostics } = transform(source, {
        filename: basename(path),
        compact: "jsx",
        resultScopedSlot: true,
        internalURL: "@astrojs/runtime/compiler-runtime",
        resolvePath: (specifier) => specifier,
      });
      for (const { severity, text } of diagnostics) if (severity === "error") this.error(text);
      if (css.length + scripts.length > 0) this.error("Styles belong in src/styles, and scripts in src/client.");
      return { code, moduleType: "ts" };
    },
  },
};

const program = await build({
  write: false,
  input: {
    cli: "src/cli/main.ts",
    index: "src/index.ts",
    loaders: "integrations/moonbook/loaders.ts",
    worker: "src/doctests/worker.ts",
    "package-worker": "src/catalog/package-worker.ts",
    "stock-theme": "integrations/moonbook/stock-theme.ts",
  },
  platform: "node",
  plugins: [astroFiles],
  // Most commands need only the types of the model, and building its schemas is slow.
  treeshake: { manualPureFunctions: ["z"] },
  external: (id) => external.some((name) => id === name || id.startsWith(`${name}/`)),
  output: { format: "esm", chunkFileNames: "part-[name].js" },
});

// Not left to Astro, whose client build would mix them with the scripts of a site that hosts the documentation.
const browserScripts = await build({
  write: false,
  input: { main: "src/client/main.ts", worker: "src/client/run-worker.ts" },
  platform: "browser",
  tsconfig: false,
  output: { format: "esm", minify: true, entryFileNames: "[name].js", chunkFileNames: "[name]-[hash].js" },
});

const files = new Map([
  ...program.output.map(({ fileName, code }) => [join("lib", fileName), code]),
  ...browserScripts.output.map(({ fileName, code }) => [join("lib/client", fileName), code]),
  // npm packs no lock file, and `init --pages` needs it.
  [join("lib/lock.json"), readFileSync("package-lock.json", "utf8")],
]);
files.set(
  join("lib/digest"),
  createHash("sha1")
    .update(JSON.stringify([...files.values()]))
    .digest("hex"),
);

// Packing compiles too, perhaps while tests are running from lib/, so files that are current stay untouched.
for (const [path, code] of files) {
  mkdirSync(dirname(path), { recursive: true });
  if (!existsSync(path) || readFileSync(path, "utf8") !== code) writeFileSync(path, code);
}
for (const folder of ["lib", "lib/client"]) {
  for (const name of readdirSync(folder))
    if (name.endsWith(".js") && !files.has(join(folder, name))) rmSync(join(folder, name));
}
