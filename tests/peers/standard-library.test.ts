import { expect, test } from "vitest";
import { isStandardName, manualUrl } from "../../src/links/standard-library.ts";
import { execute } from "../support/cli.ts";

const LIST_NAMES = `
  arg = nil
  ffi = jit and require("ffi")
  for name, value in pairs(_G) do
    if type(value) == "table" and value ~= _G then
      for member in pairs(value) do print(name .. "." .. member) end
    else
      print(name)
    end
  end`;

test.each([
  ["lua5.1", "5.1"],
  ["lua5.4", "5.4"],
  ["luajit", "luajit"],
])("every name that %s has is known", async (command, version) => {
  const names = (await execute(command, ["-e", LIST_NAMES])).stdout.trim().split(/\s+/);
  expect(names).toContain("string.format");
  expect(names.filter((name) => !manualUrl(name, version) && !isStandardName(name))).toEqual([]);
});
