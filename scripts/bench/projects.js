import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

function installed(name) {
  const folder = `/usr/share/lua/5.1/${name}`;
  if (existsSync(folder)) return folder;
  throw new Error("The benchmark needs Debian's lua-penlight, lua-ldoc, luarocks, lua5.1, git and time.");
}

/** LDoc writes to a hidden folder, so that a preview does not take its pages for changes. */
function withLdocSettings(folder, title, more = "") {
  writeFileSync(join(folder, "config.ld"), `project = '${title}'\nfile = 'lua'\ndir = '.ldoc-site'\n${more}\n`);
  writeFileSync(join(folder, "nothing.lua"), "return { filter = function() end }\n");
  return folder;
}

/** Debian's LuaRocks, but for the one file that stops LDoc. */
export function luarocks(folder) {
  cpSync(installed("luarocks"), join(folder, "lua/luarocks"), { recursive: true, dereference: true });
  rmSync(join(folder, "lua/luarocks/core/sysdetect.lua"));
  return withLdocSettings(folder, "LuaRocks");
}

/** Debian's Penlight, or several copies of it under the names pl1, pl2 and so on. */
export function penlightCopies(folder, copies) {
  const penlight = installed("pl");
  for (let copy = 1; copy <= copies; copy++) {
    const name = copies === 1 ? "pl" : `pl${copy}`;
    mkdirSync(join(folder, "lua", name), { recursive: true });
    for (const file of readdirSync(penlight)) {
      const text = readFileSync(join(penlight, file), "utf8").replace(/\bpl(?=\.)|(?<=@module )pl\b/g, name);
      writeFileSync(join(folder, "lua", name, file), text);
    }
  }
  // Penlight's own config.ld has these tags; Debian ships the code without it.
  const aliases =
    "tparam_alias('array','array')\ntparam_alias('array2d','array')\nalias('ret',{'return',modifiers={type='$1'}})";
  return withLdocSettings(folder, "Penlight", aliases);
}

/** Penlight in a repository with ten releases. Each release changes a comment in a quarter of the files. */
export function penlightReleases(folder) {
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=bench", "-c", "user.email=bench@example.com", ...args], {
      cwd: folder,
      stdio: "pipe",
    });
  const sources = join(penlightCopies(folder, 1), "lua/pl");
  git("init");
  for (let release = 1; release <= 10; release++) {
    for (const file of readdirSync(sources).filter((_, index) => index % 4 === release % 4)) {
      const text = readFileSync(join(sources, file), "utf8");
      writeFileSync(join(sources, file), text.replace(/^--- /m, `--- As of 1.${release}: `));
    }
    git("add", "lua", "config.ld");
    git("commit", "--message", `Release 1.${release}.0`);
    git("tag", `1.${release}.0`);
  }
  return folder;
}

export function emptyAstroSite(folder) {
  mkdirSync(join(folder, "src/pages"), { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "src/pages/index.astro"), "<h1>Empty</h1>");
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
  return folder;
}
