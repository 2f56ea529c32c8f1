const STANDARD_FUNCTIONS =
  "assert collectgarbage dofile error getmetatable ipairs load loadfile next pairs pcall print rawequal rawget rawlen " +
  "rawset require select setmetatable tonumber tostring type warn xpcall";

export const STANDARD_LIBRARIES = "_G coroutine debug io math os package string table utf8".split(" ");
export const STANDARD_NAMES = [...STANDARD_LIBRARIES, "_ENV", "_VERSION", ...STANDARD_FUNCTIONS.split(" ")];
export const LUA_51_NAMES = "unpack loadstring setfenv getfenv module".split(" ");

const OF_ANY_VERSION = new Set([...STANDARD_NAMES, ...LUA_51_NAMES]);

export function isStandardGlobal(name: string): boolean {
  return OF_ANY_VERSION.has(name);
}
