import { joinText } from "../dialects/text.ts";
import { isCFile } from "../files/paths.ts";
import { codeBlock, codeSpan } from "../markdown/code-spans.ts";
import type { Documented, Module } from "../model/api.ts";
import { createItem } from "../model/create.ts";
import { allItems, fullText, idOf, isCallable, isItem, originalIdOf } from "../model/walk.ts";
import { readBody } from "./body.ts";
import type { Entry } from "./entry.ts";
import { joinedSignatures, parameterNames } from "./signatures.ts";

/** Resolves the links of what an entry says, as they are meant in its guide. */
export type LinkEntry = (said: Documented, entry: Entry) => void;

const wordsOf = (text: string) => text.toLowerCase().match(/\p{L}+/gu) ?? [];

/** What an entry says of its subject, as an item of its own with its links resolved. */
function readEntry(entry: Entry, link: LinkEntry) {
  const { subject, heads, found } = entry;
  const isCalled = heads.some(({ isCall }) => isCall) || (isItem(subject) && isCallable(subject));
  const everyHead = found.meanings.map(({ head }) => head);
  const unread = found.unread.map((call) => `${codeBlock(call, "text")}\n\n`).join("");
  const body = readBody(unread + found.markdown, isCalled ? parameterNames(subject, everyHead) : null);
  const { summary, description, deprecated, params, results } = body;
  const signatures = [{ params, returns: [results] }, ...heads.flatMap(({ signature }) => signature ?? [])];
  const said = createItem(idOf(subject), subject.name, "function", subject.source);
  Object.assign(said, { summary, description, deprecated, signatures, url: subject.url });
  link(said, entry);
  return { said, body, isCalled };
}

/** What a subject says: its text, and that of each parameter and result under its name. */
function textsOf(subject: Documented): { label: string; text: string }[] {
  const values = subject.signatures.flatMap(({ params, returns }) => [
    ...params.map(({ name, description }) => ({ label: `${codeSpan(name ?? "")}: `, text: description })),
    ...returns.flat().map(({ description }) => ({ label: "Returns: ", text: description })),
  ]);
  return [{ label: "", text: fullText(subject) }, ...values];
}

/** What the source said, and the entry that replaced it does not, stays on the page as a note. */
function keepReplaced(subject: Documented, before: ReturnType<typeof textsOf>): void {
  const shown = new Set(textsOf(subject).flatMap(({ text }) => wordsOf(text)));
  const replaced = before.filter(({ text }) => wordsOf(text).some((word) => !shown.has(word)));
  const text = joinText(...replaced.map(({ label, text }) => label + text));
  if (text !== "") subject.notes.push({ label: "In the source", text });
}

function applyEntry(entry: Entry, link: LinkEntry): void {
  const { subject, found, isCommented } = entry;
  const { said, body, isCalled } = readEntry(entry, link);
  const takesText = fullText(said) !== "" && (!isCommented || fullText(subject) === "");
  const fromGuide = (examples: Documented["examples"]) =>
    examples.map((each) => ({ ...each, guide: found.guide.file }));
  if (takesText) {
    subject.description = said.summary ? said.description : joinText(subject.description, said.description);
    subject.summary = said.summary || subject.summary;
    subject.dialect = "manual";
  }
  subject.badges = [...new Set([...subject.badges, ...body.badges])];
  if (subject.examples.length === 0 && (takesText || !subject.description.includes("```")))
    subject.examples = fromGuide(takesText ? body.examples : body.code);
  subject.deprecated ??= said.deprecated ?? (found.isDeprecated ? "" : null);
  subject.links = [
    ...subject.links,
    ...said.links.filter(({ text }) => !subject.links.some((own) => own.text === text)),
  ];
  subject.documented ||= found.markdown !== "";
  if (!isCalled || !isItem(subject)) return;
  // The code shows only that something is stored under the name, and the manual that it is called.
  if (subject.kind === "field" && !subject.type && subject.items.length === 0) subject.kind = "function";
  if (isCallable(subject) || subject.kind === "class") subject.signatures = joinedSignatures(entry, body);
}

const isInC = (subject: Documented) => isItem(subject) && isCallable(subject) && isCFile(subject.source.file);

/** What a function's names have in common. C code registers one function in several tables, and none is the original. */
function identityOf(subject: Documented): string {
  const { file, line } = subject.source;
  return isInC(subject) ? `${file}:${line} ${subject.name}` : (originalIdOf(subject) ?? idOf(subject));
}

/** A function's other names have the summary of the one that the manual uses. */
function shareWithAliases(entries: Entry[], modules: Module[]): void {
  const described = new Map(entries.map(({ subject }) => [identityOf(subject), subject]));
  for (const { subject } of allItems(modules)) {
    const twin = subject.documented ? undefined : described.get(identityOf(subject));
    if (!twin?.summary) continue;
    Object.assign(subject, { summary: twin.summary, links: [...twin.links], documented: true });
    // C code does not name its parameters.
    if (isInC(subject) && subject.kind === twin.kind) subject.signatures = structuredClone(twin.signatures);
  }
}

/** Gives each subject what its entry says. A documentation comment wins over an entry, and an entry over a remark. */
export function applyEntries(entries: Entry[], modules: Module[], link: LinkEntry): void {
  for (const entry of entries) {
    const before = textsOf(entry.subject);
    applyEntry(entry, link);
    keepReplaced(entry.subject, before);
  }
  if (entries.length > 0) shareWithAliases(entries, modules);
}
