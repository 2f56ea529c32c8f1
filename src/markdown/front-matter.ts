import { createRequire } from "node:module";

/** Loaded on first use: most projects have no YAML. */
export function yamlLibrary(): typeof import("yaml") {
  return createRequire(import.meta.url)("yaml");
}

const LONGEST = 50_000;
/** Each form opens with a key or a comment, which tells it from a rule with text below it. */
const YAML = /^---[ \t]*\n(?=\s*(?:#.*\n\s*)*["']?[\w-]+["']? ?:|---)((?:.*\n)*?)(?:---|\.\.\.)[ \t]*(?=\n|$)/;
const TOML = /^\+\+\+[ \t]*\n((?:.*\n)*?)\+\+\+[ \t]*(?=\n|$)/;
/** A MoonScript table, as sitegen has it. */
const TABLE = /^\{[ \t]*\n((?:[ \t]+\w+: .*\n)+)\}[ \t]*(?=\n|$)/;

/** Jekyll, Hugo and MkDocs read YAML 1.1, which has several words for each. */
const YES = /^(?:true|yes|on)\b/i;
const NO = /^(?:false|no|off)\b/i;

export interface FrontMatter {
  /** The block as written; empty if there is none. */
  text: string;
  title?: string | undefined;
  /** Its name and its place in a sidebar. */
  label?: string | undefined;
  position?: number | undefined;
  /** Other names that its address has in Docusaurus. */
  id?: string | undefined;
  slug?: string | undefined;
  isDraft?: boolean;
  isUnlisted?: boolean;
}

/** Line by line, so that a stray colon in one value does not cost the others. */
function readLoosely(block: string): Record<string, unknown> {
  const pairs = block.matchAll(/^[ \t]*([\w-]+) ?[:=] *["']?(.*[^\s"',])/gm);
  return Object.fromEntries([...pairs].reverse().map(([, key, value]) => [key, value]));
}

function readYaml(block: string): Record<string, unknown> {
  try {
    return Object(yamlLibrary().parse(block, { schema: "failsafe", uniqueKeys: false, logLevel: "error" }));
  } catch {
    return readLoosely(block);
  }
}

/** The keys that Docusaurus, MkDocs, Jekyll, Starlight and Hugo have for a page. */
export function frontMatterOf(markdown: string): FrontMatter {
  const start = markdown.slice(0, LONGEST);
  const yaml = YAML.exec(start);
  const [text, block = ""] = yaml ?? TOML.exec(start) ?? TABLE.exec(start) ?? [];
  if (text === undefined) return { text: "" };
  const fields = yaml ? readYaml(block) : readLoosely(block);
  const sidebar: Record<string, unknown> = Object(fields.sidebar);
  const first = (...values: unknown[]) =>
    values.map((value) => (typeof value === "string" ? value.replace(/\s+/g, " ").trim() : "")).find(Boolean);
  const position = Number(first(fields.sidebar_position, fields.nav_order, fields.order, fields.weight, sidebar.order));
  return {
    text,
    title: first(fields.title),
    label: first(fields.sidebar_label, sidebar.label),
    position: Number.isNaN(position) ? undefined : position,
    id: first(fields.id),
    slug: first(fields.slug),
    isDraft: YES.test(String(fields.draft)) || NO.test(String(fields.published)),
    isUnlisted: fields.unlisted === "true" || fields.nav_exclude === "true" || sidebar.hidden === "true",
  };
}
