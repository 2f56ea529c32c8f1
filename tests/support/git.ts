import { execFileSync } from "node:child_process";
import { folderWith, write } from "./project.ts";

const SETTINGS = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false", "tag.gpgsign=false"];

export function git(folder, ...args) {
  const settings = SETTINGS.flatMap((setting) => ["-c", setting]);
  return execFileSync("git", [...settings, ...args], { cwd: folder, encoding: "utf8", stdio: "pipe" });
}

/** A repository with a commit for each tag, holding just that tag's files. `today` is then written over the last. */
export function repositoryWith(releases, today = {}) {
  const folder = folderWith();
  git(folder, "init");
  for (const [tag, files] of Object.entries(releases)) {
    git(folder, "rm", "-r", "--ignore-unmatch", ".");
    git(write(folder, files), "add", ".");
    git(folder, "commit", "--allow-empty", "-m", tag);
    git(folder, "tag", "-a", tag, "-m", tag);
  }
  return write(folder, today);
}
