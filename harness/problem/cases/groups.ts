// Reads the options of a case from test_group.yaml, testdata.yaml, and the case's own NAME.yaml.
import { dirname, join } from "node:path";
import * as v from "valibot";
import type { Context } from "../../system/context.ts";
import { ancestorsOf, isFile, isFolder } from "../../system/files.ts";
import { mapping, readYaml, text, words } from "../../system/yaml.ts";
import type { CaseOptions } from "../problem.ts";
import { parseTokenRules, type TokenRules } from "../settings/comparison.ts";
import { fillConstants } from "../settings/constants.ts";
import type { Settings } from "../settings/problem-yaml.ts";

const namedFlags = v.object({ name: v.nullish(text), flags: v.nullish(words) });
/** The flags are words for all checkers, or one or more mappings that each name a checker. */
const flags = v.nullish(v.union([words, v.array(namedFlags), namedFlags]));

const groupSchema = mapping(
  v.object({
    output_validator_flags: flags,
    output_validator_args: flags,
    args: v.nullish(words),
    max_score: v.optional(v.unknown()),
    score_aggregation: v.optional(v.unknown()),
    range: v.optional(v.unknown()),
  }),
);

type Group = v.InferOutput<typeof groupSchema> & { file: string };

/** Computes the full score of a case in this folder. The nearest group comes first. */
export type MaxScore = (folder: string, groups: Group[]) => number | undefined;

/** Returns a function that gives the options of a case. Its parameter is the input's path without the extension. */
export function caseOptionsReader(
  context: Context,
  problemFolder: string,
  settings: Settings,
  isCompared: boolean,
  maxScore?: MaxScore,
): (stem: string) => CaseOptions {
  const fill = (words?: string[] | null): string[] => (words ?? []).map((word) => fillConstants(settings, word));
  const parseRules = (file: string, words: string[]): TokenRules =>
    parseTokenRules(context, words, file, settings.compare ?? "tokens");
  const problemFlags = fill(settings.validator_flags);

  return (stem) => {
    const folder = dirname(stem);
    const key = `groups ${problemFolder} ${folder}`;
    const inherited = context.once(key, () => inheritedGroups(context, problemFolder, folder));
    const groups = [...readGroup(context, `${stem}.yaml`), ...inherited];
    const nearest = groups.find((group) => group.output_validator_args ?? group.output_validator_flags);
    const stated = nearest?.output_validator_args ?? nearest?.output_validator_flags ?? [];
    const named = v.is(words, stated) ? [{ name: undefined, flags: stated }] : [stated].flat();
    const groupFlags = named.map(({ name, flags }) => ({ words: fill(flags), checker: name ?? undefined }));
    const groupWords = groupFlags.flatMap(({ words }) => words);
    const rules = (): TokenRules => ({
      ...parseRules(join(problemFolder, "problem.yaml"), problemFlags),
      ...(nearest && parseRules(nearest.file, groupWords)),
    });
    return {
      checkerFlags: [{ words: problemFlags }, ...groupFlags],
      rules: isCompared ? rules() : undefined,
      args: fill(groups.find(({ args }) => args)?.args),
      filesFolder: isFolder(`${stem}.files`) ? `${stem}.files` : undefined,
      maxScore: () => maxScore?.(folder, inherited),
    };
  };
}

/** The groups of a folder and of the folders above it, up to the root of its package. The nearest comes first. */
function inheritedGroups(context: Context, problemFolder: string, folder: string): Group[] {
  const folders = ancestorsOf(folder);
  const root = folders.findIndex((one) => one === problemFolder || isFile(join(one, "problem.yaml")));
  return folders
    .slice(0, root < 0 ? undefined : root + 1)
    .flatMap((one) => ["test_group.yaml", "testdata.yaml"].flatMap((name) => readGroup(context, join(one, name))));
}

function readGroup(context: Context, file: string): Group[] {
  const group = readYaml(context, file, groupSchema);
  return group ? [{ ...group, file }] : [];
}
