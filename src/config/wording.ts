/** The sentences of a tutorial, in Markdown. The `wording` option replaces any of them. */
export const defaultWording = {
  step: "Step {number}",
  file: "Create a new file called `{file}` in your project folder.",
  supplied: "Copy these files into your project folder. The code needs them, but you do not type them:",
  variable: "Create a new {scope} variable called `{name}` inside {place}:",
  variables: "Create the {scope} variables {names} inside {place}:",
  function: "Create a new {keyword} called `{name}()`:",
  innerFunction: "Create a new {keyword} called `{name}()` inside {place}:",
  method: "Create a new method called `{name}()` on `{owner}`:",
  condition: "Add the following condition {where}:",
  elseif: "Add an `elseif` branch to {place}:",
  else: "Add an `else` branch to {place}:",
  loop: "Create the following `{keyword}` loop inside {place}:",
  block: "Add the following `do` block {where}:",
  callback: "Add the following call to `{name}()`, with its callback, {where}:",
  return: "Add the following `return` statement {where}:",
  code: "Add the following code {where}:",
  finalHeading: "Final Code",
  finalInstruction: "When you are done, you should have the following code in the `{file}` file:",

  to: "to {place}",
  inside: "inside {place}",
  script: "the script",
  inFile: "`{file}`",
  inFunction: "the `{name}()` function",
  inMethod: "the `{name}()` method",
  inCallback: "the callback of `{name}()` on line {line}",
  inAnonymous: "the function on line {line}",
  inCondition: "the `{head}` block on line {line}",
  inElseif: "the `{head}` branch on line {line}",
  inElse: "the `else` branch on line {line}",
  inLoop: "the `{head}` loop on line {line}",
  inBlock: "the `do` block on line {line}",
  atLine: "{place} on line {line}",
  local: "local",
  global: "global",
  and: "and",
};

export type Wording = typeof defaultWording;

export function fill(template: string, values: Record<string, string | number>): string {
  return template.replace(/\{(\w+)\}/g, (whole, name: string) =>
    Object.hasOwn(values, name) ? String(values[name]) : whole,
  );
}
