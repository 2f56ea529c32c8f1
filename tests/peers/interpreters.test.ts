import { expect, test } from "vitest";
import { execute, moonbook } from "../support/cli.ts";
import { checkout, folderWith } from "../support/project.ts";

test.each(["lua5.1", "luajit -joff"])("--lua %s runs the showcase, and stops an endless loop", async (command) => {
  expect((await moonbook(checkout, "test", "--lua", command)).stdout).toMatch(/^1\d passed, 0 failed/m);
  const folder = folderWith({
    "m.lua": "return {}",
    "moonbook.toml": "test.seconds = 2",
    "README.md": "```lua\nwhile true do end --> 1\n```\n\n```lua\n_VERSION --> Lua 5.1\n```",
  });
  expect((await moonbook(folder, "test", "--lua", command)).stdout).toMatch(/time limit[\s\S]*1 passed, 1 failed/);
});

test.each([
  ["1-word-count", "moon      3  ############"],
  ["2-timers", " 420s  the tea is ready"],
  ["3-scoreboard", "blue has 7, and is close\nred wins\n"],
])("the tutorial %s runs", async (name, output) => {
  const env = { ...process.env, LUA_PATH: "content/lua/?.lua" };
  expect((await execute("lua5.1", [`content/tutorials/${name}.lua`], { cwd: checkout, env })).stdout).toContain(output);
});

test.each(["lua5.1", "luajit"])("--lua %s fails wrong output, carries names, and outlives os.exit", async (command) => {
  const blocks = ['print("a") --> b', "local n = 1", "n + 1 --> 2", "os.exit(1) --> 1"];
  const folder = folderWith({
    "m.lua": "return {}",
    "README.md": blocks.map((code) => `\`\`\`lua\n${code}\n\`\`\`\n`).join("\n"),
  });
  expect((await moonbook(folder, "test", "--lua", command)).stdout).toContain("1 passed, 1 failed, 2 skipped");
});
