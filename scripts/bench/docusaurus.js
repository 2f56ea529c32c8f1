import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { moonbook, timed } from "./measure.js";

const PACKAGES = ["@docusaurus/core@3.10.2", "@docusaurus/preset-classic@3.10.2", "react@19", "react-dom@19"];
const SETTINGS = {
  title: "Peer",
  url: "https://example.com",
  baseUrl: "/",
  onBrokenLinks: "ignore",
  onBrokenAnchors: "ignore",
  markdown: { format: "detect", hooks: { onBrokenMarkdownLinks: "ignore" } },
  presets: [["classic", { docs: { routeBasePath: "/" }, blog: false }]],
};

/** Installs Docusaurus beside a project's Markdown export, and gives a function that times a cold build. */
export function docusaurusBuild(folder, project) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), "{}");
  writeFileSync(join(folder, "docusaurus.config.js"), `module.exports = ${JSON.stringify(SETTINGS)};`);
  execFileSync("npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", ...PACKAGES], {
    cwd: folder,
    stdio: "pipe",
  });
  timed(project, [...moonbook, "export", "markdown", "--out", join(folder, "docs")]);
  return () => {
    for (const made of ["build", ".docusaurus", "node_modules/.cache"])
      rmSync(join(folder, made), { recursive: true, force: true });
    return timed(folder, [process.execPath, "node_modules/@docusaurus/core/bin/docusaurus.mjs", "build"]);
  };
}
