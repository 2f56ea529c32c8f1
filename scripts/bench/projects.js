import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

function installed(name, parent = "/usr/share/lua/5.1") {
  const folder = join(parent, name);
  if (existsSync(folder)) return folder;
  throw new Error("The benchmark needs Debian's lua-penlight, lua-ldoc, luarocks, nmap-common, lua5.1, git and time.");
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

const STOPS_LDOC = /^(?:afp|giop|irc|iscsi|mssql|ncp|omp2|rmi|rpc|sasl|snmp|tftp|tls|tns|unittest|vulns)\.lua$/;

/** The Lua library of Debian's Nmap, but for the files that stop LDoc. 104,000 lines remain. */
export function nmapLibrary(folder) {
  const library = installed("nselib", "/usr/share/nmap");
  for (const file of readdirSync(library, { recursive: true }))
    if (file.endsWith(".lua") && !STOPS_LDOC.test(file)) cpSync(join(library, file), join(folder, "lua", file));
  return withLdocSettings(folder, "Nmap", "not_luadoc = true");
}

/** The text of one of Penlight's files, as a part of the package `name`. */
function renamed(path, name) {
  return readFileSync(path, "utf8").replace(/\bpl(?=\.)|(?<=@module )pl\b/g, name);
}

/** Debian's Penlight, or several copies of it under the names pl1, pl2 and so on. */
export function penlightCopies(folder, copies) {
  const penlight = installed("pl");
  for (let copy = 1; copy <= copies; copy++) {
    const name = copies === 1 ? "pl" : `pl${copy}`;
    mkdirSync(join(folder, "lua", name), { recursive: true });
    for (const file of readdirSync(penlight))
      writeFileSync(join(folder, "lua", name, file), renamed(join(penlight, file), name));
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

/**
 * A LuaRocks tree in `folder/tree`, and each of its rocks as a checkout. Penlight's files are dealt into `kinds` sets,
 * and a rock is one set under its own name. Each rock but the first depends on the first.
 */
export function rockTree(folder, count, kinds) {
  const penlight = installed("pl");
  const write = (path, text) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  };
  const checkouts = Array.from({ length: count }, (_, index) => {
    const name = `rock${index + 1}`;
    const [checkout, own] = [join(folder, name), join(folder, "tree/lib/luarocks/rocks-5.1", name, "1.0-1")];
    const files = readdirSync(penlight).filter((_, at) => at % kinds === index % kinds);
    for (const file of files) {
      // The last line keeps one rock's highlighting from serving another.
      const text = `${renamed(join(penlight, file), name)}\n-- Part of ${name}.\n`;
      for (const top of [join(checkout, "lua"), join(folder, "tree/share/lua/5.1")]) write(join(top, name, file), text);
    }
    const rockspec = `package = "${name}"\nversion = "1.0-1"\ndependencies = { ${index > 0 ? '"rock1"' : ""} }\n`;
    for (const top of [checkout, own]) write(join(top, `${name}-1.0-1.rockspec`), rockspec);
    const listed = files.map((file) => `["${file}"] = ""`);
    write(join(own, "rock_manifest"), `rock_manifest = { lua = { ${name} = { ${listed.join(", ")} } } }\n`);
    return checkout;
  });
  return { folder, checkouts };
}

export function emptyAstroSite(folder) {
  mkdirSync(join(folder, "src/pages"), { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "src/pages/index.astro"), "<h1>Empty</h1>");
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
  return folder;
}
