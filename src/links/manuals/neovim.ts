import { protocolUrl } from "./language-server-protocol.ts";
import { type Manual, wordsOf } from "./manual.ts";
import { NEOVIM_TAGS } from "./neovim-names.ts";

/** This page looks a tag up and forwards to it, so no list of help files is needed here. */
const BY_TAG = "https://neovim.io/doc/user/helptag/?tag=";

/** Options, variables and commands, whose tags follow from their names. */
const EDITOR_RULES: [name: RegExp, tag: string][] = [
  [/^vim\.(?:[bgw]?o|opt(?:_local|_global)?)\.([a-z]+)$/, "'$1'"],
  [/^vim\.v\.([a-z]\w*)(?:\.\w+)*$/, "v:$1"],
  [/^vim\.cmd\.([a-z]+)$/, ":$1"],
];

/** How else a name may be spelt as a tag. Each is tried against the tags that exist. */
const SPELLINGS: [name: RegExp, tag: string][] = [
  [/^vim\.(?:api|fn)\.(\w+)$/, "$1()"],
  [/^(?:vim\.|nvim_|uv\.).*/, "$&()"],
  [/^vim\.loop\.(\w+)$|^vim\.uv\.(\w+)$/, "uv.$1$2()"],
  [/^vim\.highlight\.(\w+)$/, "vim.hl.$1()"],
  [/^(?:vim\.)?(?:uv|treesitter)\.(uv_\w+|LanguageTree)$/, "$1"],
  [/^vim\.(lsp|treesitter)\.([a-z_]+)$/, "$1-$2"],
  [/^vim\.lsp\.protocol\.[A-Z].*/, "lsp-protocol"],
  // The members of a class or an enum are listed under its own tag.
  [/^(vim\.(?:log\.levels|diagnostic\.severity)|vim\.(?:[a-z_]+\.)*[A-Z]\w*)[.:]\w+$/, "$1"],
];

const IRREGULAR_TAGS = new Map([
  ["vim.lsp", "lsp"],
  ["vim.treesitter", "treesitter"],
  ["vim.treesitter.query", "lua-treesitter-query"],
]);

function tagOf(name: string): string | undefined {
  const spelt = (rules: typeof SPELLINGS) =>
    rules.filter(([pattern]) => pattern.test(name)).map((rule) => name.replace(...rule));
  return (
    IRREGULAR_TAGS.get(name) ??
    spelt(EDITOR_RULES)[0] ??
    (/[._]|^TS/.test(name) ? [name, ...spelt(SPELLINGS)].find((tag) => NEOVIM_TAGS.has(tag)) : undefined)
  );
}

function tagUrl(tag: string): string {
  return BY_TAG + encodeURIComponent(tag.toWellFormed());
}

export const neovim: Manual = {
  claims: /^(?:vim|lsp|uv)\.|^(?:nvim_|uv_|TS[A-Z])/,
  url(name) {
    const tag = tagOf(name);
    if (tag) return tagUrl(tag);
    return name.startsWith("lsp.") ? protocolUrl(name.slice("lsp.".length)) : undefined;
  },
};

const TOPICS = wordsOf(`User WORD api arglist autocommand base-directories changelist channel charwise clipboard
  cmdline count current-directory events extmarks filetype filetypes folding ftplugin init.lua jumplist key-notation
  keycodes linewise location-list lsp lua mapleader maplocalleader mark modeline namespace operator packages
  pattern quickfix registers sign-column signs tabpage terminal text-objects treesitter undo-tree user-commands winid
  window-ID word`);

/** How the other tags of Neovim's own help are spelt. Those of plugins start with the plugin's name. */
const OWN_TAG = new RegExp(
  [
    "'[a-z]+'",
    String.raw`:[a-z_][\w<>-]*!?`,
    String.raw`v:\w+|[bgtw]:|\$[A-Z_]+`,
    // The keys of Normal and Visual mode.
    String.raw`(?:v_)?\S{1,2}|\w+-mode`,
    String.raw`(?:[icvot]_)?(?:CTRL-\S+|<(?![CMAS]-\w>)\S+>)`,
    String.raw`\[\w+\]|E\d+`,
    String.raw`(?:api|autocmd|cmdline|complete|highlight|ins|lua|map|mapmode|quickfix|terminal)-[\w-]+`,
    String.raw`hl-(?:Normal|Float|Diagnostic|Lsp|Cursor|Pmenu|Status|Tab|Win|Diff|Spell|Visual|Search|LineNr)\w*`,
    String.raw`(?:Buf|Win|Tab|Vim|Cmd|Cursor|Insert|Text|File|Term|Lsp|Diagnostic|Dir|Focus|Color|Complete|Mode|Option)[A-Z]\w+`,
  ]
    .map((shape) => `^(?:${shape})$`)
    .join("|"),
);

/** The manual's place for a help tag, unless it may be another plugin's. */
export function helpTagUrl(tag: string): string | undefined {
  if (NEOVIM_TAGS.has(tag) || TOPICS.has(tag) || OWN_TAG.test(tag)) return tagUrl(tag);
  // Authors also write a name of Lua where its tag is spelt otherwise.
  const meant = tagOf(tag.replace(/\(\)$/, ""));
  return meant && tagUrl(meant);
}
