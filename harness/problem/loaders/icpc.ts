// An ICPC problem package: a folder whose problem.yaml does not have the kit's key `compare`.
import { basename, dirname, join, sep } from "node:path";
import { ancestorsOf, filesUnder, pathsIn } from "../../system/files.ts";
import type { MaxScore } from "../cases/groups.ts";
import type { StatedLimits } from "../limits.ts";
import { icpcExpectation } from "../programs/expectations.ts";
import type { Settings } from "../settings/problem-yaml.ts";
import type { Loader } from "./folder.ts";

/** People also write a short problem.yaml by hand. Only a real package has one of these keys or folders. */
const PACKAGE_KEYS = ["problem_format_version", "uuid", "license", "rights_owner", "credits", "validation"];
const PACKAGE_FOLDERS = /^((problem_)?statement|submissions|(in|out)put_(format_)?validators?)$/;

export const icpcLoader: Loader = async (context, folder, stated) => {
  if (!stated || stated.compare) return undefined;
  const isLegacy = (stated.problem_format_version ?? "legacy").startsWith("legacy");
  // The drafts of the current format have the old folder of validators, but no longer the key that turns it on.
  const isDraft = !isLegacy && !stated.validation && pathsIn(join(folder, "output_validators")).length > 0;
  const settings = isDraft ? { ...stated, validation: ["custom"] } : stated;
  const isRealPackage =
    PACKAGE_KEYS.some((key) => key in stated) || pathsIn(folder).some((path) => PACKAGE_FOLDERS.test(basename(path)));
  const file = context.shortPath(join(folder, "problem.yaml"));
  const advice = `an output is AC only because letter case and spacing are ignored: add "compare: lines" to ${file} if they count`;
  return {
    settings,
    allowsExtraAnswers: true,
    sortsAsText: true,
    expectationOfFolder: (name) => icpcExpectation(name, isLegacy),
    maxScore: isLegacy ? legacyMaxScore : maxScore,
    adapt: ({ limits }) => ({
      limits: { ...limits, timeLimitRule: timeLimitRule(settings, isLegacy) },
      looseMatchAdvice: isRealPackage ? undefined : advice,
    }),
  };
};

function timeLimitRule({ limits }: Settings, isLegacy: boolean): StatedLimits["timeLimitRule"] {
  if (isLegacy)
    return { multiplier: positiveNumber(limits?.time_multiplier) ?? 5, resolution: 1, timesOnlyAccepted: true };
  const multipliers = limits?.time_multipliers as { ac_to_time_limit?: unknown } | null | undefined;
  return {
    multiplier: positiveNumber(multipliers?.ac_to_time_limit) ?? 2,
    resolution: positiveNumber(limits?.time_resolution) ?? 1,
  };
}

/** `range` is the score of a whole group, so it is the score of a case only if the group has just that case. */
const legacyMaxScore: MaxScore = (_, groups) => {
  const group = groups.find(({ range }) => range);
  if (!group || countInputs(dirname(group.file)) !== 1) return undefined;
  const [, upperBound] = String(group.range).trim().split(/\s+/);
  return positiveNumber(upperBound);
};

/** The secret cases share 100 points, unless a group says otherwise. A sample is worth nothing. */
const maxScore: MaxScore = (folder, groups) => {
  const secret = ancestorsOf(folder).find((one) => basename(one) === "secret");
  if (!secret) return folder.split(sep).includes("sample") ? 0 : undefined;
  const group = groups.find(({ file }) => dirname(file).startsWith(secret));
  const groupFolder = group ? dirname(group.file) : secret;
  const defaultTotal = groupFolder === secret ? 100 : undefined;
  const total = positiveNumber(group?.max_score ?? defaultTotal);
  if (!total || group?.score_aggregation === "min") return total;
  return total / countInputs(groupFolder);
};

function countInputs(folder: string): number {
  return filesUnder(folder).filter((file) => file.endsWith(".in")).length;
}

function positiveNumber(value: unknown): number | undefined {
  return Number.isFinite(Number(value)) && Number(value) > 0 ? Number(value) : undefined;
}
