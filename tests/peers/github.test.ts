import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { execute, moonbook } from "../support/cli.ts";
import { brokenLinks } from "../support/links.ts";
import { folderWith, inModule, read, write } from "../support/project.ts";
import { freshClone, runSteps } from "../support/runner.ts";

const library = { "lib/m.lua": inModule("--- Greets.\n-- @param nobody\nfunction M.f() end") };

test("the workflow builds as it is written, where moonbook.toml lies, and only its other job may write", async () => {
  const repository = folderWith({ ...library, "the docs/moonbook.toml": 'root = ".."', ".gitignore": "*.tgz" });
  await execute("git", ["init", "--initial-branch=trunk"], { cwd: repository });
  const { stderr } = await moonbook(join(repository, "the docs"), "init", "--pages");
  expect(stderr).toMatch(/packed copy.*git add --force \.\.\/\.github\/workflows\/moonbook\.tgz/s);

  const { on, permissions, jobs } = parse(read(repository, ".github/workflows/moonbook.yml"));
  expect([on.push.branches, permissions]).toEqual([["trunk"], {}]);
  expect(Object.values(jobs.build.permissions)).not.toContain("write");
  expect(jobs.deploy.steps.filter(({ run }) => run)).toEqual([]);

  const { code, log } = await runSteps(jobs.build.steps, repository, {
    "steps.pages.outputs.origin": "https://example.com",
    "steps.pages.outputs.base_path": "/repo",
  });
  expect(code, log).toBe(0);
  const site = join(repository, jobs.build.steps.find(({ uses }) => uses?.includes("upload-pages")).with.path);
  expect(read(site, "modules/m/index.html")).toMatch(/"https:\/\/example\.com\/repo\/modules\/m\/".*Greets/s);
  expect(brokenLinks(site, "/repo/")).toEqual([]);
});

test("the action installs itself from a clone, annotates faults, compares and builds; when strict, it fails", async () => {
  const [action, repository] = [await freshClone(), folderWith(library)];
  const { inputs, runs } = parse(read(action, "action.yml"));
  const run = (steps, given) => {
    const values = Object.entries(inputs).map(([name, input]) => [`inputs.${name}`, given[name] ?? input.default]);
    return runSteps(steps, repository, Object.fromEntries(values), { GITHUB_ACTION_PATH: action });
  };

  const { code, log, output } = await run(runs.steps, { site: "https://example.com/repo" });
  expect(code, log).toBe(0);
  expect(log).toMatch(/^::warning file=lib\/m\.lua,line=3/m);
  expect(brokenLinks(/^path=(.*)/.exec(output)[1], "/repo/")).toEqual([]);
  const installed = runs.steps.filter(({ name }) => name !== "Install moonbook");
  expect(await run(installed, { check: "strict" })).toMatchObject({ code: 1, output: "" });

  const commit = "git init && git add lib && git -c user.name=a -c user.email=a@example.com commit -m a";
  await execute("sh", ["-c", commit], { cwd: repository });
  write(repository, { "lib/m.lua": inModule("function M.g() end") });
  expect(await run(installed, { diff: "true", "diff-from": "" })).toMatchObject({
    code: 0,
    summary: expect.stringContaining("no release yet"),
  });
  for (const [diff, code] of [
    ["true", 0],
    ["strict", 1],
  ])
    expect(await run(installed, { diff, "diff-from": "HEAD" })).toMatchObject({
      code,
      summary: expect.stringContaining("m.f"),
    });
  expect((await run(installed, { diff: "true", "diff-from": "nowhere" })).code).not.toBe(0);
});
