import { admonitionsToAlerts } from "../markdown/admonitions.ts";
import { CODE_SPAN, codeSpan, escapeMarkdown, mapProse, replaceInProse } from "../markdown/code-spans.ts";
import { isMarkup } from "../markdown/html-tags.ts";
import type { Link } from "../model/api.ts";
import type { Finding } from "../model/diagnostic.ts";
import { suggest } from "../model/nearest.ts";
import type { Destinations, Origin } from "./destinations.ts";
import type { Outcome } from "./outcome.ts";

const LINK = new RegExp(
  [
    String.raw`(?:@\{|\{@link\s+)(?<reference>[^{}\n|]{1,200})(?:\|(?<label>[^{}]{0,300}))?\}`,
    String.raw`(?<before>\]\(\s*|^ {0,3}\[[^\]\n^]{1,200}\]:[ \t]*)(?<destination><[^<>\n]*>|(?:[^\s()<]|\([^\s()]*\)){1,2000})(?=\s*\)|[ \t]+["'(]|[ \t]*$)`,
    String.raw`(?<attribute><(?:a|img|source|video)\b[^<>]{0,500}?\s(?:href|src|srcset)=["'])(?<address>[^"'<>]*)`,
  ].join("|"),
  "gm",
);

export type Resolver = Pick<Destinations, "linker" | "reference" | "link">;

/** A finding whose line counts from the start of the prose. */
export type ProseReport = (finding: Omit<Finding, "file">) => void;

export function reportOutcome(
  outcome: Outcome,
  written: string,
  kind: "reference" | "link",
  line: number,
  report: ProseReport,
): void {
  if (outcome.url !== undefined || !outcome.problem) return;
  const usualRemedy =
    kind === "link" ? "Correct the link, or add its target." : "Correct the name, or document its target.";
  const remedy = suggest(outcome.near, outcome.remedy ?? usualRemedy);
  report({
    code: outcome.code ?? `broken-${kind}`,
    doubtful: outcome.doubtful,
    habit: outcome.habit,
    message: `The ${kind} \`${written}\` ${outcome.problem}.`,
    remedy,
    line,
    word: written,
  });
}

function asDestination(url: string): string {
  return url.replace(
    /[\s<>]|\((?![^()]*\))|(?<!\([^()]*)\)/g,
    (char) => `%${char.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

/** Rewrites references and relative links to URLs from the site's root. A dead one keeps its text, with no link. */
export function linkProse(source: string, origin: Origin, resolver: Resolver, report: ProseReport): string {
  const markdown = admonitionsToAlerts(source);
  if (!/[{\]<]/.test(markdown)) return markdown;
  return replaceInProse(markdown, LINK, ({ 0: whole, groups = {} }, line) => {
    const { reference, label, before, destination, attribute, address } = groups;
    if (attribute && !isMarkup(attribute, markdown)) return whole;
    if (reference === undefined) {
      const written = (destination ?? address ?? "").replace(/^<(.*)>$/, "$1");
      // `t[i](x)` in a comment is code that nobody put in backticks.
      const isCall = !origin.guide && before?.startsWith("]") && !/[./#:]/.test(written);
      const outcome = isCall ? {} : resolver.link(written, origin);
      reportOutcome(outcome, written, "link", line, report);
      if (isCall) return `\\${whole}`;
      if (outcome.url === written) return whole;
      return (before ?? attribute) + (outcome.url === undefined ? (before ? "<>" : "") : asDestination(outcome.url));
    }
    if (reference.startsWith("\\")) return codeSpan(`@{${reference.slice(1)}}`);
    // JSDoc's `{@link name label}` needs no bar.
    const [target = "", ...words] = whole.startsWith("{") ? reference.trim().split(" ") : [reference.trim()];
    const name = target.replace(/^\?/, "");
    const outcome = resolver.reference(name, origin);
    const mayBeForeign =
      reference.startsWith("?") &&
      !(/[.:]/.test(name) && resolver.linker.find(name.replace(/[.:].*/, ""), origin.scope));
    if (!mayBeForeign) reportOutcome(outcome, name, "reference", line, report);
    const text = label?.trim() || words.join(" ") || (outcome.label ? escapeMarkdown(outcome.label) : codeSpan(name));
    return outcome.url === undefined ? text : `[${text}](${asDestination(outcome.url)})`;
  });
}

/** Adds a link for each code span that names something, but for those that `isLocal` claims. */
export function collectCodeLinks(
  markdown: string,
  origin: Origin,
  resolver: Resolver,
  links: Map<string, string>,
  isLocal = (_code: string) => false,
): void {
  if (!markdown.includes("`")) return;
  mapProse(markdown, (prose) => {
    for (const [, , code = ""] of prose.matchAll(CODE_SPAN)) {
      const url = links.has(code) || isLocal(code) ? undefined : resolver.linker.codeUrl(code, origin.scope);
      if (url) links.set(code, url);
    }
    return prose;
  });
}

export function asLinks(urls: Map<string, string>): Link[] {
  return [...urls].map(([text, url]) => ({ text, url }));
}
