import { expect, test } from "vitest";
import { inModule, load } from "../support/project.ts";

/** Where each `@see` of one function leads. */
async function seen(names, files = {}, options = {}, code = "") {
  const tags = names.map((name) => `-- @see ${name}\n`).join("");
  const project = await load({ "m.lua": inModule(`--- Does.\n${tags}function M.f() ${code} end`), ...files }, options);
  return { ...project, urls: project.item("m.f").see.map(({ url }) => url) };
}

test("externalLinks takes the most exact pattern, and never a name of the project", async () => {
  const externalLinks = {
    "*.f": "https://a.test/f",
    "kiln.*": "https://a.test/#{name}",
    "kiln.glaze.*": "https://b.test/{rest}",
    "string.rep": "https://c.test/rep",
  };
  const names = ["kiln.fire", "kiln.glaze.mix", "kiln:cool", "string.rep", "m.f"];
  const { urls, codes } = await seen(names, {}, { externalLinks });
  expect(urls).toEqual([
    "https://a.test/#kiln.fire",
    "https://b.test/mix",
    "https://a.test/#kiln:cool",
    "https://c.test/rep",
    "modules/m/#f",
  ]);
  expect(codes).toEqual([]);
});

test("types, code spans and guides link out too", async () => {
  const { item, guides } = await load(
    {
      "m.lua": inModule("--- Like `kiln.fire()`.\n---@param pot kiln.Pot\nfunction M.f(pot) end"),
      "README.md": "# Home\n`kiln.cool`",
    },
    { externalLinks: { "kiln.*": "https://a.test/{rest}" } },
  );
  expect(item("m.f").signatures[0].params[0].type.tree.url).toBe("https://a.test/Pot");
  expect(item("m.f").links).toEqual([{ text: "kiln.fire()", url: "https://a.test/fire" }]);
  expect(guides[0].links).toEqual([{ text: "kiln.cool", url: "https://a.test/cool" }]);
});

test("linkTo leads into another project's site, but not by a plain word", async () => {
  const other = await load({ "lua/clay/pot.lua": inModule("---@class Urn\n\n--- Spins.\nfunction M.spin() end") });
  const linkTo = [{ api: "clay.json", url: "https://clay.test/docs" }];
  const files = { "clay.json": JSON.stringify({ luaVersion: other.luaVersion, modules: other.modules }) };
  const { urls, diagnostics } = await seen(["clay.pot.spin", "Urn", "spin"], files, { linkTo });
  expect(urls).toEqual(["https://clay.test/docs/modules/clay.pot/#spin", "https://clay.test/docs/classes/Urn/", null]);
  expect(diagnostics).toMatchObject([{ code: "broken-reference", line: 5 }]);
});

test("a file under linkTo that is missing or is something else is reported, and the rest is read", async () => {
  const linkTo = ["gone.json", "other.json", "broken.json"].map((api) => ({ api, url: "https://a.test/" }));
  const { diagnostics, urls } = await seen(["m"], { "other.json": "{}", "broken.json": "{" }, { linkTo });
  expect(diagnostics.map(({ file, code }) => `${file} ${code}`)).toEqual([
    "broken.json config-unreadable",
    "gone.json missing-path",
    "other.json config-unreadable",
  ]);
  expect(urls).toEqual(["modules/m/"]);
});

test("handlers that format an address are honoured, with their labels", async () => {
  const settings = `
    local address = "https://engine.test/%s%s"
    custom_see_handler("^Engine(%w+)%.?([%w_]*)$", function(name, part)
      local anchor
      if #part > 0 then anchor = "#" .. part:gsub("_", "-") else anchor = "" end
      return name, address:format(name:lower(), anchor)
    end)
    local function encyclopaedia(topic) return topic, "https://wiki.test/" .. topic:gsub("%s+", "_") end
    custom_see_handler("^wiki (.+)", encyclopaedia)
    custom_references = { rfc = function(number) return { label = "RFC " .. number, href = "https://rfc.test/" .. number } end }`;
  const { urls, codes, guides } = await seen(["EngineShaft", "EngineShaft.top_speed", "wiki Moon phase"], {
    "config.ld": settings,
    "README.md": "# Home\n@{EngineCam} @{rfc:2119} @{https://plain.test/a a page}",
  });
  expect(urls).toEqual([
    "https://engine.test/shaft",
    "https://engine.test/shaft#top-speed",
    "https://wiki.test/Moon_phase",
  ]);
  expect(guides[0].markdown).toContain(
    "[Cam](https://engine.test/cam) [RFC 2119](https://rfc.test/2119) [a page](https://plain.test/a)",
  );
  expect(codes).toEqual([]);
});

