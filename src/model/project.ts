import { z } from "zod";
import { linkSchema, moduleSchema, urlSchema } from "./api.ts";
import { severities } from "./diagnostic.ts";
import { hosts } from "./host.ts";
import { luaVersions } from "./lua-version.ts";
import { tutorialSchema } from "./tutorial.ts";

export const diagnosticSchema = z
  .object({
    code: z.string(),
    severity: z.enum(severities),
    message: z.string(),
    remedy: z.string(),
    file: z.string(),
    line: z.number(),
    column: z.number().describe("1-based start of the offending word"),
    length: z.number().describe("Length of the offending word; 0 when the whole line is meant"),
    excerpt: z.string().describe("The source line, cut to at most 240 characters from its start"),
  })
  .meta({ id: "Diagnostic" });

export const guideSchema = z
  .object({
    title: z.string(),
    file: z.string(),
    url: urlSchema,
    listed: z.boolean().describe("False for the home page, and for a file that is published only because it is linked"),
    markdown: z.string().describe("Line for line as in the file, with links resolved"),
    headings: z.array(z.object({ depth: z.number(), text: z.string(), anchor: z.string() })),
    links: z.array(linkSchema),
    embeds: z
      .array(z.object({ anchor: z.string(), url: urlSchema }))
      .default([])
      .describe("Headings that stand for the whole entry of the item or module at `url`"),
  })
  .meta({ id: "Guide" });

const guideBranchSchema = z
  .object({
    label: z.string(),
    url: z.string().nullable().describe("A guide's url; null for a branch with no page of its own"),
    get children() {
      return z.array(guideBranchSchema);
    },
  })
  .meta({ id: "GuideBranch" });

const codeFileSchema = z.object({ file: z.string(), url: urlSchema, code: z.string() });
const publishedFileSchema = z.object({ file: z.string(), url: urlSchema });

export const projectSchema = z
  .object({
    schemaVersion: z.literal(1),
    title: z.string(),
    description: z.string().describe("One line of plain text"),
    introduction: z.string().describe("Markdown for the top of the home page"),
    luaVersion: z.enum(luaVersions),
    host: z.enum(hosts).optional().describe("The program that the project runs in"),
    repository: z
      .object({ url: z.string(), files: z.string().describe("The address that a file's path is appended to") })
      .nullable(),
    modules: z.array(moduleSchema),
    guides: z.array(guideSchema).describe("The one whose url is empty is the home page"),
    guideTree: z.array(guideBranchSchema).default([]).describe("Each listed guide once, in the order of `guides`"),
    tutorials: z.array(tutorialSchema),
    examples: z.array(codeFileSchema),
    files: z
      .array(z.object({ file: z.string(), requireName: z.string().nullable(), url: urlSchema.nullable() }))
      .describe("The source files, with their source pages"),
    assets: z.array(publishedFileSchema).describe("Images and other files that the prose links to"),
    diagnostics: z.array(diagnosticSchema),
  })
  .meta({ title: "moonbook project" });

export type Diagnostic = z.infer<typeof diagnosticSchema>;
export type Guide = z.infer<typeof guideSchema>;
export type GuideBranch = z.infer<typeof guideBranchSchema>;
export type ExampleFile = z.infer<typeof codeFileSchema>;
export type Project = z.infer<typeof projectSchema>;
