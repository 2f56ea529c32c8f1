import type { CommentBlock } from "../../lua/comment-blocks.ts";
import { isBuiltInType } from "../../model/built-in-types.ts";
import { namesIn } from "../../model/walk.ts";
import type { Dialect, Entry, Match } from "../dialect.ts";
import { isLdocOnly } from "../ldoc/index.ts";
import { firstWord, type Tag, tagged } from "../tags.ts";
import { takeType } from "../types/parse.ts";
import { LUACATS_TAGS, LuacatsBlock } from "./block.ts";

const ONLY_LUACATS =
  /^(?:enum|overload|generic|operator|vararg|async|nodiscard|meta|protected|package|return_overload|return_cast|attribute_list)$/;
/** After `number`, these words show that it began a sentence. */
const RUNS_ON = /^\s+(?:of|to|that|which|with|for|in|from|or|and|containing|representing|between|if|as)\b/;

/** Whether a type stands where LuaCATS wants one, judged without knowing the project's classes. */
function typeEvidence({ name, value }: Tag): Match {
  const text =
    name === "param" || name === "field" ? firstWord(value.replace(/^(?:private|protected|public) /, ""))[1] : value;
  const taken = takeType(text);
  if (!taken) return /^[{(]|^fun\(/.test(text) ? "likely" : "no";
  const { tree } = taken.type;
  if (/^\w+\?\s/.test(value) || /^fun\(|^table<|\w\[\]/.test(taken.type.text)) return "sure";
  const endsClean = /^\s*(?:$|#|--|@)/.test(taken.rest);
  if (tree.kind === "literal") return "possible";
  if (namesIn(tree).some((node) => isBuiltInType(node.name)))
    return endsClean || !RUNS_ON.test(taken.rest) ? "likely" : "possible";
  return /[A-Z].*[a-z].*[A-Z]|\w\.\w/.test(taken.type.text) || (endsClean && /^[A-Z]/.test(text))
    ? "likely"
    : /^[A-Z]/.test(text)
      ? "possible"
      : "no";
}

function recognise(block: CommentBlock): Match {
  const { tags } = tagged(block);
  const isMarked = block.opener === null && block.lines.some(({ marker }) => marker === "---");
  if (tags.length === 0) return isMarked ? "possible" : "no";
  const own = tags.filter(
    ({ name, marker }) => LUACATS_TAGS.includes(name) && (marker === "---" || block.opener?.startsWith("--[")),
  );
  if (tags.some((tag) => isLdocOnly(tag) && tag.name !== "field")) return "no";
  if (tags[0]?.name === "brief" && tags[0].tight && tags[0].value === "") return "sure";
  if (own.length === 0) return isMarked && tags.every(({ marker }) => marker === "---") ? "possible" : "no";
  if (
    own.some(
      ({ name, value }) => ONLY_LUACATS.test(name) || name === "module" || (name === "alias" && /\s/.test(value)),
    )
  )
    return "sure";
  const declares = own.some(({ name }) => /^(?:class|interface|alias|type)$/.test(name));
  const evidence = own.filter(({ name }) => /^(?:param|return|field)$/.test(name)).map(typeEvidence);
  const isTyped = declares || evidence.includes("likely");
  const isTight = isMarked && own.every(({ tight }) => tight);
  if (evidence.includes("sure") || (isTight && (declares || (isTyped && !evidence.includes("no"))))) return "sure";
  if (evidence.length > 0 && evidence.every((match) => match === "no") && !declares) return isTight ? "possible" : "no";
  return isTight || (isTyped && !evidence.includes("no")) ? "likely" : "possible";
}

/** emmylua's `@namespace` qualifies the types that a file declares. It and `@using` tell where its type names are sought. */
function inNamespaces(entries: Entry[], blocks: CommentBlock[]): Entry[] {
  const tags = blocks.flatMap((block) => tagged(block).tags.filter(({ name }) => /^(?:namespace|using)$/.test(name)));
  const nameOf = ({ value }: Tag) => firstWord(value)[0];
  const own = tags.find((tag) => tag.name === "namespace" && tag.value !== "");
  const namespaces = [...new Set([own ?? [], tags].flat().map(nameOf))];
  const visit = (entry: Entry) => {
    if (own && entry.role === "item" && entry.naming === "type") entry.name = `${nameOf(own)}.${entry.name}`;
    entry.namespaces = namespaces;
    entry.members?.forEach(visit);
  };
  if (tags.length > 0) entries.forEach(visit);
  return entries;
}

export const luacats: Dialect = {
  name: "luacats",
  recognise: (block, { file }) => (file.language === "lua" ? recognise(block) : "no"),
  read: (blocks, context) =>
    inNamespaces(
      blocks.flatMap((block) => new LuacatsBlock(block, context).read()),
      blocks,
    ),
};
