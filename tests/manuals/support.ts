import { inModule, load } from "../support/project.ts";

export const lua = (code) => `\`\`\`lua\n${code}\n\`\`\``;

export const kiln = inModule("function M.fire(heat, hours) end\nfunction M.cool() end\nfunction M.open(door) end");

/** The model of a module `kiln` with a README, whose blocks are given one by one. */
export function withReadme(blocks, code = kiln, others = {}) {
  return load({ "kiln.lua": code, "README.md": ["# The kiln", ...blocks].join("\n\n"), ...others });
}

/** The summary of each item that has an entry, by its id. */
export function joined({ items }) {
  return Object.fromEntries(items.filter(({ manual }) => manual).map(({ id, summary }) => [id, summary]));
}
