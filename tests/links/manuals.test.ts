import { expect, test } from "vitest";
import { love } from "../../src/links/manuals/love.ts";
import { helpTagUrl, neovim } from "../../src/links/manuals/neovim.ts";
import { openresty } from "../../src/links/manuals/openresty.ts";
import { manualUrl } from "../../src/links/standard-library.ts";
import { inModule, load } from "../support/project.ts";

test.each([
  ["table.clone", "luau", "https://luau.org/library/#table-library"],
  ["buffer.readu8", "luau", "https://luau.org/library/#buffer-library"],
  ["typeof", "luau", "https://luau.org/library/#global-functions"],
  ["os.getenv", "luau", "https://www.lua.org/manual/5.1/manual.html#pdf-os.getenv"],
  ["buffer", "luau", undefined],
  ["table.clone", "5.4", undefined],
  ["bit32.band", "5.3", "https://www.lua.org/manual/5.2/manual.html#pdf-bit32.band"],
  ["table", "5.1", "https://www.lua.org/manual/5.1/manual.html#pdf-table.concat"],
  ["ffi.cdef", "luajit", "https://luajit.org/ext_ffi_api.html#ffi_cdef"],
  ["jit.off", "luajit", "https://luajit.org/ext_jit.html#jit_onoff"],
  ["table.new", "luajit", "https://luajit.org/extensions.html#table_new"],
  ["string", "luajit", "https://www.lua.org/manual/5.1/manual.html#pdf-string.byte"],
])("%s in %s is at %s", (name, version, url) => expect(manualUrl(name, version)).toBe(url));

test.each([
  ["pool.luau", "@{table.clone} @{table.find} @{math.clamp} @{string.split} @{table.freeze}"],
  ["pool.lua", "@{newproxy} @{table.getn} @{bit.band}"],
])("the standard library's names in %s are no broken references", async (file, text) => {
  expect((await load({ [file]: inModule(`--- Uses ${text}.\nfunction M.copy() end`) })).codes).toEqual([]);
});

const tagIn = (url) => url && decodeURIComponent(url.replace(/.*(?:tag=|(?=#))/, ""));

test.each(
  Object.entries({
    "vim.treesitter.query": "lua-treesitter-query",
    "vim.treesitter.language": "treesitter-language",
    "vim.lsp.inlay_hint": "lsp-inlay_hint",
    "vim.lsp.semantic_tokens": "lsp-semantic_tokens",
    "vim.uv.uv_timer_t": "uv_timer_t",
    "uv.uv_timer_t": "uv_timer_t",
    "vim.log.levels.WARN": "vim.log.levels",
    "vim.diagnostic.Opts.Float": "vim.diagnostic.Opts.Float",
    "lsp.Position": "#position",
    "vim.SystemOpts": undefined,
    "vim.keymap.set.Opts": undefined,
    "lsp.HandlerContext": undefined,
    "vim.notfiy": undefined,
    nvim_plugin_option: undefined,
  }),
)("Neovim's manual has %s at %s", (name, tag) => expect(tagIn(neovim.url(name))).toBe(tag));

test("a help tag leads to Neovim's manual only if it is there", () => {
  const tags = ["expand()", "vim.keymap.set", "lsp-config", "setup()", "lsp-zero"];
  expect(tags.map(helpTagUrl).map(tagIn)).toEqual(["expand()", "vim.keymap.set()", "lsp-config", undefined, undefined]);
});

test("a name that a host's manual lacks gets no link", () => {
  expect([openresty.url("ngx.pipe.spawn"), love.url("love.handlers.quit"), love.url("love.exe")]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test.each([
  ["https://github.com/someone/gitlab.nvim", "/blob/HEAD/"],
  ["https://gitlab.com/someone/lamp", "/-/blob/HEAD/"],
  ["https://git.sr.ht/~someone/lamp", "/tree/HEAD/item/"],
])("the files of %s are below %s", async (repository, path) => {
  expect((await load(inModule("M.x = 1"), { repository })).repository.files).toBe(repository + path);
});
