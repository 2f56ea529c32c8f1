import type { Flags, Invocation } from "./arguments.ts";

export interface Command {
  operands: string;
  summary: string;
  flags: Flags;
  /** Each command loads only its own code, which keeps the short ones quick. Its `run` gives the exit code. */
  load(): Promise<{ run(invocation: Invocation): Promise<number> }>;
}

const reading: Flags = {
  "no-cache": { help: "neither use nor fill the cache of files that have been read" },
  private: { help: "include private and local items" },
  "examples-from": {
    value: "PATH",
    repeats: true,
    help: "also take examples from this file or folder, such as the tests",
  },
  encoding: { value: "NAME", help: "the encoding of files that are not UTF-8, such as gbk" },
};
const title = { value: "TEXT", help: "the project's name" };
const base = { value: "/repo/", help: "the path that the site is served under" };
const deps = { help: "also document the project's installed dependencies, under deps/" };
const noSourcePages = { help: "leave out the highlighted source files" };
const strict = { help: "exit with 1 if there are warnings" };

export const commands: Record<string, Command> = {
  build: {
    operands: "[paths]",
    summary: "Build the site",
    flags: {
      out: { value: "FOLDER", help: "where the site goes (default: site)" },
      base,
      site: { value: "URL", help: "the site's address, for canonical URLs and the sitemap" },
      title,
      strict,
      versions: { value: "N|all|TAG,…", help: "also publish the latest N releases, from their git tags" },
      deps,
      "no-source-pages": noSourcePages,
      ...reading,
    },
    load: () => import("./build.ts"),
  },
  dev: {
    operands: "[paths]",
    summary: "Preview the site, and update it as files change",
    flags: { port: { value: "N", help: "the port on this machine (default: 4321)" }, base, title, deps, ...reading },
    load: () => import("./dev.ts"),
  },
  catalog: {
    operands: "[paths]",
    summary: "Build a site for each installed package, and a front page that searches them all",
    flags: {
      out: { value: "FOLDER", help: "where the catalog goes (default: catalog)" },
      base,
      site: { value: "URL", help: "the catalog's address, for canonical URLs" },
      title: { value: "TEXT", help: "the front page's title (default: Packages)" },
      strict: { help: "exit with 1 if a package cannot be built" },
      "no-source-pages": noSourcePages,
      "no-cache": reading["no-cache"] as Flags[string],
      encoding: reading.encoding as Flags[string],
    },
    load: () => import("./catalog.ts"),
  },
  check: {
    operands: "[paths]",
    summary: "Check the documentation against the code, and measure its coverage",
    flags: {
      format: { value: "text|json|github", help: "how to print the result (default: text)" },
      "min-coverage": { value: "N", help: "exit with 1 if less than N percent is documented" },
      strict,
      ...reading,
    },
    load: () => import("./check.ts"),
  },
  diff: {
    operands: "[FROM] [TO]",
    summary: "Show how the public API changed between two git refs or api.json files",
    flags: {
      format: { value: "text|markdown|json|github", help: "how to print the changes (default: text)" },
      encoding: reading.encoding as Flags[string],
    },
    load: () => import("./diff.ts"),
  },
  test: {
    operands: "[paths]",
    summary: "Run the examples in comments and guides",
    flags: {
      lua: { value: "COMMAND", help: "use this interpreter in place of the embedded Lua 5.4" },
      all: { help: "also run the examples that expect nothing" },
      ...reading,
    },
    load: () => import("./test.ts"),
  },
  export: {
    operands: "json|markdown|docset|latex|luacats|vimdoc|schema [paths]",
    summary: "Write the documentation in another format",
    flags: {
      out: { value: "PATH", help: "the file or folder to write; without it, json and schema print" },
      force: { help: "replace files that moonbook did not write" },
      compact: { help: "markdown: one What/Notes table for each section" },
      fragment: { help: "latex: no preamble, for \\input" },
      title,
      strict,
      ...reading,
    },
    load: () => import("./export.ts"),
  },
  show: {
    operands: "[name]",
    summary: "Show documentation in the terminal",
    flags: {
      short: { help: "one line for each item" },
      from: { value: "PATH", help: "the project to read (default: this folder)" },
      ...reading,
    },
    load: () => import("./show.ts"),
  },
  tutorial: {
    operands: "FILE|FOLDER",
    summary: "Print a Lua file, or a folder with main.lua, as a step-by-step tutorial",
    flags: {
      format: { value: "markdown|json", help: "how to print it (default: markdown)" },
      encoding: reading.encoding as Flags[string],
    },
    load: () => import("./tutorial.ts"),
  },
  init: {
    operands: "",
    summary: "Write a moonbook.toml",
    flags: { pages: { help: "also write a workflow that publishes to GitHub Pages" } },
    load: () => import("./init.ts"),
  },
};

function columns(rows: string[][]): string {
  const width = Math.max(...rows.map(([left = ""]) => left.length));
  return rows.map(([left = "", right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}

export function generalHelp(): string {
  const rows = Object.entries(commands).map(([name, { summary }]) => [name, summary]);
  return `moonbook makes documentation for a Lua project.\n\nUsage: moonbook COMMAND [options]\n\n${columns(rows)}\n\n\`moonbook COMMAND --help\` lists a command's options.`;
}

export function commandHelp(name: string, { operands, summary, flags }: Command): string {
  const rows = Object.entries(flags).map(([flag, { value, help }]) => [`--${flag} ${value ?? ""}`, help]);
  return `${summary}.\n\nUsage: ${["moonbook", name, operands, "[options]"].filter(Boolean).join(" ")}\n\n${columns(rows)}`;
}
