/** The programs that run Lua with an API of their own, and whose manuals moonbook can link to. */
export const hosts = ["neovim", "roblox", "love", "defold", "openresty"] as const;
export type Host = (typeof hosts)[number];
