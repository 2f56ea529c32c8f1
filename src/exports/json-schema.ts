import { z } from "zod";
import { projectSchema } from "../model/project.ts";

/** Later releases may add fields, so the schema allows those that it does not name. */
export function jsonSchemaText(): string {
  return `${JSON.stringify(z.toJSONSchema(projectSchema, { io: "input" }), null, 2)}\n`;
}
