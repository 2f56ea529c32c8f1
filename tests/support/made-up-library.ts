// Small libraries as data: ways to write one in Lua, to change it, and to call all of it.
import * as fc from "fast-check";

/** Each parameter has a type of its own, so that one in another's place fails. */
const PARAMS = {
  count: { type: "number", value: "2", use: (name) => `${name} + 1` },
  text: { type: "string", value: '"t"', use: (name) => `${name}:upper()` },
  list: { type: "table", value: "{ { x = 1 } }", use: (name) => `${name}[1].x` },
  callback: { type: "function", value: "os.clock", use: (name) => `${name}()` },
};

const REQUIRED = {
  used: (_, use) => `r = ${use}`,
  asserted: (name, use) => `assert(${name}, "missing") r = ${use}`,
  guarded: (name, use) => `if not ${name} then error("missing") end r = ${use}`,
  typeGuard: (name, use, { type }) => `if type(${name}) ~= "${type}" then error("wrong") end r = ${use}`,
  typeAssert: (name, use, { type }) => `assert(type(${name}) == "${type}") r = ${use}`,
  raisesInElse: (name, use) => `if ${name} ~= nil then r = ${use} else error("missing") end`,
  reported: (name, use) => `if ${name} == nil then return nil, "missing" end r = ${use}`,
  checker: (name, use) => `check(${name}) r = ${use}`,
  inLoop: (_, use) => `for _ = 1, 2 do r = ${use} end`,
};
const OPTIONAL = {
  fallback: (name, use, { value }) => `${name} = ${name} or ${value} r = ${use}`,
  filledIn: (name, use, { value }) => `if ${name} == nil then ${name} = ${value} end r = ${use}`,
  branch: (name, use) => `if ${name} then r = ${use} end`,
  shortCircuit: (name, use) => `r = ${name} and ${use} or r`,
  checkedIfGiven: (name, use, { type }) =>
    `assert(${name} == nil or type(${name}) == "${type}") r = ${name} and ${use} or r`,
  earlyReturn: (name, use) => `if not ${name} then return r end r = ${use}`,
};
const CHECKER = 'local function check(value) if value == nil then error("missing") end end';

const COMMENTS = {
  none: () => "",
  plain: ({ key }) => `-- Does ${key}.\n`,
  ldoc: ({ key, params = [] }) =>
    `--- Does ${key}.\n${params.map(({ name }) => `-- @param ${name} a value\n`).join("")}`,
  luacats: ({ key, params = [] }) =>
    `---Does ${key}.\n${params.map(({ name, role, way }) => `---@param ${name}${way in OPTIONAL ? "?" : ""} ${PARAMS[role].type}\n`).join("")}`,
};

/** Required parameters are handled first, so that an early return excuses none. */
function functionText({ params, takesSelf, givesResult }, head = "function", isColon = false) {
  const names = [...(takesSelf && !isColon ? ["self"] : []), ...params.map(({ name }) => name)];
  const rank = ({ way }) => (way in REQUIRED ? 0 : way === "earlyReturn" ? 2 : 1);
  const steps = params
    .toSorted((left, right) => rank(left) - rank(right))
    .map(({ name, role, way }) => (REQUIRED[way] ?? OPTIONAL[way])(name, PARAMS[role].use(name), PARAMS[role]));
  const body = ["local r = 1", ...steps, "return r"].join("\n  ");
  return `${head}(${names.join(", ")})\n  ${givesResult ? body : body.replace(/return (?:r|nil, "missing")/g, "return")}\nend`;
}

const lines = (members, line) => members.map(line).join("\n");
const valueText = (member) => member.constant ?? functionText(member);

function declared(table, members, comment) {
  return lines(members, (member) => {
    if (member.constant) return `${comment(member)}${table}.${member.key} = ${member.constant}`;
    const head = `function ${table}${member.takesSelf ? ":" : "."}${member.key}`;
    return comment(member) + functionText(member, head, true);
  });
}

