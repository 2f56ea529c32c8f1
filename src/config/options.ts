import { z } from "zod";
import { diagnosticCodes, type Finding, severities } from "../model/diagnostic.ts";
import { luaVersions } from "../model/lua-version.ts";
import type { MkdocsSite } from "./mkdocs.ts";
import type { PackageFacts } from "./packages.ts";
import type { VitepressSite } from "./vitepress.ts";
import { defaultWording } from "./wording.ts";

const paths = z.union(
  [z.string().transform((path) => [path]), z.array(z.string())],
  "expected a path or a list of paths",
);
const textOrOff = z.union([z.string(), z.literal(false)], "expected a string or false");
export const webAddress = z.url({ protocol: /^https?$/, error: "expected an address that starts with https://" });

function isEncoding(label: string): boolean {
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}

/** As much of a comment style as the configuration can check. */
interface CustomDialect {
  name: string;
  recognise(block: never, context: never): unknown;
  read(blocks: never, context: never): unknown;
}

function isDialect(value: unknown): boolean {
  const { name, recognise, read } = (value ?? {}) as Partial<CustomDialect>;
  return typeof name === "string" && typeof recognise === "function" && typeof read === "function";
}

const ldocSchema = z.strictObject({
  /** Tags that stand for another tag with preset modifiers; `$1` is the first modifier given. */
  aliases: z
    .record(z.string(), z.strictObject({ tag: z.string(), modifiers: z.record(z.string(), z.string()).default({}) }))
    .default({}),
  /** Tags that declare an item, listed under a title of their own. */
  newTypes: z
    .record(z.string(), z.strictObject({ title: z.string(), projectLevel: z.boolean().default(false) }))
    .default({}),
  /** Tags that show as labelled notes. */
  customTags: z
    .record(z.string(), z.strictObject({ title: z.string().optional(), hidden: z.boolean().default(false) }))
    .default({}),
  /** Reads `string: name text` lines as tags. */
  colon: z.boolean().default(false),
  /** Skips the first comment of each file. */
  boilerplate: z.boolean().default(false),
  /** Lines after the first of the last parameter or result continue the description. */
  notLuadoc: z.boolean().default(false),
});

export const componentNames = ["Head", "Header", "Sidebar", "Contents", "Footer"] as const;

/** The keys of moonbook.toml and the options of the integration. docs/configuration.md describes each. */
export const optionsSchema = z.strictObject({
  root: z.string().optional(),
  title: z.string().optional(),
  description: z.string().default(""),
  introduction: z.string().default(""),

  sources: paths.optional(),
  exclude: paths.default([]),
  package: z.string().optional(),
  entry: z.array(z.string()).optional(),
  deps: z.boolean().default(false),
  readme: textOrOff.optional(),
  guides: paths.optional(),
  examples: paths.optional(),
  examplesFrom: paths.default([]),
  tutorials: paths.optional(),
  encoding: z.string().refine(isEncoding, 'expected an encoding such as "gbk" or "shift_jis"').optional(),
  cache: z.boolean().default(true),

  luaVersion: z.enum(luaVersions).optional(),
  private: z.boolean().default(false),
  public: z.array(z.string()).default([]),
  internal: z.array(z.string()).default([]),
  sort: z.boolean().default(false),
  dialects: z.record(z.string(), z.string()).default({}),
  customDialects: z.array(z.custom<CustomDialect>(isDialect, "expected { name, recognise, read }")).default([]),
  ldoc: ldocSchema.prefault({}),

  out: z.string().default("site"),
  base: z.string().optional(),
  site: webAddress.optional(),
  route: z.string().default(""),
  repository: z.union([webAddress, z.literal(false)], "expected an https:// address or false").optional(),
  sourcePages: z.boolean().default(true),
  run: z.boolean().default(true),
  remoteImages: z.boolean().default(true),
  externalLinks: z
    .record(z.string(), z.string().regex(/^https?:\/\/\S+$/, "expected an address that starts with https://"))
    .default({}),
  linkTo: z.array(z.strictObject({ api: z.string(), url: webAddress })).default([]),
  versions: z
    .union(
      [z.number().int().min(0), z.literal("all"), z.array(z.string())],
      'expected a number of releases, "all" or a list of tags',
    )
    .default(0),

  logo: z.string().optional(),
  accent: z
    .string()
    .regex(/^#(?:[\da-f]{3}){1,2}$/i, 'expected a colour such as "#0a7d5a"')
    .optional(),
  links: z.array(z.strictObject({ label: z.string(), url: z.string() })).default([]),
  sidebar: z.array(z.string()).default([]),
  sections: z
    .array(
      z.strictObject({
        title: z.string(),
        modules: z.array(z.string()).default([]),
        tag: z.string().optional(),
        folder: z.string().optional(),
      }),
    )
    .default([]),
  headings: z.partialRecord(z.enum(["guides", "tutorials", "modules", "examples"]), z.string()).default({}),
  css: paths.default([]),
  components: z.partialRecord(z.enum(componentNames), z.string()).default({}),
  wording: z
    .partialRecord(z.enum(Object.keys(defaultWording) as (keyof typeof defaultWording)[]), z.string())
    .default({}),

  checks: z.partialRecord(z.enum(diagnosticCodes), z.enum([...severities, "off"])).default({}),
  knownTypes: z.array(z.string()).default([]),
  minCoverage: z.number().min(0).max(100).optional(),
  test: z
    .strictObject({
      lua: z.string().optional(),
      setup: z.string().default(""),
      seconds: z.number().positive().default(5),
      megabytes: z.number().positive().default(128),
    })
    .prefault({}),
});

export type Options = z.input<typeof optionsSchema>;
export type LdocSettings = z.output<typeof ldocSchema>;

/** Options from every layer, with what the project's own files add. Paths are relative to `root`. */
export interface Config extends z.output<typeof optionsSchema>, PackageFacts {
  root: string;
  title: string;
  /** The other tools that the project is set up to publish with. */
  publishes: { ldoc: boolean; moonwave: boolean };
  /** The command line picks other sources than the project's configuration does. */
  isPartial: boolean;
  mkdocs: MkdocsSite | undefined;
  vitepress?: VitepressSite | undefined;
  /** Guides that those tools' settings add to the conventional ones. */
  moreGuides: string[];
  /** An installed package's modules that are compiled, and have no source. */
  binaryModules?: string[];
  /** Problems met while reading the configuration. */
  findings: Finding[];
}
