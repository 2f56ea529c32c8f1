import type { Config } from "../config/options.ts";
import type { CommentBlock } from "../lua/comment-blocks.ts";
import { type Report, UserError } from "../model/diagnostic.ts";
import { pathMatcher } from "../sources/find.ts";
import { guarded, type SourceFile } from "../sources/source-file.ts";
import { clearBanners } from "./banners.ts";
import { completeEntries } from "./complete-entries.ts";
import { addDeprecatedGuesses } from "./deprecated-outline.ts";
import type { Dialect, Entry, Match, ReadContext } from "./dialect.ts";
import { clearRestOfLicence } from "./licence.ts";
import { plain } from "./plain.ts";
import { translateSphinx } from "./sphinx.ts";
import { builtInDialects } from "./table.ts";
import { translateVimHelp } from "./vim-help.ts";

export type ReadEntry = Entry & { dialect: string };

/** All that a file's comments say. */
export interface FileComments {
  entries: ReadEntry[];
  /** Whether exports with no documentation are listed. */
  listsUnmarked: boolean;
  /** The style that most of its marks are of. */
  style: string | undefined;
}

type Votes = Map<Dialect, number>;

interface Survey {
  /** For each block, how it fits each style of the table. */
  matches: Map<CommentBlock, Match[]>;
  /** The styles that have signs outside comment blocks. */
  marked: Dialect[];
  votes: Votes;
}

const surveys = new WeakMap<SourceFile, Survey>();
const SURE_VOTES = 3;

function vote(votes: Votes, dialect: Dialect | undefined, count: number): void {
  if (dialect && count > 0) votes.set(dialect, (votes.get(dialect) ?? 0) + count);
}

function ranking(votes: Votes): Dialect[] {
  return [...votes].sort((left, right) => right[1] - left[1]).map(([dialect]) => dialect);
}

function survey(table: Dialect[], context: ReadContext): Survey {
  if (table.length > builtInDialects.length) addDeprecatedGuesses(context.file);
  clearRestOfLicence(context.file.outline.blocks);
  if (context.file.language === "lua") {
    clearBanners(context.file.outline);
    translateSphinx(context.file.outline.blocks, context.file.text);
    translateVimHelp(context.file.outline.blocks, context.file.text);
  }
  const result: Survey = { matches: new Map(), marked: [], votes: new Map() };
  for (const dialect of table) {
    const marks = dialect.marks?.(context.file) ?? 0;
    if (marks > 0) result.marked.push(dialect);
    vote(result.votes, dialect, marks * SURE_VOTES);
  }
  for (const block of context.file.outline.blocks) {
    const matches = table.map((dialect) => dialect.recognise(block, context));
    result.matches.set(block, matches);
    if (matches.includes("sure")) vote(result.votes, table[matches.indexOf("sure")], SURE_VOTES);
    else vote(result.votes, table[matches.indexOf("likely")], 1);
  }
  return result;
}

function choose(table: Dialect[], matches: Match[], fileStyles: Dialect[], projectStyles: Dialect[]): Dialect {
  const fits = (dialect: Dialect) => matches[table.indexOf(dialect)] !== "no";
  return (
    table[matches.indexOf("sure")] ??
    fileStyles.find(fits) ??
    table[matches.indexOf("likely")] ??
    projectStyles.find(fits) ??
    table[matches.lastIndexOf("possible")] ??
    plain
  );
}

function configuredStyles(table: Dialect[], config: CommentSettings): (path: string) => Dialect | undefined {
  const rules = Object.entries(config.dialects).map(([glob, name]) => {
    const dialect = table.find((each) => each.name === name);
    if (dialect) return { fits: pathMatcher([glob]), dialect };
    const names = table.map((each) => each.name).join(", ");
    throw new UserError(`\`dialects\` names the unknown style "${name}". The styles are: ${names}.`, 2);
  });
  return (path) => rules.find(({ fits }) => fits(path))?.dialect;
}

function tableOf(config: Pick<Config, "customDialects">): Dialect[] {
  return [...(config.customDialects as Dialect[]), ...builtInDialects];
}

/** The styles that a file with no marks follows: only one that the project has above all others. */
export function projectStylesOf(readings: FileComments[], config: Config): string[] {
  const votes: Votes = new Map();
  const table = tableOf(config);
  for (const { style } of readings)
    vote(
      votes,
      table.find(({ name }) => name === style),
      1,
    );
  const all = [...votes.values()].reduce((sum, count) => sum + count, 0);
  const leads = (dialect: Dialect) => (votes.get(dialect) ?? 0) > (dialect.hidesUnmarked ? readings.length : all) / 2;
  return ranking(votes)
    .filter(leads)
    .map(({ name }) => name);
}

/** All that reading a file's comments takes from the configuration. */
export type CommentSettings = Pick<Config, "customDialects" | "dialects" | "ldoc" | "private">;

/** Gives each block to a style: by the configuration, its own marks, its file's majority, then the project's. */
export function readFileComments(
  file: SourceFile,
  config: CommentSettings,
  projectStyles: string[],
  report: Report,
): FileComments {
  const table = tableOf(config);
  const context: ReadContext = {
    file,
    ldoc: config.ldoc,
    report: (finding) => report({ ...finding, file: file.path }),
  };
  const found = surveys.get(file) ?? guarded(file.path, report, () => survey(table, context));
  if (!found) return { entries: [], listsUnmarked: true, style: undefined };
  surveys.set(file, found);
  const { matches, marked, votes } = found;
  const styles = ranking(votes);
  const forced = configuredStyles(table, config)(file.path);
  const inherited =
    styles.length === 0 ? projectStyles.flatMap((name) => table.find((each) => each.name === name) ?? []) : [];
  const listsUnmarked = !(forced ?? styles[0] ?? inherited[0])?.hidesUnmarked;
  const shares = new Map<Dialect, CommentBlock[]>((forced ? [forced] : marked).map((dialect) => [dialect, []]));
  for (const [block, fits] of matches) {
    const declined = forced && fits[table.indexOf(forced)] === "no" && fits[table.indexOf(plain)] !== "no";
    const dialect = declined ? plain : (forced ?? choose(table, fits, styles, inherited));
    const isUnmarked = !fits.includes("sure") && dialect !== (forced ?? styles[0] ?? inherited[0]);
    if (!listsUnmarked && isUnmarked && (styles.length === 0 || !fits.includes("likely"))) continue;
    if (!shares.has(dialect)) shares.set(dialect, []);
    shares.get(dialect)?.push(block);
  }
  const entries = [...shares].flatMap(([dialect, blocks]) => {
    const read = guarded(file.path, report, () => dialect.read(blocks, context)) ?? [];
    return read.map((entry) => Object.assign(entry, { dialect: dialect.name }));
  });
  const complete = listsUnmarked ? completeEntries(file, entries, config.private) : entries;
  return {
    entries: complete.sort((left, right) => left.line - right.line),
    listsUnmarked,
    style: styles[0]?.name,
  };
}
