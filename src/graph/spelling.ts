/** The rules that go by how the code spells a name. Each is for something that values cannot tell. */
export const spelling = {
  /** A function from a class library. */
  makesClass: /^(?:class|(?:new|make|create|define)_?class|middleclass|extends?|subclass|derive|inherit)$/i,
  /** Such a function that is called on the parent, as in `Base:extend()`. */
  extendsClass: /^(?:extends?|subclass|derive|inherit)$/i,
  /** The library itself, as in `Class:extend()`, which is no parent. */
  classLibrary: /class$/i,
  /** A function from outside the project that gives a function like the one that it is given. */
  wrapsFunction: /wrap|memo|^(?:async|void|once|protect)$|debounce|throttle/i,
  /** A function that makes another known under a name. */
  registers: /^register|create_user_command$/i,
  /** A field of a class that holds its methods. */
  prototypeField: /^(?:prototype|__index|__base|static)$/,
  /** The method that a class library calls with a constructor's arguments, the likeliest first. */
  initializers: ["__init", "_init", "initialize", "init", "constructor", "ctor", "new"],
  /** A field that holds a class only so that callers can make its objects. */
  constructorField: /^(?:new|create)$/,
  /** The first parameter of a function that is called with a colon. In a class, it may be an unused one. */
  self: /^self$/,
  selfInClass: /^(?:self|this|_|_self)$/,
  /** What code calls a table when it gives it no name of its own. */
  anyTable:
    /^(?:_?\w?|mod(?:ule)?|exports?|lib|api|self|this|result|ret|obj(?:ect)?|instance|_?mt|meta(?:table)?|methods|proto|_(?:class|base)_\d+)$/i,
  /** A field that exports a class's methods or metatable, and the end of such a table's variable. */
  methodsField: /^(?:methods|mt|metatable)$/,
  classPartSuffix: /_(?:methods|mt|metatable)$/,
  metatableSuffix: /_?(?:mt|meta(?:table)?|metat)$/i,
  /** Machinery, or not meant for callers; but not `_VERSION` and its like, nor `__call`. */
  privateName: /^_(?![A-Z]{2,}$|_call$)/,
  metamethod: /^__[a-z][a-z_]*$/,
  /** What Lua, Luau or a class library calls. Any other name with two underscores is machinery. */
  hook: /^__(?:index|newindex|call|tostring|concat|len|eq|lt|le|unm|add|sub|mul|i?div|mod|pow|b(?:and|or|xor|not)|sh[lr]|i?pairs|iter|close|gc|init|new)$/,
};
