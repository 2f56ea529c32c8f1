import { type Manual, wordsOf } from "./manual.ts";

/** This page looks a tag up and forwards to it, so no list of help files is needed here. */
const BY_TAG = "https://neovim.io/doc/user/helptag/?tag=";
const PROTOCOL = "https://microsoft.github.io/language-server-protocol/specifications/lsp/3.17/specification/";

/** The tables of `vim`. Any other name in lower case is a function, whose tag ends in brackets. */
const TABLES = wordsOf(`api b base64 bo diagnostic env filetype fn fs g glob go health highlight hl iter json keymap
  loader loop lpeg lsp.commands lsp.handlers mpack o opt opt_global opt_local pack re secure snippet spell t text ui uri
  uv v version w wo highlight.priorities hl.priorities`);

const TAG_RULES: [name: RegExp, tag: string][] = [
  [/^vim\.api\.(nvim_\w+)$/, "$1()"],
  [/^nvim_[a-z]+_\w+$/, "$&()"],
  [/^vim\.(lsp|treesitter)$/, "$1"],
  [/^vim\.lsp\.(buf|codelens|diagnostic|log|protocol|rpc|util)$|^vim\.lsp\.(protocol)\.[A-Z].*/, "lsp-$1$2"],
  [/^vim\.fn\.([a-z]\w*)$/, "$1()"],
  [/^vim\.(?:[bgw]?o|opt(?:_local|_global)?)\.([a-z]+)$/, "'$1'"],
  [/^vim\.v\.(\w+)$/, "v:$1"],
  [/^vim\.cmd\.([a-z]+)$/, ":$1"],
  [/^vim\.(log\.levels|diagnostic\.severity)(?:\.\w+)?$/, "vim.$1"],
  [/^(?:uv\.)?(uv_\w+_t)$/, "$1"],
  [/^(?:vim\.uv|vim\.loop|uv)\.(\w+)$/, "uv.$1()"],
  [/^(TSNode|TSTree)$/, "$1"],
];

/** Variables of the user's, and names that only Neovim's type annotations have. */
const HAS_NO_TAG = /^vim\.(?:[bgtw]|[bgw]?o|opt\w*|env|cmd|api|fn)\.|\._/;

function tagOf(name: string): string | undefined {
  const rule = TAG_RULES.find(([pattern]) => pattern.test(name));
  if (rule) return name.replace(...rule);
  if (!name.startsWith("vim.") || HAS_NO_TAG.test(name)) return undefined;
  // The members of a class are listed under its own tag.
  const [type] = /^.*?\.[A-Z]\w*/.exec(name) ?? [];
  return type ?? (TABLES.has(name.slice("vim.".length)) ? name : `${name}()`);
}

function tagUrl(tag: string): string {
  return BY_TAG + encodeURIComponent(tag.toWellFormed());
}

export const neovim: Manual = {
  claims: /^(?:vim|lsp|uv)\.|^(?:nvim_|uv_|TS[A-Z])/,
  url(name) {
    const tag = tagOf(name);
    if (tag) return tagUrl(tag);
    const [, initial, rest] = /^lsp\.([A-Z])(\w+)$/.exec(name) ?? [];
    return initial && `${PROTOCOL}#${initial.toLowerCase()}${rest}`;
  },
};

const TOPICS = wordsOf(`User WORD api arglist autocommand base-directories changelist channel charwise clipboard
  cmdline count current-directory events extmarks filetype filetypes folding ftplugin init.lua jumplist key-notation
  keycodes linewise location-list lsp lua mapleader maplocalleader mark modeline namespace netrw operator packages
  pattern quickfix registers sign-column signs tabpage terminal text-objects treesitter undo-tree user-commands winid
  window-ID word`);

/** How the tags of Neovim's own help are spelt. Those of plugins start with the plugin's name. */
const OWN_TAG = new RegExp(
  [
    String.raw`(?:vim|uv)\.[\w.:]+(?:\(\))?`,
    String.raw`[a-z][a-z\d_]*\(\)`,
    "'[a-z]+'",
    String.raw`:[a-z_][\w<>-]*!?`,
    String.raw`v:\w+|[bgtw]:|\$[A-Z_]+`,
    // The keys of Normal and Visual mode.
    String.raw`(?:v_)?\S{1,2}|\w+-mode`,
    String.raw`(?:[icvot]_)?(?:CTRL-\S+|<\S+>)`,
    String.raw`\[\w+\]|E\d+`,
    String.raw`(?:api|autocmd|cmdline|complete|diagnostic|highlight|ins|lsp|lua|map|mapmode|quickfix|terminal|treesitter)-[\w-]+`,
    String.raw`hl-(?:Normal|Float|Diagnostic|Lsp|Cursor|Pmenu|Status|Tab|Win|Diff|Spell|Visual|Search|LineNr)\w*`,
    String.raw`(?:Buf|Win|Tab|Vim|Cmd|Cursor|Insert|Text|File|Term|Lsp|Diagnostic|Dir|Focus|Color|Complete|Mode|Option)[A-Z]\w+`,
  ]
    .map((shape) => `^(?:${shape})$`)
    .join("|"),
);

/** The manual's place for a help tag, unless it may be another plugin's. */
export function helpTagUrl(tag: string): string | undefined {
  return OWN_TAG.test(tag) || TOPICS.has(tag) ? tagUrl(tag) : undefined;
}
