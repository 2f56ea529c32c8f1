import { z } from "zod";

/** The operators that compute one type from others, each with a `%` for an operand. */
export const typeOperators = {
  keyof: "keyof %",
  infer: "infer %",
  new: "new %",
  index: "%[%]",
  in: "% in %",
  conditional: "% extends % and % or %",
  required: "% - ?",
} as const;
export type TypeOperator = keyof typeof typeOperators;

/** A type in any comment style. `raw` keeps text that no grammar understood. */
export type TypeNode =
  | { kind: "name"; name: string; args: TypeNode[]; url: string | null }
  | { kind: "literal" | "raw"; text: string }
  | { kind: "union" | "intersection" | "tuple" | "sequence"; types: TypeNode[] }
  | { kind: "optional" | "array" | "variadic"; type: TypeNode }
  | { kind: "computed"; operator: TypeOperator; types: TypeNode[] }
  | { kind: "table"; fields: TableField[] }
  | { kind: "function"; generics: string[]; params: TypeSlot[]; returns: TypeSlot[] };

export type NameNode = Extract<TypeNode, { kind: "name" }>;
export type FunctionNode = Extract<TypeNode, { kind: "function" }>;

/** What a field or parameter has beside its tree. */
export interface Written {
  /** Its type as its author wrote it, where LuaCATS would write it otherwise. */
  text?: string | undefined;
  /** The comments above and beside it. */
  comment?: string | undefined;
}

/** `key` is a field's name, or the type of the keys in `{ [K]: V }`. */
export interface TableField extends Written {
  key: string | TypeNode;
  type: TypeNode;
  optional: boolean;
}

/** A parameter or result of a function type. */
export interface TypeSlot extends Written {
  name: string | null;
  type: TypeNode | null;
  optional: boolean;
}

const node: z.ZodType<TypeNode> = z.lazy(() => typeNodeSchema);
const written = { text: z.string().optional(), comment: z.string().optional() };
const slot = z.object({ name: z.string().nullable(), type: node.nullable(), optional: z.boolean(), ...written });

const typeNodeSchema: z.ZodType<TypeNode> = z
  .discriminatedUnion("kind", [
    z.object({ kind: z.literal("name"), name: z.string(), args: z.array(node), url: z.string().nullable() }),
    z.object({ kind: z.enum(["literal", "raw"]), text: z.string() }),
    z.object({ kind: z.enum(["union", "intersection", "tuple", "sequence"]), types: z.array(node) }),
    z.object({ kind: z.enum(["optional", "array", "variadic"]), type: node }),
    z.object({
      kind: z.literal("computed"),
      operator: z.enum(Object.keys(typeOperators) as TypeOperator[]),
      types: z.array(node),
    }),
    z.object({
      kind: z.literal("table"),
      fields: z.array(z.object({ key: z.union([z.string(), node]), type: node, optional: z.boolean(), ...written })),
    }),
    z.object({
      kind: z.literal("function"),
      generics: z.array(z.string()),
      params: z.array(slot),
      returns: z.array(slot),
    }),
  ])
  .meta({ id: "TypeNode" });

export const typeSchema = z
  .object({
    text: z.string().describe("The type as its author wrote it"),
    tree: typeNodeSchema,
    inferred: z.boolean().optional().describe("Guessed from a name, not stated"),
  })
  .meta({ id: "Type" });

export type Type = z.infer<typeof typeSchema>;
