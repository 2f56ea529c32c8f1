import type { Manual } from "./manual.ts";

/** LDoc lets any project refer to LuaFileSystem and LPeg. */
export const commonLibraries: Manual = {
  url(name) {
    const [, library, member] = /^(lfs|lpeg)(?:\.(?!(?:lua|so|dll|c)$)(\w+))?$/.exec(name) ?? [];
    if (library === "lpeg") return "https://www.inf.puc-rio.br/~roberto/lpeg/";
    return library && `https://lunarmodules.github.io/luafilesystem/manual.html#${member ?? "reference"}`;
  },
};
