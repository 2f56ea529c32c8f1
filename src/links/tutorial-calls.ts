import { parseLua } from "../lua/parse.ts";
import { asCall, type Expression, sourceOf, stringValue, walk } from "../lua/syntax.ts";
import type { Documented, Module } from "../model/api.ts";
import type { Tutorial } from "../model/tutorial.ts";
import { idOf, namesIn } from "../model/walk.ts";
import type { Linker } from "./linker.ts";

/** Finds the documented functions that a tutorial calls, following `require` and the documented results of calls. */
export function linkCalls(tutorial: Tutorial, modules: Module[], linker: Linker): void {
  const { body, text } = parseLua(tutorial.finalCode);
  const variables = new Map<string, Documented | undefined>();
  const ownerOf = new Map<Documented, Documented>();
  const calls = new Map<string, Documented>();

  const resultOf = (callee: Documented): Documented | undefined => {
    const owner = ownerOf.get(callee);
    const names =
      callee.signatures[0]?.returns[0]?.slice(0, 1).flatMap(({ type }) => (type ? namesIn(type.tree) : [])) ?? [];
    const typed = names
      .map(({ name }) => (name === "self" ? owner : linker.findType(name, owner ? [owner] : [])))
      .find(Boolean);
    // With no documented result, a class's constructor is taken to make one of the class.
    return typed ?? [callee, callee.kind === "method" ? undefined : owner].find((each) => each?.kind === "class");
  };

  const meaningOf = (node: Expression, depth = 0): Documented | undefined => {
    if (node.type === "Identifier")
      return variables.has(node.name) ? variables.get(node.name) : linker.exactly(node.name);
    if (depth > 50) return undefined;
    if (node.type === "MemberExpression") {
      const owner = meaningOf(node.base, depth + 1);
      const { name } = node.identifier;
      const member = owner
        ? (owner.items.find((item) => item.name === name) ?? linker.find(`${idOf(owner)}.${name}`, []))
        : undefined;
      if (owner && member) ownerOf.set(member, owner);
      return member ?? (variables.has(sourceOf(node.base, text)) ? undefined : linker.exactly(sourceOf(node, text)));
    }
    const call = asCall(node);
    const [argument] = call?.args ?? [];
    if (call && sourceOf(call.callee, text) === "require" && argument?.type === "StringLiteral") {
      const name = stringValue(sourceOf(argument, text));
      return modules.find((module) => module.requireName === name || module.name === name);
    }
    const callee = call ? meaningOf(call.callee, depth + 1) : undefined;
    return callee && resultOf(callee);
  };

  walk(body, (node) => {
    const callee = asCall(node)?.callee;
    const target = callee && meaningOf(callee);
    if (target) calls.set(/[.:]?[\w.:]*$/.exec(sourceOf(callee, text))?.[0] ?? "", target);
    if (node.type === "FunctionDeclaration" && node.identifier?.type === "Identifier")
      variables.set(node.identifier.name, undefined);
    if (node.type === "LocalStatement" || node.type === "AssignmentStatement") {
      for (const [index, variable] of node.variables.entries()) {
        const value = node.init[index];
        if (variable.type === "Identifier") variables.set(variable.name, value && meaningOf(value));
      }
    }
    return true;
  });

  tutorial.calls = [...calls].map(([written, { url }]) => ({ text: written, url }));
  for (const target of new Set(calls.values())) target.tutorials.push({ text: tutorial.title, url: tutorial.url });
}
