export const luaVersions = ["5.1", "5.2", "5.3", "5.4", "5.5", "luajit", "luau"] as const;
export type LuaVersion = (typeof luaVersions)[number];

export function asLuaVersion(text: string | undefined): LuaVersion | undefined {
  return luaVersions.find((version) => version === text);
}
