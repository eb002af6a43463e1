// What a case takes from the settings of its groups: test_group.yaml, testdata.yaml, and NAME.yaml for one case.
import { basename, dirname, join } from "node:path";
import * as v from "valibot";
import { filesUnder, isFile, upFrom } from "../system/files.ts";
import { shortPath } from "../system/places.ts";
import { mapping, readYaml, text, words } from "../system/yaml.ts";
import { parseTokenRules, type TokenRules } from "./comparison.ts";
import { fillConstants } from "./constants.ts";
import type { Problem } from "./problem.ts";

export interface CaseSettings {
  /** For the checkers. One with a `checker` is for that checker alone. */
  flags: { words: string[]; checker?: string }[];
  /** What the flags mean where outputs are compared. */
  rules?: TokenRules;
  /** For the solution. */
  args: string[];
  /** The most that a checker's score.txt can say, if that is known. It is asked only of a checker that gives scores. */
  fullScore(): number | undefined;
}

const namedFlags = v.object({ name: v.nullish(text), flags: v.nullish(words) });
const flags = v.union([
  v.pipe(
    words,
    v.transform((words) => [{ words }]),
  ),
  v.pipe(
    v.union([v.array(namedFlags), namedFlags]),
    v.transform((given) =>
      [given].flat().map(({ name, flags }) => ({ words: flags ?? [], checker: name ?? undefined })),
    ),
  ),
]);

const groupSchema = mapping(
  v.object({
    output_validator_flags: v.nullish(flags),
    output_validator_args: v.nullish(flags),
    args: v.nullish(words),
    max_score: v.optional(v.unknown()),
    score_aggregation: v.optional(v.unknown()),
    range: v.optional(v.unknown()),
  }),
);

type Group = v.InferOutput<typeof groupSchema> & { file: string };

function readGroup(file: string): Group[] {
  const settings = readYaml(file, groupSchema);
  return settings ? [{ ...settings, file }] : [];
}

/** The settings of a folder and of those above it within its package, the nearest first. */
function groupsFrom(problem: Problem, folder: string): Group[] {
  const above = upFrom(folder);
  const top = above.findIndex((group) => group === problem.folder || isFile(join(group, "problem.yaml")));
  const names = ["test_group.yaml", "testdata.yaml"];
  return above
    .slice(0, top < 0 ? undefined : top + 1)
    .flatMap((group) => names.flatMap((name) => readGroup(join(group, name))));
}

/** Gives the settings of the case whose files start with `stem`. The flags in problem.yaml apply to every case. */
export function settingsReader(problem: Problem): (stem: string) => CaseSettings {
  const known = new Map<string, Group[]>();
  const fill = (word: string): string => fillConstants(problem.settings, word);
  const flagsOf = (group?: Group): CaseSettings["flags"] | undefined =>
    group?.output_validator_args ?? group?.output_validator_flags ?? undefined;
  const general = (problem.settings.validator_flags ?? []).map(fill);

  return (stem) => {
    const folder = dirname(stem);
    const inherited = known.get(folder) ?? groupsFrom(problem, folder);
    known.set(folder, inherited);
    const groups = [...readGroup(`${stem}.yaml`), ...inherited];
    const flagged = groups.find(flagsOf);
    const own = (flagsOf(flagged) ?? []).map(({ words, checker }) => ({ words: words.map(fill), checker }));
    const rulesIn = (file: string, words: string[]): TokenRules =>
      parseTokenRules(words, shortPath(file), problem.comparison);
    const isCompared = problem.checkers.length === 0 && !problem.interactor;
    return {
      flags: [{ words: general }, ...own],
      rules: isCompared
        ? {
            ...rulesIn(join(problem.folder, "problem.yaml"), general),
            ...(flagged &&
              rulesIn(
                flagged.file,
                own.flatMap(({ words }) => words),
              )),
          }
        : undefined,
      args: (groups.find((group) => group.args)?.args ?? []).map(fill),
      fullScore: () => fullScore(problem, folder, inherited),
    };
  };
}

/** Those of a case that is made up, as if it were among the secret ones. */
export function madeUpSettings(problem: Problem): CaseSettings {
  return { ...settingsReader(problem)(join(problem.folder, "data/secret/made up")), fullScore: () => undefined };
}

function fullScore({ icpc }: Problem, folder: string, groups: Group[]): number | undefined {
  const finite = (value: unknown): number | undefined =>
    Number.isFinite(Number(value)) && Number(value) > 0 ? Number(value) : undefined;
  const inputsUnder = (group: string): number => filesUnder(group).filter((file) => file.endsWith(".in")).length;
  if (icpc === "legacy") {
    // The range is that of a whole group, so it is a case's only where that is the whole group.
    const group = groups.find(({ range }) => range);
    return group && inputsUnder(dirname(group.file)) === 1
      ? finite(String(group.range).trim().split(/\s+/)[1])
      : undefined;
  }
  const secret = upFrom(folder).find((group) => basename(group) === "secret");
  if (!secret) return upFrom(folder).some((group) => basename(group) === "sample") ? 0 : undefined; // A sample is worth nothing.
  const group = groups.find(({ file }) => dirname(file).startsWith(secret));
  const scope = group ? dirname(group.file) : secret;
  const most = finite(group?.max_score ?? (scope === secret ? 100 : undefined));
  return most && group?.score_aggregation !== "min" ? most / inputsUnder(scope) : most;
}
