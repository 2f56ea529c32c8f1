import { declarationLines } from "../../src/model/signature-text.ts";
import { badgesOf } from "../../src/model/walk.ts";

function valueLines(value, indent) {
  const { name, type, description, fields } = value;
  const head = `${name ?? type?.text ?? "result"}${value.default === null ? "" : ` = ${value.default}`}`;
  const inner = fields.flatMap((field) => valueLines(field, `${indent}  `));
  const saysMore = description || value.default !== null || inner.length > 0;
  return saysMore ? [`${indent}${head}${description && `: ${description}`}`, ...inner] : [];
}

function marks({ deprecated, badges = [] }) {
  const all = [...(typeof deprecated === "string" ? [`deprecated ${deprecated}`.trim()] : []), ...badges];
  return all.length > 0 ? ` [${all.join(", ")}]` : "";
}

/** All that the model says of an item, in a few lines, so that a row of a table can state it. */
export function described(item) {
  const [head, ...calls] = declarationLines(item);
  const parents = item.parents.map(({ text }) => ` : ${text}`).join("");
  const own = `${item.kind} ${head}${parents}${marks({ ...item, badges: badgesOf(item) })}`;
  const details = item.signatures.flatMap((signature, index) => [
    ...(index > 0 ? [`  or ${calls[index - 1]}`] : []),
    ...(signature.description || marks(signature)
      ? [`  here:${marks(signature)} ${signature.description ?? ""}`.trimEnd()]
      : []),
    ...[...signature.params, ...signature.returns.flat()].flatMap((value) => valueLines(value, "  ")),
  ]);
  return [
    own + (item.summary && ` -- ${item.summary}`),
    ...(item.description ? [`  more: ${item.description}`] : []),
    ...details,
    ...item.errors.flatMap((error) => valueLines(error, "  raises ")),
    ...item.notes.map(({ label, text }) => `  ${label}: ${text}`),
  ];
}
