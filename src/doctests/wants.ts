import type { Loaded } from "../load-project.ts";
import { parseLua } from "../lua/parse.ts";
import { canonicalModuleName } from "../lua/requires.ts";
import { LUA_51_NAMES, STANDARD_NAMES } from "../lua/standard-names.ts";
import { nearNames } from "../model/nearest.ts";
import { allItems, lastPart } from "../model/walk.ts";
import type { Example } from "./collect.ts";
import type { Need } from "./job.ts";
import type { Library } from "./library.ts";
import { codeOf } from "./segments.ts";

/** How a piece of an example went wrong. */
export interface Trouble {
  error?: string | undefined;
  needs: Need[];
}

/** `skip` is why the example cannot be judged here; `hint` is what is likely wrong with it. */
export type Cause = { skip?: string; hint?: string; lacksName?: boolean };

/** Only an error in a module has a place: the harness notes the example's own names as it reads them. */
const NIL_GLOBAL = /^.+:\d+: attempt to .*(?:a nil value \(global '(\w+)'\)|global '(\w+)' \(a nil value\))/;
const PLACEHOLDER = /^\s*(?:\.{3,}|…)|\.{4}|…/m;
/** A shorter name is one slip away from too many others. */
const SHORTEST_SLIP = 4;

const rootOf = (module: string) => module.split(/[._-]/)[0];

/** Tells an example that wants something from outside the project from one that is wrong. */
export class Wants {
  readonly #loaded: Loaded;
  readonly #library: Library;
  readonly #isConfined: boolean;
  readonly #modules: Set<string>;
  readonly #itemNames: Set<string>;
  readonly #roots: Set<string | undefined>;

  constructor(loaded: Loaded, library: Library, isConfined: boolean) {
    const { modules, files } = loaded.project;
    this.#loaded = loaded;
    this.#library = library;
    this.#isConfined = isConfined;
    this.#modules = new Set([...modules.map(({ name }) => name), ...files.flatMap((file) => file.requireName ?? [])]);
    this.#itemNames = new Set(allItems(modules).map(({ subject }) => subject.name));
    this.#roots = new Set([...library.keys()].map(rootOf));
  }

  /** `missing` are the modules that were not found, even those that the code went on without. */
  causeOf({ error, needs }: Trouble, example: Example, missing: string[]): Cause | undefined {
    // A call that went on without a module gave its fallback's value. The example's own probe for one changes nothing.
    const isMereProbe = ({ kind, name }: Need) => kind === "module" && !error && codeOf(example).includes(name);
    const evident = needs.filter((need) => !isMereProbe(need));
    const global = NIL_GLOBAL.exec(error ?? "")
      ?.slice(1)
      .join("");
    // A library that lacks its own C module often answers with nil.
    const ownModule = error?.includes("index") ? missing.find((name) => this.#roots.has(rootOf(name))) : undefined;
    const need = evident.find(({ kind }) => kind !== "name") ?? evident[0];
    if (need) return this.#explain(need, example);
    if (ownModule) return this.#unknownModule(ownModule, example);
    return global ? this.#unknownName(global, example) : undefined;
  }

  #explain({ kind, name }: Need, example: Example): Cause | undefined {
    switch (kind) {
      case "name":
        return this.#unknownName(name, example);
      case "module":
        return this.#unknownModule(canonicalModuleName(name), example);
      case "syntax":
        return this.#otherSyntax(name, example);
      case "file":
        return { skip: `It needs the file ${name}.` };
      case "input":
        return { skip: "It needs input." };
      case "variable":
        return { skip: `It needs the environment variable ${name}.` };
      case "process":
        return { skip: `It needs \`${name}\`. Run it with --lua COMMAND.` };
      case "exit":
        return { skip: "It ends the program with `os.exit`." };
      case "loop":
        return { skip: "It needs an earlier block that does not end." };
    }
  }

  #unknownName(name: string, { module }: Example): Cause {
    const members = this.#loaded.project.modules.find(({ requireName }) => requireName === module)?.items ?? [];
    const known = [...STANDARD_NAMES, ...[...this.#modules].map(lastPart), ...members.map((item) => item.name)];
    const isSlip = name.length >= SHORTEST_SLIP && !this.#itemNames.has(name) && !LUA_51_NAMES.includes(name);
    const near = isSlip ? nearNames(name, known).find((each) => each[0] === name[0]) : undefined;
    if (near) return { hint: `Did you mean \`${near}\`?` };
    const skip = `It needs \`${name}\`, which nothing here defines. If no host does, add \`--! setup ${name} = …\`.`;
    return { skip, lacksName: true };
  }

  #unknownModule(name: string, example: Example): Cause {
    if (!this.#isConfined) return { hint: "Check that the interpreter can load it." };
    if (codeOf(example).includes(name) && !this.#modules.has(name)) {
      const [near] = nearNames(name, this.#modules);
      if (near && name.length >= SHORTEST_SLIP) return { hint: `Did you mean \`${near}\`?` };
      if (name.includes(".") && this.#roots.has(rootOf(name))) return { hint: "The project has no such module." };
    }
    return {
      skip: `It needs the module ${name}, which is not among the project's Lua files. Run it with --lua COMMAND.`,
    };
  }

  /** `module` is empty for the example's own code. */
  #otherSyntax(module: string, example: Example): Cause | undefined {
    const code = codeOf(example);
    if (!module && PLACEHOLDER.test(code)) return { skip: "It leaves code out with `...`." };
    const parsed = parseLua(this.#library.get(module)?.text ?? code, { recover: false });
    const isForOtherLua = !parsed.fault || (!module && this.#loaded.project.luaVersion === "luau");
    return isForOtherLua ? { skip: "It needs the syntax of Luau, or of another Lua." } : undefined;
  }
}
