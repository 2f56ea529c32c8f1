import { join } from "node:path";
import { expect, test } from "vitest";
import { penlightCopies } from "../../scripts/bench/projects.js";
import { execute, moonbook } from "../support/cli.ts";
import { plugin } from "../support/plugin.ts";
import { folderWith, read, write } from "../support/project.ts";

/** Builds the tags, then presses CTRL-] on all that Vim's own syntax file shows as a link. */
const FOLLOW_LINKS = String.raw`
set runtimepath^=. nomore noswapfile encoding=utf-8
syntax on
let [s:problems, s:links] = [[], []]
try | helptags doc | catch | call add(s:problems, v:exception) | endtry
for s:file in glob('doc/*.txt', 0, 1)
  execute 'help' fnamemodify(s:file, ':t')
  " Before Vim 9.1, the name of a language after > hides the start of code.
  syntax region helpExample start=" >[a-z0-9]\+$" start="^>[a-z0-9]\+$" end="^[^ \t]"me=e-1 end="^<"
  syntax sync fromstart
  if &textwidth != 78 && getline(3) =~ 'moonbook' | call add(s:problems, 'modeline of ' . s:file) | endif
  call cursor(1, 1)
  while search('|[^| ]\+|', 'W')
    if synIDattr(synID(line('.'), col('.') + 1, 1), 'name') == 'helpHyperTextJump'
      call add(s:links, [s:file, line('.'), col('.') + 1, matchstr(getline('.'), '[^|]\+', col('.'))])
    endif
    call search('|', 'W')
  endwhile
endfor
for [s:file, s:line, s:column, s:tag] in s:links
  execute 'help' fnamemodify(s:file, ':t')
  call cursor(s:line, s:column)
  silent! execute "normal \<C-]>"
  if stridx(getline('.'), '*' . s:tag . '*') < 0 | call add(s:problems, s:tag) | endif
endfor
call writefile([json_encode({'problems': s:problems, 'followed': len(s:links)})], 'result.json')
qall!
`;

async function followed(folder) {
  write(folder, { "follow.vim": FOLLOW_LINKS });
  await execute(
    "vim",
    ["-es", "-N", "-u", "NONE", "-i", "NONE", "--cmd", "set modeline", "-S", join(folder, "follow.vim")],
    { cwd: folder },
  );
  return JSON.parse(read(folder, "result.json"));
}

test("Vim builds the tags beside hand-written help, and follows every link", async () => {
  const folder = folderWith(plugin);
  expect((await moonbook(folder, "export", "vimdoc")).code).toBe(0);
  const { problems, followed: count } = await followed(folder);
  expect(problems).toEqual([]);
  expect(count).toBeGreaterThan(12);
});

test("Vim follows every link of Penlight's help", async () => {
  const folder = penlightCopies(folderWith(), 1);
  await moonbook(folder, "export", "vimdoc");
  const { problems, followed: count } = await followed(folder);
  expect(problems).toEqual([]);
  expect(count).toBeGreaterThan(100);
});

test("the check notices a dead link and a repeated tag", async () => {
  const folder = folderWith({ "doc/a.txt": "*a.txt* A\n\n*twice* *twice*\nSee |nowhere-at-all|.\n" });
  expect((await followed(folder)).problems).toEqual([expect.stringContaining("E154"), "nowhere-at-all"]);
});
