import { mkdirSync, readdirSync, renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { MANIFEST } from "../../src/files/manifest.ts";
import { execute, userEnvironment } from "../support/cli.ts";
import { brokenLinks } from "../support/links.ts";
import { checkout, folderWith, read, snapshot, write } from "../support/project.ts";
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

function astroSite(name, files) {
  const site = write(join(home, name), { "package.json": read(home, "package.json"), ...files });
  symlinkSync(join(home, "node_modules"), join(site, "node_modules"));
  return site;
}

const astroBuild = [join(home, "node_modules/astro/bin/astro.mjs"), "build"];

async function buildAstroSite(name, files) {
  const site = astroSite(name, files);
  await succeed(process.execPath, astroBuild, site);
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
const { Content, headings } = await render(all[0][0]);
const guide = await render(all[1].find(({ id }) => id === "docs/guide.md"));
---
<p>{all.flat().map(({ id }) => id).sort().join()}</p><Content />
<p>{[...headings, ...guide.headings].map(({ depth, slug }) => "h" + depth + "#" + slug).join()}</p>`,
  });
  expect(read(dist, "index.html")).toMatch(
    /README\.md,docs\/guide\.md,kit\.box,kit\.shape,tutorials\/first\.lua.*Opens a box/s,
  );
  expect(read(dist, "index.html")).toMatch(/h3#open,.*h1#guide,h2#use-it/);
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

test("two libraries each get their own pages and components, which are made from the collections", async () => {
  luaProject("library");
  write(join(home, "second"), { "tin.lua": "-- Holds beans.\n\nreturn {}" });
  const dist = await buildAstroSite("two", {
    "astro.config.mjs": `import moonbook from "moonbook";
export default { integrations: [
  moonbook({ root: "../library", route: "API/kit" }),
  moonbook({ root: "../second", route: "tin", components: { Footer: "./src/Mine.astro" } }),
] };`,
    "src/Mine.astro": "<p>My footer</p>",
    "src/content.config.ts": `import { modulesLoader, pagesLoader } from "moonbook/loaders";
const amended = (loader, amend) => ({
  type: "content_layer",
  loader: { ...loader, load: async (context) => { await loader.load(context); amend(context.store); } },
});
export const collections = {
  lua: amended(pagesLoader(), (store) => store.delete("/tin/source/tin.lua/")),
  api: amended(modulesLoader(), (store) => {
    const { digest, rendered, ...entry } = store.get("tin/tin");
    store.set({ ...entry, rendered: { html: rendered.html.replace("beans", "peas") } });
  }),
};`,
  });
  expect(read(dist, "API/kit/modules/kit.box/index.html")).toMatch(/Opens a box.*Built with moonbook/s);
  expect(read(dist, "tin/modules/tin/index.html")).toMatch(/<article.*Holds peas.*My footer/s);
  expect(Object.keys(snapshot(join(dist, "tin"))).filter((path) => /^source|kit/.test(path))).toEqual([]);
  expect(brokenLinks(dist).filter((link) => !link.includes("/tin/source/"))).toEqual([]);
});

test.each([
  ['trailingSlash: "never"', 'trailingSlash: "never"'],
  ['build: { format: "file" }', 'build.format: "file"'],
  ["experimental: { parallelPrerender: true }", "experimental.parallelPrerender"],
  ['integrations: [library, moonbook({ root: "../library" })]', "Give each its own `route`"],
])("with %s, it stops and says why", async (setting, message) => {
  luaProject("library");
  const cwd = astroSite(setting.replace(/:.*/, ""), {
    "astro.config.mjs": `import moonbook from "moonbook";
const library = moonbook({ root: "../library" });
export default { integrations: [library], ...{ ${setting} } };`,
  });
  const { code, stdout, stderr } = await execute(process.execPath, astroBuild, { cwd, env });
  expect([code, stdout + stderr]).toEqual([1, expect.stringContaining(message)]);
});

test("the command line's own rendering gives the bytes that Astro's build gives", async () => {
  const stock = luaProject("stock");
  const replaced = write(luaProject("replaced"), {
    "moonbook.toml": 'title = "stock"\ncomponents = { Footer = "Mine.astro" }',
    "Mine.astro": '---\nimport Footer from "moonbook/components/Footer.astro";\n---\n<Footer {...Astro.props} />',
  });
  for (const project of [stock, replaced]) await succeed("npx", ["--no", "moonbook", "build"], project);
  const [one, other] = [stock, replaced].map((project) => ({ ...snapshot(join(project, "site")), [MANIFEST]: "" }));
  expect(other).toEqual(one);
});
