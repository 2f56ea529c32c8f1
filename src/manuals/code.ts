import type { Api } from "../api/api.ts";
import type { Graph, NodeId } from "../graph/graph.ts";
import { lookUp, nodeAt } from "../graph/query.ts";
import type { Documented, Module } from "../model/api.ts";
import { isItem } from "../model/walk.ts";

/** What reading a manual needs to know of the project's code. */
export interface Code {
  modules: Module[];
  /** Classes and modules by the other names that code and comments have for them. */
  nicknames: Api["nicknames"];
  /** What a subject is a second name for, or else the subject itself. */
  originalOf(subject: Documented): Documented;
  /** Whether it has a documentation comment, under any of its names. A plain remark is none. */
  isCommented(subject: Documented): boolean;
  /** Whether a table surely has no field of a name. */
  lacks(table: Documented, name: string): boolean;
  /** Whether a table is open, and so may have a field of this name, which the code does not show. */
  mayHide(table: Documented, name: string): boolean;
}

/** A name as code uses it for a field: after a dot or a colon, in quotes, or as a key. */
const FIELD_NAME = /(?<=[\w)\]][.:]|["'])[A-Za-z_]\w*|(?<=[{,]\s{0,40})[A-Za-z_]\w*(?= ?=)/g;

function nodesBySubject({ subjects, homes }: Api, { chunks }: Graph): Map<Documented | undefined, { node: NodeId }[]> {
  const results = chunks.flatMap(({ id, result }) => (result === null ? [] : { node: result, subject: homes.get(id) }));
  const tables = [...subjects].map(([node, subject]) => ({ node, subject }));
  return Map.groupBy([...tables, ...results], ({ subject }) => subject);
}

export function codeOf(api: Api, graph: Graph, sources: { text: string }[]): Code {
  let nodes: ReturnType<typeof nodesBySubject> | undefined;
  let fieldNames: Set<string> | undefined;
  const originalOf = (subject: Documented) => (isItem(subject) && api.aliases.get(subject)) || subject;
  // Plain text that no comment above the code gave is a remark beside it, or an alias's copy of its original's.
  const hasComment = (subject: Documented) =>
    subject.documented && !api.remarks.has(subject) && (subject.dialect !== "plain" || Boolean(subject.source.comment));
  const lookUpIn = (table: Documented, name: string) => {
    nodes ??= nodesBySubject(api, graph);
    return (nodes.get(originalOf(table)) ?? []).map(({ node }) => lookUp(graph, nodeAt(graph, node), name));
  };
  return {
    modules: api.modules,
    nicknames: api.nicknames,
    originalOf,
    isCommented: (subject) => [subject, originalOf(subject)].some(hasComment),
    lacks(table, name) {
      // The graph has only what loading sets. The code still names a field that is set later, or by its users.
      fieldNames ??= new Set(sources.flatMap(({ text }) => text.match(FIELD_NAME) ?? []));
      const found = lookUpIn(table, name);
      return found.length > 0 && found.every((each) => each === "absent") && !fieldNames.has(name);
    },
    mayHide(table, name) {
      const found = lookUpIn(table, name);
      return found.includes("unsure") && found.every((each) => typeof each === "string");
    },
  };
}
