const LOOKS_LIKE_LUA =
  /^\s*(?:> )?(?:local |function |return |for .* do|if .* then|require\b|end\b|[\w.[\]]+ ?= ?\S|= ?\w|[\w.:]+ ?[({])|--[> ]/m;

/** A code block's language. One that names none is Lua if it looks it. */
export function languageOf(named: string | null | undefined, code: string): string {
  if (named && !/^\w+=/.test(named)) return named.toLowerCase().replace(/^\{?\.?|[{}:,].*$/g, "");
  return LOOKS_LIKE_LUA.test(code.slice(0, 2000)) && !/^\s*(?:\$ |@plain)/.test(code) ? "lua" : "text";
}

export const TEST_DIRECTIVE = /^\s*--! ?(skip|ignore|continue|setup|env)\b ?(.*)$/;

/** Code as readers see it: without the lines that steer `moonbook test`, or LDoc's `@plain`. */
export function visibleCode(code: string): string {
  if (!/--!|^@plain/.test(code)) return code;
  return code
    .split("\n")
    .filter((line) => !TEST_DIRECTIVE.test(line) && line !== "@plain")
    .join("\n")
    .replace(/^\n+/, "");
}
