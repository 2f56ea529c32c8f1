import type { LuaVersion } from "../model/lua-version.ts";

/** Names, each with the versions that have it where that is not all of them: `2-` is 5.2 on, `1-2` is 5.1 and 5.2. */
const LIBRARIES: Record<string, string> = {
  "": "_G _VERSION assert collectgarbage dofile error getfenv:1-1 getmetatable ipairs load loadfile loadstring:1-1 module:1-1 next pairs pcall print rawequal rawget rawlen:2- rawset require select setfenv:1-1 setmetatable tonumber tostring type unpack:1-1 warn:4- xpcall",
  coroutine: "close:4- create isyieldable:3- resume running status wrap yield",
  package: "config:2- cpath loaded loaders:1-1 loadlib path preload searchers:2- searchpath:2- seeall:1-1",
  string: "byte char dump find format gmatch gsub len lower match pack:3- packsize:3- rep reverse sub unpack:3- upper",
  utf8: "char:3- charpattern:3- codepoint:3- codes:3- len:3- offset:3-",
  table: "concat create:5- insert maxn:1-1 move:3- pack:2- remove sort unpack:2-",
  math: "abs acos asin atan atan2:1-2 ceil cos cosh:1-2 deg exp floor fmod frexp:1-2 huge ldexp:1-2 log log10:1-1 max maxinteger:3- min mininteger:3- modf pi pow:1-2 rad random randomseed sin sinh:1-2 sqrt tan tanh:1-2 tointeger:3- type:3- ult:3-",
  io: "close flush input lines open output popen read stderr stdin stdout tmpfile type write",
  file: "close flush lines read seek setvbuf write",
  os: "clock date difftime execute exit getenv remove rename setlocale time tmpname",
  debug:
    "debug getfenv:1-1 gethook getinfo getlocal getmetatable getregistry getupvalue getuservalue:2- setfenv:1-1 sethook setlocal setmetatable setupvalue setuservalue:2- traceback upvalueid:2- upvaluejoin:2-",
};

const minorVersions = new Map(
  Object.entries(LIBRARIES).flatMap(([library, names]) =>
    names.split(" ").map((entry) => {
      const [name, first = "1", last = ""] = entry.split(/[:-]/);
      return [library ? `${library}.${name}` : (name ?? ""), [Number(first), Number(last || 5)]] as const;
    }),
  ),
);

/** The manual's page for a name of the standard library, in the project's version or the nearest that has it. */
export function manualUrl(name: string, version: LuaVersion): string | undefined {
  const dotted = name.replace(":", ".");
  const isLibrary = dotted !== "" && Object.hasOwn(LIBRARIES, dotted);
  // A library has no anchor that is the same in every manual, so its first entry stands for it.
  const entry = isLibrary
    ? [...minorVersions].find(
        ([each, [first]]) => each.startsWith(`${dotted}.`) && (first === 1 || dotted === "utf8"),
      )?.[0]
    : dotted;
  const range = minorVersions.get(entry ?? "");
  if (!entry || !range) return undefined;
  const library = entry.includes(".") ? entry.split(".")[0] : undefined;
  if (version === "luau" && !/^(?:io|file|package)$/.test(library ?? ""))
    return `https://luau.org/library/#${library ? `${library}-library` : "global-functions"}`;
  const wanted = version.startsWith("5.") ? Number(version[2]) : 1;
  const minor = Math.min(Math.max(wanted, range[0]), range[1]);
  return `https://www.lua.org/manual/5.${minor}/manual.html#pdf-${entry.replace(/^file\./, "file:")}`;
}
