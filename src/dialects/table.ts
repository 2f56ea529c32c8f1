import { annotate } from "./annotate.ts";
import type { Dialect } from "./dialect.ts";
import { discordia } from "./discordia.ts";
import { docLua } from "./doc-lua.ts";
import { docTable } from "./doc-table.ts";
import { explua } from "./explua.ts";
import { hammerspoon } from "./hammerspoon.ts";
import { ldoc } from "./ldoc/index.ts";
import { luacats } from "./luacats/index.ts";
import { markdownLua } from "./markdown-lua.ts";
import { moonwave } from "./moonwave.ts";
import { plain } from "./plain.ts";
import { readmeLua } from "./readme-lua.ts";

/** The most distinctive first: the first style that is sure of a block gets it, and the last that could read it. */
export const builtInDialects: Dialect[] = [
  hammerspoon,
  discordia,
  explua,
  markdownLua,
  docLua,
  readmeLua,
  docTable,
  annotate,
  moonwave,
  luacats,
  ldoc,
  plain,
];
