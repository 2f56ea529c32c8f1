import { loadConfig } from "../../src/config/load.ts";
import { readProject } from "../../src/load-project.ts";
import { linkedFiles } from "../../src/render/linked-files.ts";
import { Site } from "../../src/site/site.ts";
import { folderWith, inModule } from "../support/project.ts";

const outline = (branches) =>
  branches.map(({ label, children }) => (children.length > 0 ? { [label]: outline(children) } : label));

/** A project with one module, `kiln`, and some other files; with its pages' bodies and its published files. */
export function manual(files, options = {}) {
  const kiln = inModule("--- Heats the chamber.\n-- @int degrees how hot\nfunction M.fire(degrees) end");
  const root = typeof files === "string" ? files : folderWith({ "lua/kiln.lua": kiln, ...files });
  const loaded = readProject(loadConfig({ root, run: false, cache: false, ...options }));
  const { project, config } = loaded;
  const guide = (file) => project.guides.find((each) => each.file === file);
  return {
    ...project,
    config,
    guide,
    outline: outline(project.guideTree),
    problems: project.diagnostics.map(({ code, file, line }) => `${code} ${file}:${line}`),
    published: (url) => String(linkedFiles(loaded).get(url)()),
    body(file) {
      const site = new Site(loaded, { root: "/", origin: undefined });
      return site.view(site.pages.get(guide(file).url)).body;
    },
  };
}
