import { z } from "zod";
import { typeSchema } from "./type.ts";

const markdown = z.string().describe("Markdown; relative links start at the site's root");
export const urlSchema = z.string().describe("Relative to the site's root, with no leading slash");

export const linkSchema = z.object({ text: z.string(), url: z.string() }).meta({ id: "Link" });

const valueParts = z.object({
  name: z.string().nullable(),
  type: typeSchema.nullable(),
  optional: z.boolean(),
  default: z.string().nullable(),
  defaultInferred: z.boolean().optional().describe("The default is read from the code, and no comment states it"),
  description: markdown,
  documented: z.boolean().describe("False for a parameter that only the code names"),
});

export interface Value extends z.infer<typeof valueParts> {
  fields: Value[];
}

export const valueSchema: z.ZodType<Value> = valueParts
  .extend({ fields: z.array(z.lazy(() => valueSchema)) })
  .meta({ id: "Value" });

export const signatureSchema = z
  .object({
    params: z.array(valueSchema),
    returns: z.array(z.array(valueSchema)).describe("Alternatives, each a list of results"),
    description: markdown.optional().describe("What sets this overload apart"),
    deprecated: markdown.optional().describe("Present where this overload is deprecated, and others are not"),
    badges: z.array(z.string()).optional().describe("Those that not all overloads have"),
  })
  .meta({ id: "Signature" });

export const sourceSchema = z
  .object({
    file: z.string().describe("Empty for a module that is installed only as a binary"),
    line: z.number(),
    comment: z.tuple([z.number(), z.number()]).optional().describe("First and last line of the documentation"),
  })
  .meta({ id: "Source" });

const placeSchema = z.object({ file: z.string(), line: z.number() });

const sectionSchema = z.object({
  title: z.string(),
  key: z.string().optional().describe("The name that references use, as in `@section name`"),
  anchor: z.string(),
  description: markdown,
});

/** What modules and items have in common. */
const documentation = {
  documented: z.boolean().describe("False when found in the code with no comment"),
  internal: z.boolean().default(false).describe("Has its page or anchor, but is not for the project's users"),
  internalBecause: z.string().optional().describe("The evidence that it is internal, as a clause"),
  dialect: z.string().nullable(),
  summary: markdown,
  description: markdown,
  examples: z.array(
    z.object({
      code: z.string(),
      language: z.string(),
      guide: z.string().optional().describe("The file of the guide that it is taken from, if it is not in a comment"),
      source: placeSchema.optional().describe("The call that it is taken from, in a test or an example file"),
    }),
  ),
  see: z.array(z.object({ text: z.string(), url: z.string().nullable(), description: markdown })),
  errors: z.array(valueSchema).describe("What it can raise"),
  notes: z.array(z.object({ label: z.string(), text: markdown })).describe("Authors, to-dos and custom tags"),
  badges: z.array(z.string()).describe("Such as yields, server, readonly, private"),
  deprecated: markdown.nullable(),
  since: z.string().nullable(),
  generics: z.array(z.object({ name: z.string(), type: typeSchema.nullable() })),
  signatures: z.array(signatureSchema).describe("Overloads; on a class or module, those of calling it"),
  parents: z.array(typeSchema),
  inherited: z.array(z.object({ from: linkSchema, members: z.array(linkSchema) })),
  sections: z.array(sectionSchema),
  links: z.array(linkSchema).describe("Where the code spans in its prose lead"),
  externals: z
    .array(linkSchema)
    .optional()
    .describe("Names from outside the project that its comment gives an address"),
  namespaces: z.array(z.string()).optional().describe("Prefixes to try first on the names of the types that it uses"),
  helpTags: z.array(z.string()).optional().describe("Further names under which Vim's help finds it"),
  tutorials: z.array(linkSchema).describe("Tutorials that call it"),
  manual: placeSchema.extend({ url: urlSchema }).optional().describe("Its entry in one of the project's manuals"),
  source: sourceSchema,
  url: urlSchema,
  formerUrls: z.array(urlSchema).optional().describe("Where earlier releases of moonbook put it"),
};

export const itemKinds = [
  "function",
  "method",
  "constructor",
  "operator",
  "command",
  "field",
  "constant",
  "variable",
  "table",
  "class",
  "interface",
  "alias",
  "enum",
] as const;

const definitionSchema = z.object({
  params: z.array(z.string()),
  commentParams: z.array(z.string()).describe("The parameters in the comment's own order"),
  returnsValue: z.boolean().nullable().describe("Null for a stub"),
});

const itemParts = z.object({
  id: z.string().describe("Qualified, as a caller writes it"),
  name: z.string(),
  kind: z.enum(itemKinds),
  ...documentation,
  aliasOf: z.string().optional().describe("The id of the item or module that this is another name for"),
  definedAs: z.string().optional().describe("The id of the internal item that this is the public name of"),
  reachedAs: z
    .string()
    .optional()
    .describe("The path to a type's table or an enum's value, where its id does not tell that"),
  synopsis: z.string().nullable().describe("The signature as written, in styles that write one"),
  type: typeSchema.nullable(),
  value: z.string().nullable().describe("A constant's value or a field's default, as Lua source"),
  optional: z.boolean(),
  section: z.string().nullable().describe("The anchor of one of its owner's sections"),
  definition: definitionSchema.nullable().describe("What a function's code says, to hold against its comment"),
});

export interface Item extends z.infer<typeof itemParts> {
  items: Item[];
}

export const itemSchema: z.ZodType<Item> = itemParts
  .extend({ items: z.array(z.lazy(() => itemSchema)) })
  .meta({ id: "Item" });

export const moduleSchema = z
  .object({
    name: z.string(),
    kind: z.enum(["module", "class", "script"]),
    ...documentation,
    literate: z.boolean().describe("Whether its sections and items read in the order given, and not by kind"),
    requireName: z.string().nullable().describe("What require takes, when a Lua file defines the module"),
    items: z.array(itemSchema),
  })
  .meta({ id: "Module" });

export type Link = z.infer<typeof linkSchema>;
export type Signature = z.infer<typeof signatureSchema>;
export type Source = z.infer<typeof sourceSchema>;
export type Section = z.infer<typeof sectionSchema>;
export type ItemKind = Item["kind"];
export type Module = z.infer<typeof moduleSchema>;
export type Documented = Module | Item;
export type Documentation = Pick<Module, keyof typeof documentation>;
