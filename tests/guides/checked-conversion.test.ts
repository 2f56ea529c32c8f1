import { expect, test, vi } from "vitest";
import { checkedMarkdown, lostIn } from "../../src/markdown/checked-conversion.ts";

test("a conversion that only changes marks, case and order stands", () => {
  const markdown = "## Filling\n\n**Slowly**, call `fill_up` or fill\\_up.";
  expect(checkedMarkdown({ typed: "FILLING ~\nCall |fill_up| or fill_up, *slowly*.", markdown })).toBe(markdown);
});

test("one that drops a word shows as typed, and names the word", () => {
  const onLoss = vi.fn();
  expect(checkedMarkdown({ typed: "\n  Never ``` boil it dry.\n", markdown: "Boil it dry." }, onLoss)).toBe(
    "````text\n  Never ``` boil it dry.\n````",
  );
  expect(onLoss).toHaveBeenCalledExactlyOnceWith("never");
});

test("a word must be kept as often as it stands, in any script", () => {
  expect(lostIn({ typed: "on on воду", markdown: "on" })).toEqual(["on", "воду"]);
});

test("words that are only markup may go", () => {
  expect(lostIn({ typed: ".. rubric:: Lids", content: "Lids", markdown: "**Lids**" })).toEqual([]);
});

test("code must keep its signs, but may be nested", () => {
  const stretch = { typed: "a = b * c", code: ["a = b * c", ""] };
  expect(lostIn({ ...stretch, markdown: "> ```\n>   a = b * c\n> ```" })).toEqual([]);
  expect(lostIn({ ...stretch, markdown: "a = b c" })).toEqual(["a=b*c"]);
});
