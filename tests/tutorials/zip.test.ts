import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { zip } from "../../src/tutorials/zip.ts";

test("an archive holds its files, and carries no date of its own", () => {
  const archive = zip([["jeu/é.lua", "print(1)"]]);
  expect(strFromU8(unzipSync(archive)["jeu/é.lua"])).toBe("print(1)");
  const [time, date] = [archive.readUInt16LE(10), archive.readUInt16LE(12)];
  expect([time, date]).toEqual([0, (1 << 5) | 1]);
});
