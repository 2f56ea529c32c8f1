import { languageOf } from "../markdown/code-language.ts";
import { escapeMarkdown } from "../markdown/code-spans.ts";
import { descendants, parseMarkdown } from "../markdown/parse.ts";
import type { Item, Module } from "../model/api.ts";
import type { Guide } from "../model/project.ts";
import { allItems, isCallable } from "../model/walk.ts";

const QUALIFIED_CALL = /(?<![\w.:])\w+(?:[.:]\w+){1,6}(?= ?[({"'])/g;
/** A call of `table.insert` is Lua's, though the project may have a module of that name. */
const STANDARD_LIBRARY = /^(?:coroutine|debug|io|math|os|package|string|table|utf8)\./;
const HOLDS_AN_EXPORT = /<!--\s*(?:moonbook:|Written by moonbook)/;
const REQUIRE_CALL = /\brequire ?\(? ?["']([\w.]+)["'] ?\)?(?=[.:])/g;
const MOST_SECTIONS = 3;
const LONGEST_EXAMPLE_LINES = 15;

interface Use {
  item: Item;
  /** To the guide's section, as Markdown. */
  link: string;
  example: Item["examples"][number];
}

const dotted = (name: string) => name.replaceAll(":", ".");
const ownerAndName = (name: string) => dotted(name).split(".").slice(-2).join(".");
const isBare = ({ summary, description, examples }: Item) => summary + description === "" && examples.length === 0;

function* usesIn(guide: Guide, calledIn: (code: string) => Item[]): Generator<Use> {
  let passed = 0;
  for (const node of descendants(parseMarkdown(guide.markdown))) {
    if (node.type === "heading") passed++;
    if (node.type !== "code" || !languageOf(node.lang, node.value).startsWith("lua")) continue;
    const heading = guide.headings[passed - 1];
    const url = (guide.url || "./") + (heading ? `#${heading.anchor}` : "");
    const link = `[${escapeMarkdown(heading?.text || guide.title)}](${url})`;
    const example = { language: "lua", code: node.value, guide: guide.file };
    for (const item of calledIn(node.value)) yield { item, link, example };
  }
}

/** A function that nothing describes leads to the guides' examples that call it by its owner's name, and shows the first short one. */
export function pointToUses(modules: Module[], guides: Guide[]): void {
  if (guides.length === 0) return;
  const functions = allItems(modules).flatMap(({ subject }) => (isCallable(subject) ? subject : []));
  const byName = Map.groupBy(functions, ({ id }) => ownerAndName(id));
  const calledIn = (code: string) =>
    (code.replace(REQUIRE_CALL, "$1").match(QUALIFIED_CALL) ?? []).flatMap((call) => {
      const [only, other] = byName.get(ownerAndName(call)) ?? [];
      const isMeant = only && !other && `.${dotted(only.id)}`.endsWith(`.${dotted(call)}`);
      return isMeant && isBare(only) && !STANDARD_LIBRARY.test(call) ? only : [];
    });
  const uses = guides
    .filter(({ markdown }) => !HOLDS_AN_EXPORT.test(markdown) && calledIn(markdown).length > 0)
    .flatMap((guide) => [...usesIn(guide, calledIn)]);
  for (const [item, found] of Map.groupBy(uses, ({ item }) => item)) {
    const links = [...new Set(found.map(({ link }) => link))];
    item.description = `See it used under ${links.slice(0, MOST_SECTIONS).join(", ")}.`;
    const short = found.find(({ example }) => example.code.split("\n").length <= LONGEST_EXAMPLE_LINES);
    if (short) item.examples = [short.example];
  }
}
