export { default } from "../integrations/moonbook/index.ts";
export {
  collections,
  guidesLoader,
  modulesLoader,
  pagesLoader,
  tutorialsLoader,
} from "../integrations/moonbook/loaders.ts";
export type {
  UserCommentBlock as CommentBlock,
  UserDialect as Dialect,
  UserReadContext as ReadContext,
} from "./dialects/deprecated-outline.ts";
export type { Entry, ItemEntry, Match, ModuleEntry, SectionEntry } from "./dialects/dialect.ts";
export { parseType } from "./dialects/types/parse.ts";
export { loadProject, type Options } from "./load-project.ts";
export type { Item, Module, Signature, Value } from "./model/api.ts";
export { createValue } from "./model/create.ts";
export type { Diagnostic } from "./model/diagnostic.ts";
export { type Guide, type Project, projectSchema } from "./model/project.ts";
export type { Lesson, Step, Tutorial } from "./model/tutorial.ts";
export type { Type, TypeNode } from "./model/type.ts";
export type { PageView } from "./site/view.ts";
export { createTutorial } from "./tutorials/lesson.ts";
export { lessonMarkdown as tutorialMarkdown } from "./tutorials/markdown.ts";
