import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { workflowText } from "../../src/cli/pages-workflow.ts";
import { loadProject } from "../../src/load-project.ts";
import { git, repositoryWith } from "../support/git.ts";
import { folderWith } from "../support/project.ts";

function worktreeOfTrunk() {
  const [first, second] = [repositoryWith({ "v1.0.0": { "m.lua": "return {}" } }), join(folderWith(), "second")];
  git(first, "branch", "--move", "trunk");
  git(first, "remote", "add", "origin", "git@github.com:me/kit.git");
  git(first, "worktree", "add", "-b", "feature", second);
  return second;
}

test("in a worktree, the Pages workflow names the repository's main branch", () => {
  const folder = worktreeOfTrunk();
  const branches = () => parse(workflowText(folder, folder, join(folder, "site"), false)).on.push.branches;
  expect(branches()).toEqual(["trunk"]);
  git(folder, "symbolic-ref", "refs/remotes/origin/HEAD", "refs/remotes/origin/stable");
  expect(branches()).toEqual(["stable"]);
});

test("in a worktree, source links lead to the repository's origin and the worktree's branch", async () => {
  const { repository } = await loadProject({ root: worktreeOfTrunk() });
  expect(repository.files).toBe("https://github.com/me/kit/blob/feature/");
});
