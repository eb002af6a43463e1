import { basename, join, relative, sep } from "node:path";
import { isFolder, pathsIn } from "../system/files.ts";
import type { Problem } from "./problem.ts";
import { findProgram } from "./programs.ts";
import type { Verdict } from "./verdict.ts";

export interface Submission {
  name: string;
  source: string;
  /** The verdicts that are as expected, the folder's own first. None if we do not know the folder. */
  expected: Verdict[];
}

const EXPECTED: Record<string, Verdict[]> = {
  accepted: ["AC"],
  wrong_answer: ["WA", "PE"],
  time_limit_exceeded: ["TLE"],
  memory_limit_exceeded: ["MLE"],
  output_limit_exceeded: ["OLE"],
  run_time_error: ["RE", "MLE"],
  rejected: ["WA", "PE", "TLE", "MLE", "OLE", "RE"],
  brute_force: ["TLE", "RE", "MLE"],
};

/** The problem's solution, then all under `submissions/`. */
export function submissionsOf({ folder }: Problem): Submission[] {
  const named = (source: string, expected: Verdict[] = []): Submission => ({
    name: relative(folder, source).split(sep).join("/"),
    source,
    expected,
  });
  const solution = findProgram(folder, "solution");
  const groups = pathsIn(join(folder, "submissions")).filter(isFolder);
  return [
    ...(solution ? [named(solution, ["AC"])] : []),
    ...groups.flatMap((group) => pathsIn(group).map((source) => named(source, EXPECTED[basename(group)]))),
  ];
}

/** `failures` are the verdicts of the failing cases, in order. */
export function isAsExpected({ isLegacy, settings }: Problem, expected: Verdict[], failures: Verdict[]): boolean {
  if (failures.includes("JE")) return false;
  const only = (allowed: Verdict[]): boolean => failures.every((verdict) => allowed.includes(verdict));
  // The ICPC formats say which other verdicts a slow submission may have on the way.
  if (expected[0] === "TLE" && !settings.compare) {
    return failures.some((verdict) => expected.includes(verdict)) && only(isLegacy ? [...expected, "WA"] : expected);
  }
  return expected.includes(failures[0] ?? "AC");
}
