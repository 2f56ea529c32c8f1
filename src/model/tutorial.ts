import { z } from "zod";
import { linkSchema, urlSchema } from "./api.ts";

const editSchema = z
  .object({ line: z.number(), remove: z.number(), insert: z.array(z.string()) })
  .describe("At this 1-based line of the reader's file, take out `remove` lines and put in `insert`");

export const stepKinds = [
  "file",
  "variable",
  "variables",
  "function",
  "method",
  "condition",
  "elseif",
  "else",
  "loop",
  "block",
  "callback",
  "return",
  "code",
  "comment",
] as const;

const stepSchema = z.object({
  kind: z.enum(stepKinds),
  instruction: z.string(),
  comment: z.string(),
  edits: z.array(editSchema),
});

export const lessonSchema = z.object({
  title: z.string(),
  introduction: z.string(),
  fileName: z.string(),
  steps: z.array(stepSchema),
  finalCode: z.string(),
  wording: z.object({ step: z.string(), finalHeading: z.string(), finalInstruction: z.string() }),
});

const placedLessonSchema = lessonSchema.extend({
  file: z.string(),
  url: urlSchema,
  calls: z.array(linkSchema).describe("The documented functions that the code calls, as it writes them"),
  links: z.array(linkSchema),
});

const suppliedSchema = z.object({
  file: z.string(),
  fileName: z.string().describe("Its path in the reader's folder"),
  download: urlSchema.nullable().describe("Null for a file that is not published"),
  url: urlSchema.optional().describe("The page of a Lua file"),
  code: z.string().optional(),
});

export const tutorialSchema = placedLessonSchema
  .extend({
    parts: z.array(placedLessonSchema).optional().describe("The folder's other files, which the reader types first"),
    supplied: z
      .object({ instruction: z.string(), files: z.array(suppliedSchema) })
      .optional()
      .describe("Assets and libraries, which the reader copies"),
  })
  .meta({ id: "Tutorial" });

export type Edit = z.infer<typeof editSchema>;
export type Step = z.infer<typeof stepSchema>;
export type StepKind = Step["kind"];
/** A Lua file as steps. */
export type Lesson = z.infer<typeof lessonSchema>;
/** A lesson with its place in a site. */
export type PlacedLesson = z.infer<typeof placedLessonSchema>;
export type SuppliedFile = z.infer<typeof suppliedSchema>;
/** The lesson of a file, or of a folder's `main.lua` with what that needs. */
export type Tutorial = z.infer<typeof tutorialSchema>;
