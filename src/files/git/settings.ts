import { homedir } from "node:os";
import { dirname, join, resolve, sep } from "node:path";
import picomatch from "picomatch";
import { disk } from "../disk.ts";
import { type Checkout, currentBranch, readGitFile } from "./checkout.ts";

type Setting = [key: string, value: string];

const SECTION = String.raw`\[(?<section>[\w.-]+)(?:[ \t]+"(?<subsection>(?:[^"\\\n]|\\.)*)")?\]`;
const VALUE = String.raw`(?:"(?:[^"\\\n]|\\[^])*"|\\[^]|[^"\\#;\n])*`;
const ASSIGNMENT = String.raw`(?<name>[a-z][\w-]*)[ \t]*(?:=(?<value>${VALUE}))?`;
const COMMENT = "[#;].*";
const TOKEN = new RegExp([COMMENT, SECTION, ASSIGNMENT].join("|"), "gi");
const ESCAPES: Record<string, string> = { n: "\n", t: "\t", b: "\b", "\n": "" };
/** Git's own limit. */
const DEEPEST_INCLUDE = 10;

function unquoted(value: string): string {
  return value.trim().replace(/"|\\([\s\S])/g, (_, escaped = "") => ESCAPES[escaped] ?? escaped);
}

function parse(text: string): Setting[] {
  const settings: Setting[] = [];
  let prefix = "";
  for (const { groups = {} } of text.replaceAll("\r\n", "\n").matchAll(TOKEN)) {
    const { section, subsection, name, value = "true" } = groups;
    if (section) prefix = section.toLowerCase() + (subsection === undefined ? "" : `.${unquoted(subsection)}`);
    if (name) settings.push([`${prefix}.${name.toLowerCase()}`, unquoted(value)]);
  }
  return settings;
}

const home = () => disk.variable("HOME") || homedir();
const withHome = (path: string) => path.replace(/^~(?=\/)/, home);
const withSlashes = (path: string) => path.replaceAll(sep, "/");
const userFolder = () => join(disk.variable("XDG_CONFIG_HOME") || join(home(), ".config"), "git");
const isTrue = (value = "") => /^(?:true|yes|on|[1-9]\d*)$/i.test(value);

/** Whether the condition of an `includeIf` section in a file holds. */
function holds(condition: string, file: string, checkout: Checkout): boolean {
  const [, kind, written = ""] = /^(gitdir|gitdir\/i|onbranch):(.+)/.exec(condition) ?? [];
  if (!kind) return false;
  const pattern = written.replace(/\/$/, "/**");
  if (kind === "onbranch") return picomatch.isMatch(currentBranch(checkout) ?? "", pattern, { dot: true });
  const glob = withSlashes(withHome(pattern).replace(/^\.(?=\/)/, () => dirname(file)));
  const isAbsolute = /^(?:[a-z]:)?\//i.test(glob);
  const options = { dot: true, nocase: kind === "gitdir/i" };
  return picomatch.isMatch(withSlashes(checkout.ownFolder), isAbsolute ? glob : `**/${glob}`, options);
}

function settingsIn(file: string, checkout: Checkout, depth = 0): Setting[] {
  return parse(readGitFile(file).toString()).flatMap(([key, value]) => {
    const condition = /^includeif\.(.+)\.path$/.exec(key)?.[1];
    const isInclude = condition ? holds(condition, file, checkout) : key === "include.path";
    if (!isInclude || depth >= DEEPEST_INCLUDE) return [[key, value]];
    return settingsIn(resolve(dirname(file), withHome(value)), checkout, depth + 1);
  });
}

/** From the weakest to the strongest. */
function settingsFiles({ ownFolder, sharedFolder }: Checkout): string[] {
  const programs = disk.variable("ProgramFiles");
  const system = disk.variable("GIT_CONFIG_SYSTEM") ?? join(programs ? join(programs, "Git") : "/", "etc/gitconfig");
  const user = disk.variable("GIT_CONFIG_GLOBAL");
  return [
    ...(isTrue(disk.variable("GIT_CONFIG_NOSYSTEM")) ? [] : [system]),
    ...(user === undefined ? [join(userFolder(), "config"), join(home(), ".gitconfig")] : [user]),
    join(sharedFolder, "config"),
    join(ownFolder, "config.worktree"),
  ];
}

export interface GitSettings {
  /** The user's own ignore file, which may be missing. */
  excludesFile: string;
  ignoresCase: boolean;
  /** The length of an object's id. */
  hashBytes: number;
  originUrl: string | undefined;
}

/** What moonbook needs of `git config`. */
export function gitSettings(checkout: Checkout): GitSettings {
  const all = settingsFiles(checkout).flatMap((file) => settingsIn(file, checkout));
  const last = new Map(all);
  return {
    excludesFile: resolve(checkout.top, withHome(last.get("core.excludesfile") ?? join(userFolder(), "ignore"))),
    ignoresCase: isTrue(last.get("core.ignorecase")),
    hashBytes: last.get("extensions.objectformat") === "sha256" ? 32 : 20,
    // Of a remote's several URLs, git fetches from the first.
    originUrl: all.find(([key]) => key === "remote.origin.url")?.[1],
  };
}
