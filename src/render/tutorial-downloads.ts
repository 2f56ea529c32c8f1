import { disk } from "../files/disk.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { publishedBytes } from "../files/svg.ts";
import type { Tutorial } from "../model/tutorial.ts";
import type { FileSet } from "../output/publish.ts";
import { archiveOf, luaFilesOf } from "../tutorials/parts.ts";
import { zip } from "../tutorials/zip.ts";

/** A tutorial's finished files, one by one and as an archive. */
export function tutorialDownloads(tutorial: Tutorial, files: ProjectFiles): FileSet {
  const lua = luaFilesOf(tutorial);
  const assets = (tutorial.supplied?.files ?? []).flatMap(({ file, fileName, download, code }) =>
    download && code === undefined ? { path: files.absolute(file), fileName, download } : [],
  );
  const set: FileSet = new Map();
  for (const { download, code } of lua) set.set(download, () => code);
  for (const { download, path } of assets) set.set(download, () => publishedBytes(path));
  const archive = archiveOf(tutorial);
  if (archive) {
    set.set(archive.url, () =>
      zip([
        ...lua.map(({ fileName, code }): [string, string] => [fileName, code]),
        ...assets.map(({ fileName, path }): [string, Buffer] => [fileName, disk.bytes(path)]),
      ]),
    );
  }
  return set;
}
