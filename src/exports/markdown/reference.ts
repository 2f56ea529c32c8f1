import { visibleCode } from "../../markdown/code-language.ts";
import { codeBlock, codeSpan, escapeMarkdown } from "../../markdown/code-spans.ts";
import type { Documented, Item, Module } from "../../model/api.ts";
import { groupsOf, localName } from "../../model/groups.ts";
import { declarationLines } from "../../model/signature-text.ts";
import { splitUrl } from "../../model/urls.ts";
import { badgesOf, fullText, isCallable, isItem } from "../../model/walk.ts";
import { listedSignatures, listsChoices, memberText, overloadText, withMembers } from "../for-readers.ts";
import type { MarkdownDocument } from "./document.ts";
import { link, parameterTable, resultTable, table, typeMarkdown } from "./tables.ts";

function writeDocumentation(subject: Documented, document: MarkdownDocument, level: number): void {
  const { signatures, parents, deprecated, notes, examples, see, errors, inherited } = subject;
  const [declared = "", ...overloads] = declarationLines(subject);
  const isPlain = signatures.length === 0 && !(isItem(subject) && (subject.type || subject.value !== null));
  document.add(!isPlain && codeBlock(declared, "lua"));
  document.add(parents.length > 0 && `Extends ${parents.map(typeMarkdown).join(", ")}.`);
  document.add(
    badgesOf(subject)
      .map((badge) => `*${escapeMarkdown(badge)}*`)
      .join(" · "),
  );
  if (deprecated !== null) document.prose(`**Deprecated.** ${deprecated}`, level);
  document.prose(fullText(subject), level);
  for (const [index, signature] of listedSignatures(subject).entries()) {
    const { params, returns } = signature;
    document.add(index > 0 && codeBlock(overloads[index - 1] ?? "", "lua"));
    document.prose(overloadText(signature), level);
    document.add(parameterTable(params));
    for (const [at, results] of returns.entries())
      document.add(resultTable(at === 0 ? "Return" : "Or return", results));
  }
  document.add(resultTable("Raises", errors));
  for (const { label, text } of notes)
    document.prose(
      `**${escapeMarkdown(label)}:**${text.includes("\n") || /^[-*] /.test(text) ? "\n\n" : " "}${text}`,
      level,
    );
  document.add(examples.length > 0 && "**Usage:**");
  for (const { code, language } of examples) document.add(codeBlock(visibleCode(code), language));
  const references = see.map(({ text, url, description }) =>
    `${text && link(codeSpan(text), url)} ${description}`.trim(),
  );
  if (see.length > 0) document.prose(`**See also:** ${references.join(", ")}`, level);
  for (const { from, members } of inherited) {
    document.add(
      `**Inherited from ${link(codeSpan(from.text), from.url)}:** ${members.map(({ text, url }) => link(codeSpan(text), url)).join(", ")}`,
    );
  }
}

function writeItem(item: Item, document: MarkdownDocument, level: number): void {
  document.heading(level, codeSpan(item.id), item.url);
  writeDocumentation(item, document, level);
  const isBrief = (member: Item) =>
    withMembers(member).every((each) => !isCallable(each) && each.examples.length + each.notes.length === 0);
  const brief = item.items.filter(isBrief).flatMap(withMembers);
  for (const { url } of brief) document.markPlace(url);
  for (const { anchor } of item.sections) document.markPlace(`${splitUrl(item.url)[0]}#${anchor}`);
  const rows = brief.map((member) => [
    codeSpan(localName(member, item) + (member.optional ? "?" : "")),
    typeMarkdown(member.type) || (member.value === null ? "" : codeSpan(member.value)),
    memberText(member),
  ]);
  document.add(table([listsChoices(item) ? "Value" : "Field", "Type", "Description"], rows));
  for (const member of item.items.filter((each) => !isBrief(each))) writeItem(member, document, level + 1);
}

function compactTable(items: Item[], module: Module, document: MarkdownDocument): string {
  const rows = items.flatMap(withMembers).map((item) => {
    document.markPlace(item.url);
    return [declarationLines(item, localName(item, module)).map(codeSpan).join("\n\n"), memberText(item)];
  });
  return table(["What", "Notes"], rows);
}

/** A module under a heading of `level`. `compact` gives each section one table in place of whole entries. */
export function writeModule(module: Module, document: MarkdownDocument, level: number, compact: boolean): void {
  document.heading(level, escapeMarkdown(module.name), module.url);
  writeDocumentation(module, document, level);
  for (const { title, anchor, description, items } of groupsOf(module)) {
    if (title) document.heading(level + 1, title);
    document.markPlace(`${module.url}#${anchor}`);
    document.prose(description, level + 1);
    if (compact) document.add(compactTable(items, module, document));
    else for (const item of items) writeItem(item, document, level + 2);
  }
}
