import { overloadText } from "../exports/for-readers.ts";
import { visibleCode } from "../markdown/code-language.ts";
import { plainText } from "../markdown/parse.ts";
import type { Documented, Item, Module, Signature, Value } from "../model/api.ts";
import { withOrigin } from "../model/example-origin.ts";
import { declarationLines } from "../model/signature-text.ts";
import { allItems, badgesOf, fullText, idOf, isCallable, isItem, publicPart } from "../model/walk.ts";
import { type Screen, terminalProse } from "./prose.ts";
import { counted, harmless, harmlessLine, wrap } from "./style.ts";

/** The modules with their one-liners, then what has no documentation. */
export function overviewText(all: Module[], { width, paint }: Screen): string {
  const modules = publicPart(all);
  const isDocumented = (module: Module) =>
    module.documented || allItems([module]).some(({ subject }) => subject.documented);
  const column = Math.min(Math.max(0, ...modules.map(({ name }) => name.length)), Math.floor(width / 3));
  const row = ({ name, summary }: Module) =>
    summary
      ? wrap(harmless(plainText(summary)), width, `  ${paint("cyan", harmlessLine(name).padEnd(column))} -- `)
      : `  ${paint("cyan", harmlessLine(name))}`;
  const undocumented = allItems(modules.filter(isDocumented)).filter(
    ({ subject }) => isCallable(subject) && !subject.documented && subject.aliasOf === undefined,
  );
  const lists = {
    "Documented modules:": modules.filter(isDocumented).map(row),
    "Undocumented modules:": modules.filter((module) => !isDocumented(module)).map(row),
    "Undocumented functions:": undocumented.map(({ subject }) => `  ${harmlessLine(subject.id)}`),
  };
  const shown = Object.entries(lists)
    .filter(([, rows]) => rows.length > 0)
    .map(([title, rows]) => [paint("bold", title), ...rows].join("\n"));
  const internals = all.length - modules.length;
  const remark = `Not listed: ${counted(internals, "internal module")}. \`moonbook show NAME\` shows one.`;
  return [...shown, ...(internals > 0 ? [wrap(paint("dim", remark), width)] : [])].join("\n\n");
}

