// An ICPC problem package: a folder whose problem.yaml does not have the kit's key `compare`.
import { basename, dirname } from "node:path";
import { ancestorsOf, filesUnder } from "../../system/files.ts";
import type { MaxScore } from "../cases/groups.ts";
import { icpcExpectation } from "../programs/expectations.ts";
import { type Loader, loadFolder } from "./folder.ts";

export const icpcLoader: Loader = async (context, location, settings) => {
  if (!settings || settings.compare) return undefined;
  const isLegacy = (settings.problem_format_version ?? "legacy").startsWith("legacy");
  const conventions = {
    allowsExtraAnswers: true,
    expectationOfFolder: (name: string) => icpcExpectation(name, isLegacy),
    maxScore: isLegacy ? legacyMaxScore : maxScore,
  };
  return { settings, load: () => loadFolder(context, location, settings, conventions) };
};

/** `range` is the score of a whole group, so it is the score of a case only if the group has just that case. */
const legacyMaxScore: MaxScore = (_, groups) => {
  const group = groups.find(({ range }) => range);
  if (!group || countInputs(dirname(group.file)) !== 1) return undefined;
  return positiveNumber(String(group.range).trim().split(/\s+/)[1]);
};

/** The secret cases share 100 points, unless a group says otherwise. A sample is worth nothing. */
const maxScore: MaxScore = (folder, groups) => {
  const [secret, sample] = ["secret", "sample"].map((name) =>
    ancestorsOf(folder).find((one) => basename(one) === name),
  );
  if (!secret) return sample ? 0 : undefined;
  const group = groups.find(({ file }) => dirname(file).startsWith(secret));
  const groupFolder = group ? dirname(group.file) : secret;
  const total = positiveNumber(group?.max_score ?? (groupFolder === secret ? 100 : undefined));
  return total && group?.score_aggregation !== "min" ? total / countInputs(groupFolder) : total;
};

function countInputs(folder: string): number {
  return filesUnder(folder).filter((file) => file.endsWith(".in")).length;
}

function positiveNumber(value: unknown): number | undefined {
  return Number.isFinite(Number(value)) && Number(value) > 0 ? Number(value) : undefined;
}
