import { readPackageFile } from "../package-files.ts";

/** The parts of the harness in the order that they need each other. Each gets the earlier ones as `parts`. */
const PARTS = ["values", "needs", "compile", "contracts", "lua51", "modules", "names", "expect", "run"];

/** The Lua program that runs a `job`, for Lua 5.1 to 5.4 and LuaJIT. */
export function harnessSource(): string {
  const parts = PARTS.map(
    (name) => `parts.${name} = (function(...)\n${readPackageFile(`src/doctests/harness/${name}.lua`)}\nend)(parts)`,
  );
  return `local parts = {}\n${parts.join("\n")}\nreturn parts.run(job)`;
}
