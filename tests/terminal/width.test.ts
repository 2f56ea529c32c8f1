import { expect, test } from "vitest";
import { formatDiagnostic } from "../../src/terminal/diagnostics.ts";
import { wrap } from "../../src/terminal/style.ts";

test("a wide character takes two columns, in filled text and above an underline", () => {
  expect(wrap("灯灯灯 灯灯灯", 10)).toBe("灯灯灯\n灯灯灯");
  const place = { file: "m.lua", line: 1, column: 4, length: 2, excerpt: "灯灯 开关" };
  const text = formatDiagnostic({ ...place, severity: "warning", code: "broken-link", message: "", remedy: "" }, false);
  expect(text).toContain("| 灯灯 开关\n    |      ^^^^");
});
