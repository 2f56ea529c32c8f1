import { type Manual, wordsOf } from "./manual.ts";

/** This page looks a tag up and forwards to it, so no list of help files is needed here. */
const BY_TAG = "https://neovim.io/doc/user/helptag/?tag=";
const PROTOCOL = "https://microsoft.github.io/language-server-protocol/specifications/lsp/3.17/specification/";

/** The tables of `vim`. Any other name in lower case is a function, whose tag ends in brackets. */
const TABLES = wordsOf(`api b base64 bo diagnostic env filetype fn fs g glob go health highlight hl iter json keymap
  loader log.levels loop lpeg lsp mpack o opt opt_global opt_local pack re secure snippet spell t text treesitter ui uri
  uv v version w wo`);

const TAG_RULES: [name: RegExp, tag: string][] = [
  [/^(?:vim\.api\.)?(nvim_\w+)$/, "$1()"],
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

const TOPICS = wordsOf(`api autocmd autocommand backtick-expansion channel clipboard cmdline extmark extmarks filetype
  filetypes folding jumplist key-notation keycodes location-list lsp lua mapleader maplocalleader mark marks modeline
  motion operator packages pattern quickfix registers sign signs statusline tabpage terminal text-objects treesitter
  undo-tree winid window-ID word WORD`);

/** How the tags of Neovim's own help are spelt. Those of plugins start with the plugin's name. */
const OWN_TAG = new RegExp(
  [
    String.raw`(?:vim|uv)\.[\w.:]+(?:\(\))?`,
    String.raw`[a-z][a-z\d_]*\(\)`,
    "'[a-z]+'",
    String.raw`:[a-z_][\w-]*!?`,
    String.raw`v:\w+`,
    String.raw`(?:[icvot]_)?(?:CTRL-\S+|<\S+>)`,
    String.raw`\[\w+\]|E\d+`,
    String.raw`(?:api|autocmd|cmdline|complete|diagnostic|ins|lsp|lua|map|quickfix|terminal|treesitter)-[\w-]+`,
    String.raw`hl-(?:Normal|Float|Diagnostic|Lsp|Cursor|Pmenu|Status|Tab|Win|Diff|Spell|Visual|Search|LineNr)\w*`,
    String.raw`(?:Buf|Win|Tab|Vim|Cmd|Cursor|Insert|Text|File|Term|Lsp|Dir|Focus|Color|Complete|Mode|Option)[A-Z]\w+`,
  ]
    .map((shape) => `^(?:${shape})$`)
    .join("|"),
);

/** The manual's place for a help tag, unless it may be another plugin's. */
export function helpTagUrl(tag: string): string | undefined {
  return OWN_TAG.test(tag) || TOPICS.has(tag) ? tagUrl(tag) : undefined;
}
