import type { ProjectFiles } from "../files/project-files.ts";
import { matchesInCode } from "../lua/scanner.ts";
import { type Host, hosts } from "../model/host.ts";

/** What gives a host away: a file at the top of the project, or a name in the code. */
const SIGNS: Record<Host, { file?: RegExp; code: RegExp }> = {
  neovim: { code: /(?<![\w.])vim\.(?:[a-z_]+[.([]|[bgow]o?\b|cmd\b|api\b)/ },
  roblox: {
    file: /^(?:wally\.toml|.+\.project\.json)$/,
    code: /(?<![\w.])(?:game:GetService\(|script\.Parent\b|Instance\.new\()/,
  },
  love: { code: /(?<![\w.])love\.(?:[a-z]+\.[a-z]\w+\(|(?:load|update|draw|conf)\b)/ },
  defold: { file: /^game\.project$/, code: /(?<![\w.])(?:msg\.post|go\.property|vmath\.vector[34]|gui\.get_node)\(/ },
  openresty: { file: /^dist\.ini$/, code: /(?<![\w.])ngx\.[a-zA-Z_]/ },
};

/** A library that adapts to a host in one of its many files is not for that host. */
const LEAST_SHARE_OF_FILES = 0.1;

/** The host that a project is written for, or null for plain Lua. */
export function hostOf(files: ProjectFiles, sources: { text: string }[]): Host | null {
  const names = files.namesIn(".");
  const declared = hosts.find((host) => names.some((name) => SIGNS[host].file?.test(name)));
  if (declared) return declared;
  const counts = hosts.map((host) => sources.filter(({ text }) => matchesInCode(SIGNS[host].code, text)).length);
  const most = Math.max(...counts);
  return most > 0 && most >= sources.length * LEAST_SHARE_OF_FILES ? (hosts[counts.indexOf(most)] ?? null) : null;
}
