static int named(lua_State *L) { const char *room = luaL_checkstring(L, 1); return 0; }
static int dim(lua_State *L) { Bulb *bulb = luaL_checkudata(L, 1, "Bulb"); int level = luaL_checkinteger(L, 2); return 0; }
static int drop(lua_State *L) { return 0; }
static const luaL_Reg members[] = { {"named", named}, {"dim", dim}, {"drop", drop}, {NULL, NULL} };

int luaopen_lamp(lua_State *L) {
  luaL_newmetatable(L, "Bulb");
  luaL_setfuncs(L, members, 0);
  lua_pushvalue(L, -1);
  lua_setfield(L, -2, "__index");
  lua_newtable(L);
  return 1;
}
