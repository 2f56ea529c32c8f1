/** Admonitions, by the alert that looks most like them, and the title that they need beside it. */
export const ADMONITIONS = new Map<string, [alert: string, title: string]>([
  ["note", ["NOTE", ""]],
  ["seealso", ["NOTE", "See also"]],
  ["tip", ["TIP", ""]],
  ["hint", ["TIP", "Hint"]],
  ["important", ["IMPORTANT", ""]],
  ["warning", ["WARNING", ""]],
  ["attention", ["WARNING", "Attention"]],
  ["caution", ["WARNING", "Caution"]],
  ["danger", ["CAUTION", "Danger"]],
  ["error", ["CAUTION", "Error"]],
]);

/** Notes whose argument opens with a version. */
export const VERSION_NOTES = new Map<string, [alert: string, title: string]>([
  ["versionadded", ["NOTE", "Added in version"]],
  ["versionchanged", ["NOTE", "Changed in version"]],
  ["versionremoved", ["WARNING", "Removed in version"]],
  ["deprecated", ["WARNING", "Deprecated since"]],
]);

/** Directives that describe a thing, by the kind of entry that they make. Some describe things that are not Lua. */
const OBJECTS = new Map([
  ["function", "function"],
  ["staticmethod", "function"],
  ["classmethod", "method"],
  ["method", "method"],
  ["class", "class"],
  ["exception", "class"],
  ["data", "data"],
  ["const", "data"],
  ["table", "data"],
  ["attribute", "attribute"],
  ["property", "attribute"],
  ...["alias", "type", "macro", "member", "var", "struct", "enum", "describe", "object"].map(
    (name) => [name, ""] as const,
  ),
  ...["option", "cmdoption", "envvar", "confval"].map((name) => [name, ""] as const),
]);

/** Their text is ordinary blocks, with nothing around it. */
export const WRAPPERS = new Set([
  "container",
  "compound",
  "only",
  "glossary",
  "hlist",
  "table",
  "tabs",
  "tab-set",
  "rst-class",
  "cssclass",
  "module",
]);
/** The same, below a title. */
export const TITLED = new Set(["admonition", "topic", "sidebar", "dropdown", "tab", "tab-item", "group-tab"]);
export const QUOTATIONS = new Set(["epigraph", "highlights", "pull-quote"]);

/** `lua:function` is `function`. Lua's manuals often use Python's directives, which need no prefix. */
export const baseName = (name: string): string => name.replace(/^\w+:/, "");

/** The kind of entry that a directive makes; empty if what it describes is not Lua; undefined if it describes nothing. */
export function entryKindOf(name: string): string | undefined {
  const kind = name === "table" ? undefined : OBJECTS.get(baseName(name));
  return kind && /^(?!lua:|py:)\w+:/.test(name) ? "" : kind;
}

/** Whether the lines that open a directive are the start of its text, and not its argument. */
export const opensWithText = (name: string): boolean => ADMONITIONS.has(name) || QUOTATIONS.has(name);

export function holdsBlocks(name: string): boolean {
  const isKnown = [VERSION_NOTES, WRAPPERS, TITLED].some((names) => names.has(baseName(name)));
  return isKnown || opensWithText(name) || entryKindOf(name) !== undefined || ["figure", "list-table"].includes(name);
}
