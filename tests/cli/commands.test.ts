import { describe, expect, test } from "vitest";
import { commands } from "../../src/cli/commands.ts";
import { moonbook } from "../support/cli.ts";
import { checkout, folderWith, inModule, read, snapshot } from "../support/project.ts";

const mail = {
  "mail.lua": `module(...)
__doc = { __oneline = "handles letters" }
__doc.send = [[function(T, [copies]) returns boolean
Posts a letter, and keeps on explaining how it does so for long enough to need a second line here.]]
function send() end
function stamp() end`,
};

test.each([
  [["buld"], 2, "Did you mean `build`?"],
  [["build", "--ot", "x"], 2, "Unknown option --ot"],
  [["build", "--out"], 2, "--out needs a value"],
  [["build", "nowhere"], 2, "nowhere does not exist"],
  [["build", "--base", "https://example.com/"], 2, "--site"],
  [["export", "pdf"], 2, "Choose from: json"],
  [["check", "--min-coverage", "lots"], 2, "from 0 to 100"],
  [["build"], 1, "No Lua files found"],
])("%j exits %i with advice and no stack trace", async (args, code, message) => {
  const folder = folderWith();
  const result = await moonbook(folder, ...args);
  expect(result).toMatchObject({ code, stdout: "", stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
  expect(snapshot(folder)).toEqual({});
});

test("the manual lists every option", () => {
  const flags = Object.values(commands).flatMap((command) => Object.keys(command.flags));
  expect(flags.filter((flag) => !read(checkout, "docs/commands.md").includes(`\`--${flag}`))).toEqual([]);
});

test("init --pages warns of a workflow that runs a stranger's package", async () => {
  const folder = folderWith({ ".github/workflows/moonbook.yml": "run: npx --yes moonbook@0.1.0 build" });
  expect((await moonbook(folder, "init", "--pages")).stderr).toContain("not ours");
  expect(Object.keys(snapshot(folder)).sort()).toEqual([".github/workflows/moonbook.yml", "moonbook.toml"]);
});

test("init writes a valid configuration, and overwrites nothing", async () => {
  const folder = folderWith(mail);
  await moonbook(folder, "init");
  const everySetting = read(folder, "moonbook.toml")
    .replace(/^# (?=\w+ = )/gm, "")
    .replace(/^sources.*/m, "");
  const edited = folderWith({ ...mail, "moonbook.toml": everySetting });
  expect((await moonbook(edited, "export", "json")).code).toBe(0);
  await moonbook(edited, "init");
  expect(read(edited, "moonbook.toml")).toBe(everySetting);
});

describe("show", () => {
  const folder = folderWith({ ...mail, "evil.lua": inModule("-- Red \x1b[31m text.\nfunction M.f() end") });

  test("lists modules, then undocumented functions", async () => {
    expect((await moonbook(folder, "show")).stdout).toBe(
      "Documented modules:\n  evil\n  mail -- handles letters\n\nUndocumented functions:\n  mail.stamp\n",
    );
  });

  test("gives a line for each item, or one whole entry wrapped", async () => {
    expect((await moonbook(folder, "show", "--short", "mail")).stdout).toBe(
      "mail.send = function(T, [copies]) returns boolean\nmail.stamp()\n",
    );
    expect((await moonbook(checkout, "show", "send", "--from", folder)).stdout).toContain(
      "for long enough to need\n  a second line here.",
    );
  });

  test("suggests near names, and passes on no control character", async () => {
    expect(await moonbook(folder, "show", "mail.sned")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("Did you mean:\n  mail.send"),
    });
    expect((await moonbook(folder, "show", "evil.f")).stdout).toContain("Red \\x1b[31m text.");
  });
});

test("tutorial prints JSON, or a message with the line and nothing else", async () => {
  const folder = folderWith({ "good.lua": "x = 1", "bad.lua": "x = 1\nx = = 2" });
  expect(JSON.parse((await moonbook(folder, "tutorial", "good.lua", "--format", "json")).stdout)).toMatchObject({
    finalCode: "x = 1",
    steps: [{}, { edits: [{ line: 1, remove: 0, insert: ["x = 1"] }] }],
  });
  expect(await moonbook(folder, "tutorial", "bad.lua")).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringContaining("bad.lua:2:5: Syntax error"),
  });
});
