import type { LuaVersion } from "../model/lua-version.ts";
import { wordsOf } from "./manuals/manual.ts";

/** Each library's names. The digits after a name are the versions whose manual has it: `23` is 5.2 and 5.3. */
const LUA: Record<string, string> = {
  "": `_G _VERSION assert collectgarbage dofile error getfenv:1 getmetatable ipairs load loadfile loadstring:1 module:1
    next pairs pcall print rawequal rawget rawlen:2345 rawset require select setfenv:1 setmetatable tonumber tostring
    type unpack:1 warn:45 xpcall`,
  bit32: "arshift:2 band:2 bnot:2 bor:2 btest:2 bxor:2 extract:2 lrotate:2 lshift:2 replace:2 rrotate:2 rshift:2",
  coroutine: "create close:45 isyieldable:345 resume running status wrap yield",
  debug: `debug getfenv:1 gethook getinfo getlocal getmetatable getregistry getupvalue getuservalue:2345 setfenv:1
    sethook setlocal setmetatable setupvalue setuservalue:2345 traceback upvalueid:2345 upvaluejoin:2345`,
  file: "close flush lines read seek setvbuf write",
  io: "close flush input lines open output popen read stderr stdin stdout tmpfile type write",
  math: `abs acos asin atan atan2:12 ceil cos cosh:12 deg exp floor fmod frexp:125 huge ldexp:125 log log10:1 max
    maxinteger:345 min mininteger:345 modf pi pow:12 rad random randomseed sin sinh:12 sqrt tan tanh:12 tointeger:345
    type:345 ult:345`,
  os: "clock date difftime execute exit getenv remove rename setlocale time tmpname",
  package: "cpath config:2345 loaded loaders:1 loadlib path preload searchers:2345 searchpath:2345 seeall:1",
  string:
    "byte char dump find format gmatch gsub len lower match pack:345 packsize:345 rep reverse sub unpack:345 upper",
  table: "concat create:5 insert maxn:1 move:345 pack:2345 remove sort unpack:2345",
  utf8: "char:345 charpattern:345 codepoint:345 codes:345 len:345 offset:345",
};

const LUAU: Record<string, string> = {
  "": `assert error gcinfo getfenv getmetatable ipairs newproxy next pairs pcall print rawequal rawget rawlen rawset
    select setfenv setmetatable tonumber tostring type typeof unpack xpcall`,
  bit32: "arshift band bnot bor btest bxor byteswap countlz countrz extract lrotate lshift replace rrotate rshift",
  buffer: `copy create fill fromstring len readbits readf32 readf64 readi16 readi32 readi8 readstring readu16 readu32
    readu8 tostring writebits writef32 writef64 writei16 writei32 writei8 writestring writeu16 writeu32 writeu8`,
  coroutine: "close create isyieldable resume running status wrap yield",
  debug: "info traceback",
  math: `abs acos asin atan atan2 ceil clamp cos cosh deg e exp floor fmod frexp huge isfinite isinf isnan ldexp lerp
    log log10 map max min modf nan noise phi pi pow rad random randomseed round sign sin sinh sqrt sqrt2 tan tanh tau`,
  os: "clock date difftime time",
  string: "byte char find format gmatch gsub len lower match pack packsize rep reverse split sub unpack upper",
  table:
    "clear clone concat create find foreach foreachi freeze getn insert isfrozen maxn move pack remove sort unpack",
  utf8: "char charpattern codepoint codes len offset",
  vector: "abs angle ceil clamp create cross dot floor magnitude max min normalize one sign zero",
};

/** What LuaJIT adds to Lua 5.1. */
const LUAJIT: Record<string, string> = {
  bit: "arshift band bnot bor bswap bxor lshift rol ror rshift tobit tohex",
  ffi: "C abi alignof arch cast cdef copy errno fill gc istype load metatype new offsetof os sizeof string typeof",
  jit: "arch flush off on opt os status version version_num",
  string: "buffer",
  table: "clear new",
};

/** Names that Lua 5.1 keeps from 5.0. Its manual has them only in its list of changes. */
const FROM_LUA_5_0 = wordsOf("gcinfo math.mod string.gfind table.foreach table.foreachi table.getn table.setn");
/** Names that an interpreter has, and its manual lacks. */
const UNDOCUMENTED = wordsOf("newproxy debug.setcstacklimit jit.attach jit.security ffi.typeinfo");
/** Libraries whose names are common words too. Only their members get links. */
const COMMON_WORDS = wordsOf("bit buffer vector");

/** The full names in a table of libraries, each with its digits. A library has those of its first name. */
function namesOf(libraries: Record<string, string>): Map<string, { entry: string; minors: string }> {
  const names = new Map<string, { entry: string; minors: string }>();
  for (const [library, list] of Object.entries(libraries)) {
    for (const word of wordsOf(list)) {
      const [name = "", minors = "12345"] = word.split(":");
      const entry = library ? `${library}.${name}` : name;
      names.set(entry, { entry, minors });
      // A library has no anchor that is the same in every manual, so its first entry stands for it.
      if (library && !names.has(library) && !COMMON_WORDS.has(library)) names.set(library, { entry, minors });
    }
  }
  return names;
}

const [luaNames, luauNames, luajitNames] = [namesOf(LUA), namesOf(LUAU), namesOf(LUAJIT)];

function luaUrl(name: string, wantedMinor: number): string | undefined {
  if (FROM_LUA_5_0.has(name)) return "https://www.lua.org/manual/5.1/manual.html#7.2";
  const { entry, minors = "" } = luaNames.get(name) ?? {};
  const distance = (minor: string) => Math.abs(Number(minor) - wantedMinor);
  const [nearest] = [...minors].sort((left, right) => distance(left) - distance(right));
  return entry && `https://www.lua.org/manual/5.${nearest}/manual.html#pdf-${entry.replace(/^file\./, "file:")}`;
}

function luauUrl(name: string): string | undefined {
  const [library, member] = luauNames.get(name)?.entry.split(".") ?? [];
  return library && `https://luau.org/library/#${member ? `${library}-library` : "global-functions"}`;
}

function luajitUrl(name: string): string | undefined {
  if (!luajitNames.has(name) || name === "string" || name === "table") return undefined;
  const [library, member] = name.split(".");
  if (library === "bit") return "https://bitop.luajit.org/api.html";
  if (library === "string") return "https://luajit.org/ext_buffer.html";
  const page = { ffi: "ext_ffi_api", jit: "ext_jit" }[`${library}`] ?? "extensions";
  const anchor = member ? `#${library}_${member.replace(/^(?:on|off)$/, "onoff")}` : "";
  return `https://luajit.org/${page}.html${anchor}`;
}

/** The manual's page for a name of the standard library, in the project's version or the nearest that has it. */
export function manualUrl(name: string, version: LuaVersion): string | undefined {
  const dotted = name.replace(":", ".");
  if (version === "luau") return luauUrl(dotted) ?? luaUrl(dotted, 1);
  if (version === "luajit") return luajitUrl(dotted) ?? luaUrl(dotted, 1);
  return luaUrl(dotted, Number(version.slice("5.".length)));
}

/** Whether Lua or LuaJIT has a name, though the project's version may have no page for it. */
export function isStandardName(name: string): boolean {
  return UNDOCUMENTED.has(name) || luaNames.has(name) || luajitNames.has(name);
}