/** Ways to write the module `name`. Each gives the same paths, and may add a file that callers do not load. */
const MODULE_IDIOMS = {
  declared: (members, comment) => ({ code: `local M = {}\n${declared("M", members, comment)}\nreturn M` }),
  assigned: (members, comment) => ({
    code: `local M = {}\n${lines(members, (each) => `${comment(each)}M.${each.key} = ${valueText(each)}`)}\nreturn M`,
  }),
  constructor: (members, comment) => ({
    code: `return {\n${lines(members, (each) => `${comment(each)}${each.key} = ${valueText(each)},`)}\n}`,
  }),
  locals: (members, comment) => ({
    code: `${lines(members, (each) => `${comment(each)}local own_${each.key} = ${valueText(each)}`)}
return { ${members.map(({ key }) => `${key} = own_${key}`).join(", ")} }`,
  }),
  environment: (members, comment) => ({
    code: `module(..., package.seeall)\n${lines(members, (each) => `${comment(each)}${each.key} = ${valueText(each)}`)}`,
  }),
  behindIndex: (members, comment) => ({
    code: `local M = {}\n${declared("M", members, comment)}\nreturn setmetatable({}, { __index = M })`,
  }),
  copied: (members, comment) => ({
    code: `local own = {}\n${declared("own", members, comment)}
local M = {}\nfor key, value in pairs(own) do M[key] = value end\nreturn M`,
  }),
  reexported: (members, comment, name) => ({
    code: `local inner = require("${name}.internal")\nlocal M = {}\n${lines(members, ({ key }) => `M.${key} = inner.${key}`)}\nreturn M`,
    inner: `local M = {}\n${declared("M", members, comment)}\nreturn M`,
  }),
  inherited: (members, comment, name) => ({
    code: `local M = setmetatable({}, { __index = require("${name}.internal") })
${declared("M", members.slice(0, 1), comment)}\nreturn M`,
    inner: `local Base = {}\n${declared("Base", members.slice(1), comment)}\nreturn Base`,
  }),
};

/** Ways to write a class whose objects `new` makes. */
const CLASS_IDIOMS = {
  ownIndex: (methods, comment) => `local Box = {}\nBox.__index = Box\n${declared("Box", methods, comment)}
function Box.new() return setmetatable({}, Box) end\nreturn Box`,
  metatable: (
    methods,
    comment,
  ) => `local Crate = {}\nlocal meta = { __index = Crate }\n${declared("Crate", methods, comment)}
function Crate.new() return setmetatable({}, meta) end\nreturn Crate`,
  annotated: (
    methods,
    comment,
  ) => `---@class Box\nlocal Box = {}\nBox.__index = Box\n${declared("Box", methods, comment)}
function Box.new() return setmetatable({}, Box) end\nreturn Box`,
  withParent: (
    methods,
    comment,
  ) => `local Base = {}\nBase.__index = Base\n${declared("Base", methods.slice(1), comment)}
local Box = setmetatable({}, Base)\nBox.__index = Box\n${declared("Box", methods.slice(0, 1), comment)}
function Box.new() return setmetatable({}, Box) end\nreturn Box`,
};

export function filesOf({ kit, box, globals, moduleIdiom, classIdiom, comments }) {
  const comment = COMMENTS[comments];
  const { code, inner } = MODULE_IDIOMS[moduleIdiom](kit, comment, "kit");
  const sources = {
    "kit/init": code,
    "kit/box": CLASS_IDIOMS[classIdiom](box, comment),
    "kit/globals": `${lines(globals, (each) => `${comment(each)}${each.key} = ${valueText(each)}`)}\nreturn { ready = true }`,
    ...(inner && { "kit/internal": inner }),
  };
  const files = Object.entries(sources).map(([name, text]) => [`lua/${name}.lua`, `${CHECKER}\n${text}\n`]);
  // A parent's module is public by default, and then to remove its file would be breaking.
  return { ...Object.fromEntries(files), "moonbook.toml": 'internal = ["kit.internal"]' };
}

