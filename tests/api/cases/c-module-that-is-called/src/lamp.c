static int call(lua_State *L) { const char *room = luaL_checkstring(L, 2); return 0; }

int luaopen_lamp(lua_State *L) {
  lua_newtable(L);
  lua_newtable(L);
  lua_pushcfunction(L, call);
  lua_setfield(L, -2, "__call");
  lua_setmetatable(L, -2);
  return 1;
}
