// Times moonbook beside LDoc and an empty Astro site, in turns. `npm run bench -- --quick` leaves out the largest inputs.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { largeInputs } from "./bench/large-inputs.js";
import { editOneFile, folderMegabytes, median, moonbook, startPreview, timed } from "./bench/measure.js";
import { emptyAstroSite, penlightCopies } from "./bench/projects.js";

const ROUNDS = 5;
const scratch = mkdtempSync(join(tmpdir(), "moonbook-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const [one, ten] = [1, 10].map((copies) => penlightCopies(join(scratch, `copies-${copies}`), copies));
const empty = emptyAstroSite(join(scratch, "empty"));

const ldocExtract = (project) => () => timed(project, ["ldoc", "--quiet", "--filter", "nothing.filter", "."]);
const ldocHtml = () => timed(ten, ["ldoc", "--quiet", "."]);
const exportJson = (project) => () => timed(project, [...moonbook, "export", "json"]);
const coldBuild =
  (project, ...flags) =>
  () => {
    rmSync(join(project, "site"), { recursive: true, force: true });
    return timed(project, [...moonbook, "build", ...flags]);
  };
const rebuild = () => {
  editOneFile(ten);
  return timed(ten, [...moonbook, "build"]);
};

/** The first round warms the disk cache, and is not counted. */
async function compare(work, ours, peer, target, rounds = ROUNDS) {
  const runs = [];
  for (let round = 0; round <= rounds; round++) runs.push([await ours(), await peer()]);
  const [own, other] = [0, 1].map((side) => ({
    seconds: median(runs.slice(1).map((run) => run[side].seconds)),
    megabytes: Math.max(...runs.slice(1).map((run) => run[side].megabytes)),
  }));
  const show = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
  console.log(`| ${work} | ${show(own)} | ${show(other)} | ${(own.seconds / other.seconds).toFixed(2)} | ${target} |`);
}

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}\n`);
console.log("| Work, and its peer | moonbook | Peer | Ratio | Target |\n| --- | --- | --- | --- | --- |");
await compare("`export json`, Penlight; LDoc's extraction", exportJson(one), ldocExtract(one), "1.0", 11);
await compare("`export json`, 10 copies; LDoc's extraction", exportJson(ten), ldocExtract(ten), "0.5");
const astroBuild = () => timed(empty, [process.execPath, resolve("node_modules/astro/bin/astro.mjs"), "build"]);
await compare("cold `build`, Penlight; an empty Astro site", coldBuild(one), astroBuild, "2.0");
await compare(
  "cold `build --no-source-pages`, 10 copies; LDoc's HTML",
  coldBuild(ten, "--no-source-pages"),
  ldocHtml,
  "1.25",
);
await compare("`build` after one edit, 10 copies; LDoc's HTML", rebuild, ldocHtml, "0.75");
const preview = await startPreview(ten);
await compare("`dev`, from a save to the page, 10 copies; LDoc's HTML", preview.save, ldocHtml, "0.1").finally(
  preview.stop,
);

if (!process.argv.includes("--quick")) {
  const hundred = penlightCopies(join(scratch, "copies-100"), 100);
  await compare("cold `build`, 100 copies; the same for 10", coldBuild(hundred), coldBuild(ten), "11", 1);
  const [large, small] = [hundred, ten].map((project) => folderMegabytes(join(project, "site")));
  console.log(
    `| size of the site, 100 copies; the same for 10 | ${large.toFixed(0)} MB | ${small.toFixed(0)} MB | ${(large / small).toFixed(2)} | 11 |`,
  );

  console.log("\n| Cold `build` of | At ten times n | At n | Ratio | Target |\n| --- | --- | --- | --- | --- |");
  const capped = (text) => {
    const project = mkdtempSync(join(scratch, "large-"));
    writeFileSync(join(project, "m.lua"), text);
    return () => {
      rmSync(join(project, "site"), { recursive: true, force: true });
      return timed(project, ["timeout", "60", moonbook[0], "--max-old-space-size=1024", moonbook[1], "build"]);
    };
  };
  for (const [name, [size, make]] of Object.entries(largeInputs))
    await compare(`${name}, n = ${size}`, capped(make(size * 10)), capped(make(size)), "11", 1);
}