/** An expression for each way in which a caller may use the library. None gives nil. */
export function usesOf({ kit, box, globals }) {
  const holders = [
    ['require("kit")', kit],
    ['require("kit.box").new()', box],
    ['require("kit.globals") and _G', globals],
  ];
  return holders.flatMap(([holder, members]) =>
    members.flatMap(({ key, constant, params, takesSelf }) => {
      if (constant) return `(${holder}).${key} + 1`;
      const argumentsWithout = (isLeftOut) => params.map((each) => (isLeftOut(each) ? "nil" : PARAMS[each.role].value));
      const optional = params.filter(({ way }) => way in OPTIONAL);
      const lists = [[], optional, ...optional.map((each) => [each])].map((out) =>
        argumentsWithout((each) => out.includes(each)),
      );
      return lists.map((list) => `(${holder})${takesSelf ? ":" : "."}${key}(${list.join(", ")})`);
    }),
  );
}

const keyOf = (table) => fc.constantFrom(...Object.keys(table));
const way = keyOf({ ...REQUIRED, ...OPTIONAL });
const params = fc
  .uniqueArray(fc.record({ role: keyOf(PARAMS), way }), { selector: ({ role }) => role, maxLength: 3 })
  .map((all) => all.map((each) => ({ ...each, name: each.role })));
const functionsCalled = (keys, takesSelf) =>
  fc.tuple(...keys.map((key) => params.map((each) => ({ key, params: each, takesSelf, givesResult: true }))));
const looks = { moduleIdiom: keyOf(MODULE_IDIOMS), classIdiom: keyOf(CLASS_IDIOMS), comments: keyOf(COMMENTS) };

export const libraries = fc.record({
  kit: functionsCalled(["trim", "split", "join"], false).map((all) => [...all, { key: "LIMIT", constant: "5" }]),
  box: functionsCalled(["open", "fill", "close"], true),
  globals: functionsCalled(["greet"], false),
  ...looks,
});

/** Changes that keep every path. */
export const rewrites = fc.record(looks, { requiredKeys: [] });

const hasRequired = (member) => member.params.some(({ way }) => way in REQUIRED);
const withFirstParam = (member, change) => member.params.map((each, at) => (at === 0 ? { ...each, ...change } : each));

/** Each gives what stands in a function's place afterwards. */
const EDITS = {
  remove: () => [],
  rename: (member) => ({ ...member, key: `${member.key}_now` }),
  add: (member) => [member, { ...member, key: `${member.key}_too` }],
  makeConstant: ({ key }) => ({ key, constant: "1" }),
  dropResult: (member) => ({ ...member, givesResult: false }),
  toggleColon: (member) => (hasRequired(member) ? { ...member, takesSelf: !member.takesSelf } : member),
  addParam: (member, way) => {
    const role = Object.keys(PARAMS).find((each) => member.params.every((param) => param.role !== each));
    return { ...member, params: [...member.params, { role, name: role, way }] };
  },
  dropLastParam: (member) => ({ ...member, params: member.params.slice(0, -1) }),
  dropFirstParam: (member) => ({ ...member, params: member.params.slice(member.params[1]?.way in REQUIRED ? 1 : 0) }),
  reverseParams: (member) => ({ ...member, params: member.params.toReversed() }),
  renameParam: (member) => ({ ...member, params: withFirstParam(member, { name: "renamed" }) }),
  handleOtherwise: (member, way) => ({ ...member, params: withFirstParam(member, { way }) }),
};

export const edits = fc.record({
  edit: fc.oneof(keyOf({ ...EDITS, moveToGlobals: 0 }), fc.constantFrom("addParam", "handleOtherwise")),
  holder: fc.constantFrom("kit", "box", "globals"),
  position: fc.nat(3),
  way,
});

export function edited(library, { edit, holder, position, way }) {
  const member = library[holder][position % library[holder].length];
  const replacedBy = (others) => ({
    ...library,
    [holder]: library[holder].flatMap((each) => (each === member ? others : each)),
  });
  if (member.constant)
    return replacedBy(
      edit === "add" ? { ...member, constant: "6" } : edit === "rename" ? { ...member, constant: "true" } : [],
    );
  if (edit !== "moveToGlobals") return replacedBy(EDITS[edit](member, way));
  const [rest, target] = [replacedBy([]), holder === "globals" ? "kit" : "globals"];
  return { ...rest, [target]: [...rest[target], member] };
}
