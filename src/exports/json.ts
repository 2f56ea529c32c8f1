import type { Project } from "../model/project.ts";

export function projectJson(project: Project): string {
  return `${JSON.stringify(project)}\n`;
}
