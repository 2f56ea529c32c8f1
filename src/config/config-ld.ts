import { posix } from "node:path";
import { ProjectFiles } from "../files/project-files.ts";
import type { Report } from "../model/diagnostic.ts";
import { type Constant, constantOf, fieldOf, isTable, stringsOf } from "../values/constant.ts";
import { evaluateConfigLd, type LdocScript } from "./ldoc-script.ts";
import type { LdocSettings, Options } from "./options.ts";
import { type SeeHandler, seeHandlersOf } from "./see-handlers.ts";

/** Settings that ask for what moonbook always does. */
const ALWAYS_ON = new Set(["merge", "sort_modules", "use_markdown_titles", "backtick_references", "format"]);

/** Settings for links, and for the addresses of LDoc's pages. */
const READ_LATER = ["custom_references", "output", "ext", "prettify_files"];
const PLACES = ["config.ld", "doc/config.ld", "docs/config.ld", "ldoc/config.ld"];

export function findConfigLd(files: ProjectFiles): string | undefined {
  return PLACES.find((file) => files.exists(file));
}

export function readSeeHandlers(files: ProjectFiles): SeeHandler[] {
  const file = findConfigLd(files);
  const text = (file && files.read(file)) ?? "";
  return /custom_(?:see_handler|references)/.test(text) ? seeHandlersOf(evaluateConfigLd(text)) : [];
}

function entriesOf(value: Constant): [string, Constant][] {
  return isTable(value) ? [...value.fields] : [];
}

function textOf(value: Constant): string | undefined {
  return typeof value === "string" ? value : undefined;
}

/** Applies a call of `alias`, `tparam_alias` or `new_type`. False for any other call. */
function applyCall({ name, args }: LdocScript["calls"][number], ldoc: LdocSettings): boolean {
  const [tag, second, third] = args.map(constantOf);
  if (typeof tag !== "string") return false;
  const [target] = stringsOf(second);
  if (name === "tparam_alias") ldoc.aliases[tag] = { tag: "param", modifiers: { type: target ?? tag } };
  else if (name === "new_type") ldoc.newTypes[tag] = { title: target ?? tag, projectLevel: third === true };
  else if (name === "alias" && target) {
    const modifiers = entriesOf(fieldOf(second, "modifiers")).map(([key, value]) => [key, textOf(value) ?? ""]);
    ldoc.aliases[tag] = { tag: target, modifiers: Object.fromEntries(modifiers) };
  } else return false;
  return true;
}

function customTags(value: Constant): LdocSettings["customTags"] {
  const entries = isTable(value) ? value.list : [];
  // One tag may stand without a list around it.
  const isOneTag = isTable(value) && value.fields.size > 0;
  const tags = (isOneTag ? [value] : entries).flatMap((tag) => {
    const settings = { title: textOf(fieldOf(tag, "title")), hidden: fieldOf(tag, "hidden") === true };
    return stringsOf(tag)
      .slice(0, 1)
      .map((name) => [name, settings]);
  });
  return Object.fromEntries(tags);
}

/** The encoding of the project's files, and so of this one. UTF-8 is tried first in any case. */
function charsetOf(file: string, root: string): string | undefined {
  const [, label] = /^\s*charset\s*=\s*["']([\w-]+)["']/m.exec(new ProjectFiles(root).read(file) ?? "") ?? [];
  try {
    return label && new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** Turns LDoc's `config.ld` into options, without running it. What is left over gets one notice. */
export function readConfigLd(file: string, files: ProjectFiles, report: Report): Options {
  const encoding = charsetOf(file, files.root);
  const script = evaluateConfigLd(
    (encoding ? new ProjectFiles(files.root, { report, encoding }) : files).read(file) ?? "",
  );
  if (script.fault) report({ ...script.fault, file });
  const unused = new Map(script.settings);
  const take = (key: string): Constant => {
    const value = script.settings.get(key)?.value;
    if (value !== undefined && !(isTable(value) && value.list.includes(undefined))) unused.delete(key);
    return value;
  };
  // Paths start at the file's folder, or at the project's if that is where LDoc is run with `-c`.
  const paths = (value: Constant) =>
    stringsOf(value).map((written) => {
      const path = posix.normalize(written.replaceAll("\\", "/"));
      const beside = posix.join(posix.dirname(file), path);
      return !files.exists(beside) && !path.startsWith("../") && files.exists(path) ? path : beside;
    });
  for (const key of READ_LATER) unused.delete(key);
  for (const key of ALWAYS_ON) if (script.settings.get(key)?.value) unused.delete(key);

  const ldoc: LdocSettings = {
    aliases: {},
    newTypes: {},
    customTags: customTags(take("custom_tags")),
    colon: take("colon") === true,
    boilerplate: take("boilerplate") === true,
    notLuadoc: take("not_luadoc") === true,
  };
  const skipped = [
    ...script.calls.filter((call) => call.name !== "custom_see_handler" && !applyCall(call, ldoc)),
    ...seeHandlersOf(script).filter((handler) => !handler.isUnderstood()),
  ];
  if (encoding) unused.delete("charset");
  const [sources, topics, readme, examples, kindNames] = ["file", "topics", "readme", "examples", "kind_names"].map(
    take,
  );
  const [project, title, packageName] = ["project", "title", "package"].map((key) => textOf(take(key)));
  const heading = (kind: string) => textOf(fieldOf(kindNames, kind));
  const headings = { guides: heading("topic"), modules: heading("module"), examples: heading("example") };
  const options: Options = {
    title: project ?? title,
    description: textOf(take("description")),
    introduction: textOf(take("full_description")),
    sources: paths(sources).length > 0 ? paths(sources) : undefined,
    exclude: [sources, topics, examples].flatMap((value) => paths(fieldOf(value, "exclude"))),
    package: /^[\w-][\w.-]*$/.test(packageName ?? "") ? packageName : undefined,
    guides: topics || readme ? [...paths(readme), ...paths(topics)] : undefined,
    examples: examples ? paths(examples) : undefined,
    encoding: encoding === "utf-8" ? undefined : encoding,
    private: take("all") === true,
    sort: take("sort") === true,
    headings: Object.fromEntries(Object.entries(headings).filter(([, label]) => label)),
    ldoc,
  };

  const named = new Set([...unused.values()].map(({ line }) => line));
  const lines = [...new Set([...script.skippedLines, ...skipped.map(({ line }) => line)]).difference(named)].sort(
    (left, right) => left - right,
  );
  const ignored = [
    ...[...unused.keys()].map((key) => `\`${key}\``),
    ...lines.map((line) => `the statement on line ${line}`),
  ];
  if (ignored.length > 0) {
    report({
      code: "config-ignored",
      message: `These have no effect in moonbook, or would have to run: ${ignored.join(", ")}.`,
      remedy: "Nothing needs to change. Settings in moonbook.toml add to those here.",
      file,
      line: Math.min(...lines, ...named),
    });
  }
  return options;
}
