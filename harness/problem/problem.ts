import { join } from "node:path";
import { UsageError } from "../system/errors.ts";
import { filesUnder, isFolder } from "../system/files.ts";
import { type Checker, checkersOf } from "./checkers.ts";
import type { Comparison } from "./comparison.ts";
import type { ProblemFolder } from "./find.ts";
import { readHydro } from "./hydro.ts";
import { type PolygonPackage, readPolygon } from "./polygon.ts";
import { noticeUnusedKeys, readProblemYaml, type Settings } from "./settings.ts";
import { noticeUnusedFiles } from "./unused.ts";

export interface Problem extends ProblemFolder {
  settings: Settings;
  /** Set for an ICPC package. */
  icpc?: "legacy" | "2025-09";
  polygon?: PolygonPackage;
  comparison: Comparison;
  /** All must accept. With none, and no interactor, outputs are compared. */
  checkers: Checker[];
  interactor?: Checker;
}

const CANNOT_JUDGE = ["multi-pass", "submit-answer"];

export function loadProblem(place: ProblemFolder): Problem {
  const { id, folder } = place;
  const { settings, polygon } = readSettings(folder);
  const kind = [...(settings.type ?? []), ...(settings.validation ?? [])].find((word) => CANNOT_JUDGE.includes(word));
  if (kind) throw new UsageError(`${id} cannot be judged: triekit does not run ${kind} problems`);
  if (filesUnder(join(folder, "include")).length > 0 && isFolder(join(folder, "data"))) {
    throw new UsageError(`${id} cannot be judged: triekit does not add the files of include/ to a solution`);
  }
  const version = (settings.problem_format_version ?? "legacy").startsWith("legacy") ? "legacy" : "2025-09";
  const problem: Problem = {
    ...place,
    settings,
    polygon,
    icpc: settings.compare ? undefined : version,
    comparison: settings.compare ?? "tokens",
    ...checkersOf(folder, settings),
  };
  noticeUnusedKeys(folder, settings);
  noticeUnusedFiles(problem);
  return problem;
}

/** Those of problem.yaml, then those of another judge's file. A folder with neither is compared by lines. */
export function readSettings(folder: string): { settings: Settings; polygon?: PolygonPackage } {
  const own = readProblemYaml(folder);
  const polygon = readPolygon(folder);
  const other = polygon?.settings ?? readHydro(folder);
  if (!own || !other) return { settings: own ?? other ?? { compare: "lines" }, polygon };
  const isIcpc = own.validator_flags || own.problem_format_version || isFolder(join(folder, "data/secret"));
  const compare = own.compare ?? (isIcpc ? undefined : other.compare);
  return { settings: { ...other, ...own, compare, limits: { ...other.limits, ...own.limits } }, polygon };
}
