import { z } from "zod";

/** A type in any comment style. `raw` keeps text that no grammar understood. */
export type TypeNode =
  | { kind: "name"; name: string; args: TypeNode[]; url: string | null }
  | { kind: "literal" | "raw"; text: string }
  | { kind: "union" | "intersection" | "tuple" | "sequence"; types: TypeNode[] }
  | { kind: "optional" | "array" | "variadic"; type: TypeNode }
  | { kind: "table"; fields: TableField[] }
  | { kind: "function"; generics: string[]; params: TypeSlot[]; returns: TypeSlot[] };

export type NameNode = Extract<TypeNode, { kind: "name" }>;
export type FunctionNode = Extract<TypeNode, { kind: "function" }>;

/** `key` is a field's name, or the type of the keys in `{ [K]: V }`. */
export interface TableField {
  key: string | TypeNode;
  type: TypeNode;
  optional: boolean;
}

/** A parameter or result of a function type. */
export interface TypeSlot {
  name: string | null;
  type: TypeNode | null;
  optional: boolean;
}

const node: z.ZodType<TypeNode> = z.lazy(() => typeNodeSchema);
const slot = z.object({ name: z.string().nullable(), type: node.nullable(), optional: z.boolean() });

const typeNodeSchema: z.ZodType<TypeNode> = z
  .discriminatedUnion("kind", [
    z.object({ kind: z.literal("name"), name: z.string(), args: z.array(node), url: z.string().nullable() }),
    z.object({ kind: z.enum(["literal", "raw"]), text: z.string() }),
    z.object({ kind: z.enum(["union", "intersection", "tuple", "sequence"]), types: z.array(node) }),
    z.object({ kind: z.enum(["optional", "array", "variadic"]), type: node }),
    z.object({
      kind: z.literal("table"),
      fields: z.array(z.object({ key: z.union([z.string(), node]), type: node, optional: z.boolean() })),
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
