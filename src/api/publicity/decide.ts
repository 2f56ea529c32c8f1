import picomatch from "picomatch";
import type { Config } from "../../config/options.ts";
import type { Documented } from "../../model/api.ts";
import { allSubjects, idOf, isItem, isTypeLike, namesIn, type Placed, typesOf } from "../../model/walk.ts";
import type { Api } from "../api.ts";
import { type NameIndex, scopeOf } from "../name-index.ts";

/** Why a thing is internal, as a clause; or true if it is public. Undefined where the evidence does not speak of it. */
export type Verdict = string | true | undefined;
export type Evidence = (placed: Placed) => Verdict;

function nameMatcher(glob: string): (name: string) => boolean {
  const plain = (name: string) => name.replace(/[:/]/g, ".");
  const fits = picomatch([plain(glob)], { dot: true });
  return (name) => fits(plain(name));
}

/** Where both lists fit a name, the longer glob is the more exact. */
function configured({ public: shown, internal }: Config): Evidence {
  const rules = [
    ...shown.map((glob) => ({ glob, isPublic: true })),
    ...internal.map((glob) => ({ glob, isPublic: false })),
  ]
    .map((rule) => ({ ...rule, fits: nameMatcher(rule.glob) }))
    .sort((left, right) => right.glob.length - left.glob.length);
  return ({ subject, owners }) => {
    for (const each of rules.length > 0 ? [subject, ...owners] : []) {
      const rule = rules.find(({ fits }) => fits(idOf(each)));
      if (rule) return rule.isPublic || "`internal` in the configuration names it";
    }
    return undefined;
  };
}

function marked({ marked }: Api): Evidence {
  return ({ subject, owners }) =>
    marked.has(subject) || owners.some((each) => marked.has(each)) ? "its author marks it so" : undefined;
}

/**
 * Sets `internal` on every module and item. `evidence` is in order of strength, after the configuration and the
 * author's marks. What no evidence speaks of is as its owner is, and a module is then public. `inNamedType`
 * speaks of the members of an internal type that becomes public only because a signature names it.
 */
export function decideWhatIsPublic(
  api: Api,
  names: NameIndex,
  config: Config,
  evidence: Evidence[],
  inNamedType?: Evidence,
): void {
  const { modules, aliases } = api;
  const subjects = allSubjects(modules);
  const strong = [configured(config), marked(api)];
  const verdicts = new Map<Documented, Verdict>();
  const overruled = new Set<Documented>();
  const first = (sources: Evidence[], placed: Placed) =>
    sources.reduce<Verdict>((verdict, each) => verdict || each(placed), undefined) || undefined;
  for (const placed of subjects) {
    const stated = first(strong, placed);
    if (stated) overruled.add(placed.subject);
    verdicts.set(placed.subject, stated ?? first(evidence, placed));
  }
  // A project that seems to be all internals has been misjudged.
  if (modules.every((module) => typeof verdicts.get(module) === "string"))
    for (const module of modules) if (!overruled.has(module)) verdicts.delete(module);

  const shown = new Set<Placed>();
  const settle = (placed: Placed) => {
    const { subject, owners } = placed;
    const verdict = verdicts.get(subject);
    subject.internal = verdict === undefined ? (owners[0]?.internal ?? false) : verdict !== true;
    if (typeof verdict === "string") subject.internalBecause = verdict;
    else if (subject.internalBecause) delete subject.internalBecause;
    if (!subject.internal) shown.add(placed);
  };
  subjects.forEach(settle);

  const placedOf = new Map(subjects.map((placed) => [placed.subject, placed]));
  const publish = (placed: Placed | undefined, ofMembers?: Evidence) => {
    if (!placed?.subject.internal || overruled.has(placed.subject)) return;
    verdicts.set(placed.subject, true);
    const settleAll = (each: Placed) => {
      verdicts.set(each.subject, verdicts.get(each.subject) ?? ofMembers?.(each));
      settle(each);
      for (const item of each.subject.items) settleAll(placedOf.get(item) as Placed);
    };
    settleAll(placed);
  };
  // The set grows while it is walked: the types of a public type's members are public too.
  for (const placed of shown) {
    const target = isItem(placed.subject) ? aliases.get(placed.subject) : undefined;
    const from = (target && placedOf.get(target)) ?? placed;
    const types = [
      ...typesOf(placed.subject).filter((type) => !type.inferred || placed.subject.parents.includes(type)),
      ...(target && isItem(target) ? typesOf(target) : []),
    ];
    for (const { name } of types.flatMap(({ tree }) => namesIn(tree))) {
      const type = names.findType(name, scopeOf(from), from.subject.namespaces);
      if (type && isTypeLike(type)) publish(placedOf.get(type), inNamedType);
    }
    if (target && (target.items.length > 0 || !isItem(target))) publish(from);
  }
}