/** A signature as its author wrote it, where the style has one. */
function headLines(subject: Documented): string[] {
  const synopsis = isItem(subject) ? subject.synopsis : null;
  if (!synopsis || !isItem(subject)) return declarationLines(subject);
  if (synopsis.startsWith(subject.id)) return [synopsis];
  return /^[\w.:]+\(/.test(synopsis) && !synopsis.startsWith("function")
    ? declarationLines(subject)
    : [`${subject.id} = ${synopsis}`];
}

/** Internal members are listed only by an owner that is internal too. */
function membersOf({ items, internal }: Documented): Item[] {
  return internal ? items : items.filter((item) => !item.internal);
}

function withMembers(item: Item): Item[] {
  return [item, ...(item.kind === "class" || item.kind === "table" ? membersOf(item).flatMap(withMembers) : [])];
}

/** A line for each item. Where there is room, the summary follows. */
export function shortText(subject: Documented, { width, paint }: Screen): string {
  const items = isItem(subject) ? withMembers(subject) : membersOf(subject).flatMap(withMembers);
  const lines = items.map((item) => {
    const [head = ""] = headLines(item);
    const room = width - head.length - 4;
    const gist = item.aliasOf === undefined ? plainText(item.summary) : `alias of ${item.aliasOf}`;
    const summary = item.synopsis === null && room > 12 ? gist : "";
    return (
      harmlessLine(head) +
      paint("dim", summary && ` -- ${summary.length > room ? `${summary.slice(0, room - 1)}…` : summary}`)
    );
  });
  return lines.join("\n");
}

function valuesText(values: Value[], screen: Screen, indent: string): string[] {
  return values.flatMap(({ name, type, optional, default: fallback, description, fields }) => {
    const remarks = [type?.text, fallback === null ? optional && "optional" : `default ${fallback}`]
      .filter(Boolean)
      .join(", ");
    const head = [screen.paint("cyan", name ?? ""), remarks && harmless(name ? `(${remarks})` : remarks)]
      .filter(Boolean)
      .join(" ");
    const isLong = indent.length + (name?.length ?? 0) + remarks.length + 20 > screen.width;
    const lead = isLong ? `${indent}  ` : `${indent}${head}${head && description ? ": " : ""}`;
    const text = [
      isLong && wrap(head, screen.width, indent, `${indent}    `),
      terminalProse(description, screen, `${indent}  `, lead),
    ];
    return [
      ...text.filter((line) => typeof line === "string" && line !== ""),
      ...valuesText(fields, screen, `${indent}  `),
    ] as string[];
  });
}

/** All that is documented of one module or item. */
export function entryText(subject: Documented, screen: Screen, internalBecause = subject.internalBecause): string {
  const { width, paint } = screen;
  const { signatures, deprecated, parents, notes, examples, see, errors, inherited, source } = subject;
  const part = (title: string, lines: string[]) =>
    lines.length > 0 && [`  ${paint("bold", `${title}:`)}`, ...lines].join("\n");
  const filled = (text: string) => [wrap(harmless(text), width, "    ")];
  const isWorthListing = (values: Value[]) =>
    values.some(({ description, fields }) => description || fields.length > 0);
  const callParts = (signature: Signature, at: number) => {
    const { params, returns } = signature;
    const parts = [
      terminalProse(overloadText(signature), screen, "  "),
      isWorthListing(params) && part("Parameters", valuesText(params, screen, "    ")),
      ...(isWorthListing(returns.flat()) ? returns : []).map((results, index) =>
        part(index ? "Or" : "Returns", valuesText(results, screen, "    ")),
      ),
    ].filter(Boolean);
    const needsHead = signatures.length > 1 && parts.length > 0;
    return needsHead
      ? [wrap(paint("bold", declarationLines(subject)[at] ?? ""), width, "  ", "      "), ...parts]
      : parts;
  };
  const remarks = [
    isItem(subject) && subject.aliasOf !== undefined && `alias of ${subject.aliasOf}`,
    ...badgesOf(subject),
    parents.length > 0 && `extends ${parents.map(({ text }) => text).join(", ")}`,
  ].filter(Boolean);
  return [
    (isItem(subject) ? headLines(subject) : [`${subject.kind} ${idOf(subject)}`])
      .map((line) => wrap(paint("bold", line), width, "", "    "))
      .join("\n"),
    remarks.length > 0 && wrap(harmless(remarks.join(", ")), width, "  "),
    internalBecause !== undefined && terminalProse(`Internal, because ${internalBecause}.`, screen, "  "),
    deprecated !== null && terminalProse(`Deprecated. ${deprecated}`, screen, "  "),
    terminalProse(fullText(subject), screen, "  "),
    !subject.documented && isItem(subject) && "  Undocumented.",
    ...signatures.flatMap(callParts),
    part("Raises", valuesText(errors, screen, "    ")),
    ...notes.map(({ label, text }) => part(label, [terminalProse(text, screen, "    ")])),
    ...examples.map(withOrigin).map(({ code }) =>
      part(
        "Example",
        visibleCode(code)
          .split("\n")
          .map((line) => `    ${paint("cyan", line)}`.trimEnd()),
      ),
    ),
    see.length > 0 &&
      part(
        "See also",
        filled(see.map(({ text, description }) => `${text} ${plainText(description)}`.trim()).join(", ")),
      ),
    ...inherited.map(({ from, members }) =>
      part(`Inherited from ${from.text}`, filled(members.map(({ text }) => text).join(", "))),
    ),
    isItem(subject) && subject.items.length === 0 && paint("dim", `  ${harmlessLine(source.file)}:${source.line}`),
    ...membersOf(subject).map((member) => entryText(member, screen)),
  ]
    .filter(Boolean)
    .join("\n\n");
}