test("a handler that would have to run gives no link and no warning, but a notice", async () => {
  const { urls, diagnostics } = await seen(["Engine1", "Bad1", "Other1"], {
    "config.ld": `custom_see_handler("^Engine", function(name) return name, os.getenv("URL") end)
      custom_see_handler("^Bad", function(name) return name, "javascript:alert(1)" end)`,
  });
  expect(urls).toEqual([null, null, null]);
  expect(diagnostics).toMatchObject([
    { code: "config-ignored", line: 1 },
    { code: "broken-reference", line: 5 },
  ]);
});

test("Moonwave's @external gives a name its address in the whole project", async () => {
  const { item } = await load({
    "Pump.luau": `--[=[\n@class Pump\n@external Promise https://promise.test/api\n]=]
      local Pump = {}
      --[=[\nGives a [Promise].\n@return Promise\n]=]
      function Pump.drain() end
      return Pump`,
  });
  expect(item("Pump.drain").summary).toContain("(https://promise.test/api)");
  expect(item("Pump.drain").signatures[0].returns[0][0].type.tree.url).toBe("https://promise.test/api");
});

const NEOVIM = "https://neovim.io/doc/user/helptag/?tag=";
const ROBLOX = "https://create.roblox.com/docs/reference/engine/";
const OPENRESTY = "https://github.com/openresty/lua-nginx-module#";

test.each([
  [
    "neovim",
    "vim.print(1)",
    {
      "vim.api.nvim_open_win": `${NEOVIM}nvim_open_win()`,
      "vim.fn.expand": `${NEOVIM}expand()`,
      "vim.bo.filetype": `${NEOVIM}'filetype'`,
      "vim.keymap.set": `${NEOVIM}vim.keymap.set()`,
      "vim.fs": `${NEOVIM}vim.fs`,
      "vim.lsp.Client": `${NEOVIM}vim.lsp.Client`,
      "vim.uv.spawn": `${NEOVIM}uv.spawn()`,
      "vim.g.mine": null,
    },
  ],
  [
    "roblox",
    'game:GetService("Players")',
    {
      "Instance:Destroy": `${ROBLOX}classes/Instance#Destroy`,
      "Instance.new": `${ROBLOX}datatypes/Instance#new`,
      CFrame: `${ROBLOX}datatypes/CFrame`,
      "Enum.KeyCode": `${ROBLOX}enums/KeyCode`,
      "task.wait": `${ROBLOX}libraries/task#wait`,
    },
  ],
  [
    "love",
    "love.graphics.clear()",
    {
      "love.graphics.draw": "https://love2d.org/wiki/love.graphics.draw",
      "love.World": "https://love2d.org/wiki/World",
      "Quad:getViewport": "https://love2d.org/wiki/Quad:getViewport",
    },
  ],
  ["defold", 'msg.post(".", "go")', { "go.animate": "https://defold.com/ref/stable/go-lua/#go.animate" }],
  [
    "openresty",
    "ngx.say(1)",
    {
      "ngx.req.get_headers": `${OPENRESTY}ngxreqget_headers`,
      "ngx.var.uri": `${OPENRESTY}ngxvarvariable`,
      "ngx.shared.dogs:incr": `${OPENRESTY}ngxshareddictincr`,
      "ngx.HTTP_OK": `${OPENRESTY}http-status-constants`,
    },
  ],
])("a project for %s links to its manual", async (name, code, expected) => {
  const { urls, codes, host } = await seen(Object.keys(expected), {}, {}, code);
  expect([host, urls, codes]).toEqual([name, Object.values(expected), []]);
});

test("a library that adapts to a host in one of its many files is not for that host", async () => {
  const others = Object.fromEntries([..."abcdefghijk"].map((name) => [`${name}.lua`, inModule("M.x = 1")]));
  const { host, urls } = await seen(["ngx.say", "CFrame"], others, {}, "if ngx then ngx.say(1) end");
  expect([host, urls]).toEqual([undefined, [null, null]]);
});

test("a project's own module wins over the host's of the same name", async () => {
  const { urls, codes } = await seen(["camera.shake"], { "game.project": "", "camera.lua": inModule("M.zoom = 1") });
  expect([urls, codes]).toEqual([[null], ["broken-reference"]]);
});

test("help tags lead to Neovim's manual only when they are spelt like its own", async () => {
  const { item } = await load(
    inModule("--- See |vim.notify()|, |'wrap'| and |other-plugin|.\nfunction M.f() vim.print() end"),
  );
  expect(item("m.f").summary.match(/https:\S+/g)).toEqual([`${NEOVIM}vim.notify()`, `${NEOVIM}'wrap'`]);
});
