// Times moonbook beside LDoc and an empty Astro site, in turns. docs/performance.md has its options.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { catalogRows } from "./bench/catalog.js";
import { docusaurusBuild } from "./bench/docusaurus.js";
import { largeInputs } from "./bench/large-inputs.js";
import {
  cool,
  editCode,
  editComment,
  folderMegabytes,
  lazy,
  median,
  moonbook,
  startPreview,
  timed,
} from "./bench/measure.js";
import { emptyAstroSite, luarocks, nmapLibrary, penlightCopies, penlightReleases } from "./bench/projects.js";

const { values: flags } = parseArgs({
  options: {
    quick: { type: "boolean" },
    only: { type: "string", default: "" },
    packages: { type: "string", default: "200" },
  },
});
const isWanted = (work) => work.includes(flags.only);
const ROUNDS = 5;
const scratch = mkdtempSync(join(tmpdir(), "moonbook-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const [one, ten] = [1, 10].map((copies) => penlightCopies(join(scratch, `copies-${copies}`), copies));
const real = luarocks(join(scratch, "luarocks"));
const nmap = nmapLibrary(join(scratch, "nmap"));
const released = penlightReleases(join(scratch, "releases"));
const empty = emptyAstroSite(join(scratch, "empty"));

const EXPORT = [...moonbook, "export", "json"];
const BUILD = [...moonbook, "build"];
/** LDoc makes no source pages here either. */
const BUILD_LIKE_LDOC = [...BUILD, "--no-source-pages"];
const BUILD_VERSIONS = [...BUILD, "--versions", "10"];
const cappedBuild = (seconds, megabytes) =>
  ["timeout", seconds, "env", `NODE_OPTIONS=--max-old-space-size=${megabytes}`, ...BUILD].map(String);

const after = (prepare) => (project, command) => () => {
  prepare(project);
  return timed(project, command);
};
const [cold, edited, unchanged] = [cool, editComment, () => {}].map(after);
const ldocExtract = (project) => unchanged(project, ["ldoc", "--quiet", "--filter", "nothing.filter", "."]);
const ldocHtml = (project) => unchanged(project, ["ldoc", "--quiet", "."]);
const astroBuild = unchanged(empty, [process.execPath, resolve("node_modules/astro/bin/astro.mjs"), "build"]);

/** The first round warms the disk's cache, and moonbook's where it is kept, and is not counted. */
async function compare(work, ours, peer, target, rounds = ROUNDS, by = "seconds") {
  if (!isWanted(work)) return;
  const runs = [];
  for (let round = 0; round <= rounds; round++) runs.push([await ours(), await peer()]);
  const [own, other] = [0, 1].map((side) => ({
    seconds: median(runs.slice(1).map((run) => run[side].seconds)),
    megabytes: Math.max(...runs.slice(1).map((run) => run[side].megabytes)),
  }));
  const show = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
  console.log(`| ${work} | ${show(own)} | ${show(other)} | ${(own[by] / other[by]).toFixed(2)} | ${target} |`);
}

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}\n`);
console.log("| Work, and its peer | moonbook | Peer | Ratio | Target |\n| --- | --- | --- | --- | --- |");
for (const row of [
  ["cold `export json`, Penlight; LDoc's extraction", cold(one, EXPORT), ldocExtract(one), "1.0", 11],
  ["cold `export json`, 10 copies; LDoc's extraction", cold(ten, EXPORT), ldocExtract(ten), "1.0"],
  [
    "`export json` after an edit of a comment, 10 copies; LDoc's extraction",
    edited(ten, EXPORT),
    ldocExtract(ten),
    "0.35",
  ],
  ["cold `export json`, LuaRocks; LDoc's extraction", cold(real, EXPORT), ldocExtract(real), "none"],
  ["cold `export json`, Nmap; LDoc's extraction", cold(nmap, EXPORT), ldocExtract(nmap), "none"],
  ["cold `build`, Penlight; an empty Astro site", cold(one, BUILD), astroBuild, "1.5"],
  ["cold `build --no-source-pages`, 10 copies; LDoc's HTML", cold(ten, BUILD_LIKE_LDOC), ldocHtml(ten), "1.3"],
  ["`build` after an edit of a comment, 10 copies; LDoc's HTML", edited(ten, BUILD), ldocHtml(ten), "0.6"],
  ["`build` with no change, 10 copies; LDoc's HTML", unchanged(ten, BUILD), ldocHtml(ten), "0.25"],
  ["cold `build --no-source-pages`, LuaRocks; LDoc's HTML", cold(real, BUILD_LIKE_LDOC), ldocHtml(real), "none"],
  ["cold `build --no-source-pages`, Nmap; LDoc's HTML", cold(nmap, BUILD_LIKE_LDOC), ldocHtml(nmap), "none"],
  ["cold `build --versions 10`, Penlight; one version", cold(released, BUILD_VERSIONS), cold(one, BUILD), "6"],
  ["the same with no change; one version, cold", unchanged(released, BUILD_VERSIONS), cold(one, BUILD), "1.5"],
])
  await compare(...row);
for (const [what, edit, target] of [
  ["a comment", editComment, "0.05"],
  ["code", editCode, "0.15"],
]) {
  const work = `\`dev\`, from saving ${what} to the page, 10 copies; LDoc's HTML`;
  if (!isWanted(work)) continue;
  const preview = await startPreview(ten);
  await compare(work, () => preview.save(edit), ldocHtml(ten), target).finally(preview.stop);
}

if (!flags.quick) {
  const docusaurus = lazy(() => docusaurusBuild(join(scratch, "docusaurus"), one));
  await compare("cold `build`, Penlight; Docusaurus", cold(one, BUILD), () => docusaurus()(), "none", 3);

  for (const { work, ours, peer, target, rounds, by } of catalogRows(scratch, Number(flags.packages)))
    await compare(work, ours, peer, target, rounds, by);

  const HUNDRED_ROW = "cold `build`, 100 copies; the same for 10";
  if (isWanted(HUNDRED_ROW)) {
    const hundred = penlightCopies(join(scratch, "copies-100"), 100);
    const [largeBuild, smallBuild] = [hundred, ten].map((project) => cold(project, cappedBuild(600, 2048)));
    await compare(HUNDRED_ROW, largeBuild, smallBuild, "11, and 1000 MB", 1);
    const [large, small] = [hundred, ten].map((project) => folderMegabytes(join(project, "site")));
    console.log(
      `| size of the site, 100 copies; the same for 10 | ${large.toFixed(0)} MB | ${small.toFixed(0)} MB | ${(large / small).toFixed(2)} | 11 |`,
    );
  }

  console.log("\n| Cold `build` of | At ten times n | At n | Ratio | Target |\n| --- | --- | --- | --- | --- |");
  const buildOf = (file, text) => {
    const project = mkdtempSync(join(scratch, "large-"));
    writeFileSync(join(project, "m.lua"), "return {}");
    writeFileSync(join(project, file), text);
    return cold(project, cappedBuild(60, 1024));
  };
  for (const [name, [size, make, file = "m.lua"]] of Object.entries(largeInputs))
    await compare(`${name}, n = ${size}`, buildOf(file, make(size * 10)), buildOf(file, make(size)), "11", 1);
}
