import { visibleCode } from "../../markdown/code-language.ts";
import { codeSpan, escapeMarkdown } from "../../markdown/code-spans.ts";
import { plainText } from "../../markdown/parse.ts";
import type { Documented, Item, Module, Signature } from "../../model/api.ts";
import { groupsOf, localName } from "../../model/groups.ts";
import { isExternal } from "../../model/urls.ts";
import { badgesOf, fullText, isCallable, isItem, isType, namesIn } from "../../model/walk.ts";
import { listedSignatures, listsChoices, overloadText, withMembers } from "../for-readers.ts";
import { link } from "../markdown/tables.ts";
import { helpProse, type ProseContext } from "./prose.ts";
import { isRow, type Row, Rows, rowOf, typeText } from "./rows.ts";
import type { Tags } from "./tags.ts";
import { addCode, columnHeading, fill, titled, WIDTH } from "./text.ts";

/** A line of help, or the place of a tag that is written only if something links to it. */
export type Line = string | { ifCited: string };

const INDENT = "    ";

export function paragraphs(parts: Line[][]): Line[] {
  return parts.filter((part) => part.length > 0).flatMap((part, at) => (at > 0 ? ["", ...part] : part));
}

function callText(name: string, { params }: Signature): string {
  return `${name}(${params.map((param) => `{${param.name ?? "_"}}`).join(", ")})`;
}

/** Writes modules as Neovim's own manual has its Lua functions. */
export class Reference {
  readonly #tags: Tags;
  readonly #rows: Rows;

  constructor(modules: Module[], tags: Tags) {
    this.#tags = tags;
    this.#rows = new Rows(modules);
  }

  module(module: Module): Line[] {
    const groups = groupsOf(module);
    const own = new Set(module.sections.map(({ anchor }) => anchor));
    const isOfTypes = ({ anchor, items }: (typeof groups)[number]) => anchor.startsWith("all-") && items.every(isType);
    // Types follow the functions, which list the tables of options that they take.
    const ordered = groups.toSorted((left, right) => Number(isOfTypes(left)) - Number(isOfTypes(right)));
    const parts = ordered.flatMap(({ title, anchor, description, items }) => [
      own.has(anchor) && title ? ["-".repeat(WIDTH), ...titled(plainText(title), [])] : [],
      helpProse(description, this.#context(module), ""),
      ...items.map((item) => this.#item(item, isType(item) ? item.id : localName(item, module))),
    ]);
    return paragraphs([this.#documentation(module, module.name, ""), ...parts]);
  }

  #context({ links }: Documented): ProseContext {
    return { tags: this.#tags, links };
  }

  #item(item: Item, name: string): Line[] {
    const [signature] = item.signatures;
    const rows = item.items.filter((member) => isRow(member, item));
    const rowTags = rows.flatMap(withMembers).flatMap(({ url }) => this.#tags.take(url));
    const head = titled(signature && !isType(item) ? callText(name, signature) : name, this.#tags.take(item.url));
    const body = paragraphs([this.#documentation(item, name, INDENT), this.#fields(item, rows)]);
    const members = item.items.filter((member) => !isRow(member, item));
    const sections = item.sections.map(({ description }) => helpProse(description, this.#context(item), INDENT));
    return paragraphs([
      [...rowTags.map((tag) => ({ ifCited: tag })), ...head, ...body],
      ...sections,
      ...members.map((member) =>
        this.#item(
          member,
          name + (member.id.startsWith(item.id) ? member.id.slice(item.id.length) : `.${member.name}`),
        ),
      ),
    ]);
  }

  #fields(item: Item, rows: Item[]): string[] {
    const host = this.#rows.hosts.get(item);
    if (host) return fill(`Its fields are listed at ${this.#tags.link(host)}.`, INDENT, INDENT);
    const showsItsSource = item.kind === "table" && item.description.includes(`${item.name} = {\n`);
    if (rows.length === 0 || showsItsSource) return [];
    if (!listsChoices(item)) return this.#list("Fields", rows.map(rowOf), item, INDENT);
    const choices = rows.map(
      (row) =>
        `- ${codeSpan(item.kind === "enum" ? `${row.name} = ${row.value}` : (row.value ?? row.name))} ${fullText(row).replaceAll("\n", "\n  ")}`,
    );
    return [...columnHeading("Values:", INDENT), ...helpProse(choices.join("\n"), this.#context(item), `${INDENT}  `)];
  }

  #list(label: string, rows: Row[], subject: Documented, indent: string): string[] {
    const saysSomething = rows.some(
      ({ type, description, default: fallback, fields }) => type || description || fallback || fields.length > 0,
    );
    if (!saysSomething) return [];
    const host = label === "Parameters" ? subject : undefined;
    return [
      ...columnHeading(`${label}:`, indent),
      ...this.#rows.list(rows, this.#context(subject), `${indent}  `, host),
    ];
  }

  #documentation(subject: Documented, name: string, indent: string): Line[] {
    const { deprecated, parents, notes, examples, see, errors, inherited } = subject;
    const prose = (markdown: string, margin = indent) => helpProse(markdown, this.#context(subject), margin);
    const labelled = (label: string, markdown: string) =>
      markdown ? [...columnHeading(`${label}:`, indent), ...prose(markdown, `${indent}  `)] : [];
    const calls = listedSignatures(subject).flatMap((signature, at) => [
      at > 0 || !isItem(subject) || isType(subject) ? columnHeading(callText(name, signature), indent) : [],
      prose(overloadText(signature)),
      this.#list("Parameters", signature.params, subject, indent),
      ...signature.returns.map((results, index) =>
        this.#list(index > 0 ? "Or return" : "Return", results, subject, indent),
      ),
    ]);
    const shown = examples.map(({ code, language }) => {
      const lines = [`${indent}Example:`];
      addCode(lines, visibleCode(code), language, indent);
      return lines;
    });
    const extended = parents.map((parent) =>
      link(typeText(parent), parent.tree.kind === "name" ? parent.tree.url : null),
    );
    return paragraphs([
      prose(deprecated === null ? "" : `Deprecated. ${deprecated}`),
      prose(fullText(subject)),
      prose(valueText(subject)),
      prose(extended.length > 0 ? `Extends: ${extended.join(", ")}` : ""),
      ...shown,
      labelled("Attributes", escapeMarkdown(badgesOf(subject).join(", "))),
      ...calls,
      this.#list("Raises", errors, subject, indent),
      ...notes.map(({ label, text }) => labelled(label, text)),
      labelled(
        "See also",
        see.map(({ text, url, description }) => `- ${text && link(codeSpan(text), url)} ${description}`).join("\n"),
      ),
      ...inherited.map(({ from, members }) =>
        labelled(`Inherited from ${from.text}`, members.map(({ text }) => codeSpan(text)).join(", ")),
      ),
    ]);
  }
}

/** The type and value of what is not called. An alias that lists its members needs no type beside them. */
function valueText(subject: Documented): string {
  if (!isItem(subject) || isCallable(subject) || (isType(subject) && subject.items.length > 0)) return "";
  const { type, value } = subject;
  const named = type
    ? namesIn(type.tree).flatMap(({ name, url }) => (url && !isExternal(url) ? link(codeSpan(name), url) : []))
    : [];
  const typed = type && `Type: ${typeText(type)}${named.length > 0 ? `. See ${[...new Set(named)].join(", ")}.` : ""}`;
  return [typed, value !== null && `Value: ${codeSpan(value)}`].filter(Boolean).join("  \n");
}
