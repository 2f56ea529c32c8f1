import { mkdirSync, readdirSync, renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { execute, userEnvironment } from "../support/cli.ts";
import { brokenLinks } from "../support/links.ts";
import { checkout, folderWith, read, write } from "../support/project.ts";
import { richProject } from "../support/rich-project.ts";

const home = folderWith({ "package.json": '{ "type": "module" }' });
const env = { ...userEnvironment(), XDG_CACHE_HOME: join(home, "cache") };
const luaProject = (name) => write(join(home, name), richProject);

async function succeed(command, args, cwd) {
  const result = await execute(command, args, { cwd, env });
  expect(result.code, result.stdout + result.stderr).toBe(0);
  return result;
}

beforeAll(async () => {
  // The test command has compiled the package, and other tests are using it.
  await succeed("npm", ["pack", "--ignore-scripts", "--pack-destination", home], checkout);
  const archive = readdirSync(home).find((name) => name.endsWith(".tgz"));
  const { devDependencies } = JSON.parse(read(checkout, "package.json"));
  await succeed(
    "npm",
    ["install", "--prefer-offline", `./${archive}`, `@astrojs/starlight@${devDependencies["@astrojs/starlight"]}`],
    home,
  );
});

test("the packed package builds a Lua project on the machine's own Node, and leaves only the site", async () => {
  const project = luaProject("plain #1");
  const before = readdirSync(project);
  await succeed("npx", ["--no", "moonbook", "build", "--base", "/repo/"], project);
  expect(readdirSync(project).sort()).toEqual([...before, "site"].sort());
  expect(brokenLinks(join(project, "site"), "/repo/")).toEqual([]);
  expect((await succeed("npx", ["--no", "moonbook", "test"], project)).stdout).toContain("1 passed");
});

test("installed below a path that looks like a URL, it builds, and says why it cannot preview", async () => {
  const [usual, awkward] = [join(home, "node_modules"), join(home, "100% #1/node_modules")];
  mkdirSync(join(awkward, ".."));
  renameSync(usual, awkward);
  onTestFinished(() => renameSync(awkward, usual));
  const [project, launcher] = [luaProject("moved"), join(awkward, "moonbook/bin/moonbook.js")];
  await succeed(process.execPath, [launcher, "build"], project);
  expect(read(project, "site/modules/kit.box/index.html")).toContain("Opens a box");
  const preview = await execute(process.execPath, [launcher, "dev", "--port", "0"], { cwd: project, env });
  expect(preview).toMatchObject({ code: 1, stderr: expect.stringContaining("Install moonbook in another folder") });
});

async function buildAstroSite(name, files) {
  const site = write(join(home, name), { "package.json": read(home, "package.json"), ...files });
  symlinkSync(join(home, "node_modules"), join(site, "node_modules"));
  await succeed(process.execPath, [join(home, "node_modules/astro/bin/astro.mjs"), "build"], site);
  return join(site, "dist");
}

test("one line adds it to an Astro site, whose own pages can use its collections and replace its components", async () => {
  luaProject("library");
  const dist = await buildAstroSite("own", {
    "astro.config.mjs":
      'import moonbook from "moonbook";\nexport default { integrations: [moonbook({ root: "../library", components: { Footer: "./src/Mine.astro" } })] };',
    "src/Mine.astro":
      '---\nimport Footer from "moonbook/components/Footer.astro";\n---\n<p>Mine: {Astro.props.view.title}</p><Footer {...Astro.props} />',
    "src/content.config.ts": 'export { collections } from "moonbook/loaders";',
    "src/pages/index.astro": `---
import { getCollection, render } from "astro:content";
const all = await Promise.all(["modules", "guides", "tutorials"].map((name) => getCollection(name)));
const { Content } = await render(all[0][0]);
---
<p>{all.flat().map(({ id }) => id).sort().join()}</p><Content />`,
  });
  expect(read(dist, "index.html")).toMatch(
    /README\.md,docs\/guide\.md,kit\.box,kit\.shape,tutorials\/first\.lua.*Opens a box/s,
  );
  expect(read(dist, "modules/kit.box/index.html")).toMatch(/Mine: kit\.box.*Built with moonbook/s);
  expect(brokenLinks(dist)).toEqual([]);
});

test("under Starlight it keeps to its route, and leaves the host's pages and styles alone", async () => {
  luaProject("library");
  const dist = await buildAstroSite("starlight", {
    "astro.config.mjs":
      'import starlight from "@astrojs/starlight";\nimport moonbook from "moonbook";\nexport default { base: "/b", integrations: [starlight({ title: "Host" }), moonbook({ root: "../library", route: "api" })] };',
    "src/content.config.ts":
      'import { docsLoader } from "@astrojs/starlight/loaders";\nimport { docsSchema } from "@astrojs/starlight/schema";\nimport { defineCollection } from "astro:content";\nexport const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };',
    "src/content/docs/index.md": "---\ntitle: Welcome\n---\nThe host's own page.",
  });
  for (const page of ["index.html", "404.html"]) expect(read(dist, page)).not.toMatch(/moonbook|api\/assets/);
  expect(read(dist, "index.html")).toContain("own page");
  expect(read(dist, "api/modules/kit.box/index.html")).not.toMatch(/_astro\/[^"]*\.css/);
  expect(brokenLinks(dist, "/b/").filter((link) => link.startsWith("api/"))).toEqual([]);
});
