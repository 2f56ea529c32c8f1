/** The words of `test_popsLast` or `":pop() takes the last"`, in lower case and with a blank between them. */
export function wordsOf(name: string): string {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? []).join(" ").toLowerCase();
}

/** The rules that go by how a test spells its names. Each is for something that its syntax cannot tell. */
export const spelling = {
  group: /^(?:describe|context|insulate|expose|group|suite)$/i,
  test: /^(?:it|test|spec|specify|case|should)$/i,
  beforeEach: /^(?:before(?:_?each)?|set_?up)$/i,
  /** busted's `setup` runs once, unlike the method that LuaUnit has by that name. */
  beforeAll: /^(?:(?:lazy_|strict_)?setup|before_?all)$/,
  /** What is not run, or runs after the test. */
  neverBefore:
    /^(?:pending|skip|todo|xit|xdescribe|\w+(?:SKIP|FIXME)|finally|after(?:_?(?:each|all))?|\w*tear_?down)$/i,
  /** In the words of a test's title. */
  expectsFailure: /\b(?:fail(?:s|ed|ing|ures?)?|errors?|throws?|raises?|invalid|illegal|malformed|bad|wrong)\b/,
  errorVariable: /^(?:err|error|errmsg|errMsg|errstr|err_\w+)\d*$/,
  catchesErrors: /^x?pcall$/,
  makesMock: /^(?:spy|stub|mock|jest)$/i,
  /** In the words of a function whose result is used, but which is likely to change its arguments too. */
  changesArguments:
    /^(?:i?(?:add|remove|insert)|push|pop|put|set|unset|append|prepend|extend|update|delete|del|clear|reset|sort|reverse|shuffle|move|shift|unshift|splice|chop|swap|transform|enqueue|dequeue|read|write|seek|next|step|tick|advance|consume|feed|send|receive|emit|fire|dispatch|open|close|start|stop|resume|cancel|destroy|toggle|incr|increment|decr|decrement|register|give|rawset|setmetatable)\b/,
  /** In the words of a function that changes the state of its module. */
  changesModule: /^(?:setup|config|configure|init|register|use|import|define|enable|disable)\b/,
  /** In the words of a function that may do harm, or give something else, apart from the test that prepares its files. */
  touchesSystem:
    /^(?:rm(?:dir|tree| \w+)?|unlink|exec(?:ute\w*)?|popen|system|te?mp ?(?:name|file|dir)|(?:remove|delete|move|write) ?(?:file|dir|tree|path)s?)$/,
  privateMember: /[\w)\]][.:]_(?![A-Z]{2})\w/,
};
