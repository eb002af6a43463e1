import { basename, join, resolve } from "node:path";
import { UsageError } from "../system/errors.ts";
import { filesUnder, isFile, isFolder, pathsIn, readText } from "../system/files.ts";
import { shortPath } from "../system/places.ts";
import type { Comparison } from "./comparison.ts";
import type { ProblemFolder } from "./find.ts";
import { readSettings, type Settings } from "./settings.ts";

export interface Problem extends ProblemFolder {
  settings: Settings;
  /** Whether it is an ICPC package in the format from before 2025-09. */
  isLegacy: boolean;
  comparison: Comparison;
  checker?: Checker;
}

export interface Checker {
  protocol: "icpc" | "testlib";
  source: string;
}

const CANNOT_JUDGE = ["interactive", "multi-pass", "submit-answer"];

export function loadProblem({ id, folder }: ProblemFolder): Problem {
  const settings = readSettings(folder);
  const kind = [...(settings.type ?? []), ...(settings.validation ?? [])].find((word) => CANNOT_JUDGE.includes(word));
  if (kind) throw new UsageError(`${id} cannot be judged: triekit does not run ${kind} problems`);
  if (filesUnder(join(folder, "include")).length > 0 && isFolder(join(folder, "data"))) {
    throw new UsageError(`${id} cannot be judged: triekit does not add the files of include/ to a solution`);
  }
  const isLegacy = !settings.compare && (settings.problem_format_version ?? "legacy").startsWith("legacy");
  const checker = icpcChecker(folder, settings) ?? testlibChecker(folder, settings);
  return { id, folder, settings, isLegacy, comparison: settings.compare ?? "tokens", checker };
}

function icpcChecker(folder: string, { validation }: Settings): Checker | undefined {
  const current = join(folder, "output_validator");
  if (pathsIn(current).length > 0) return { protocol: "icpc", source: current };
  if (!validation?.includes("custom")) return undefined;
  const legacy = join(folder, "output_validators");
  const programs = pathsIn(legacy);
  if (programs.length === 0) {
    throw new UsageError(
      `${shortPath(join(folder, "problem.yaml"))}: validation is custom, but output_validators/ has no checker`,
    );
  }
  const folders = programs.filter(isFolder);
  if (folders.length > 1) throw new UsageError(`${shortPath(legacy)}: expected one checker, found ${folders.length}`);
  return { protocol: "icpc", source: folders[0] ?? legacy };
}

/** The one that problem.yaml names, or else one that lies where Polygon and Library Checker put theirs. */
function testlibChecker(folder: string, { checker }: Settings): Checker | undefined {
  const isTestlib = (path: string): boolean =>
    /^check(er)?\.(cpp|cc)$/.test(basename(path)) && isFile(path) && readText(path).includes("testlib.h");
  const source = checker ? resolve(folder, checker) : pathsIn(folder).find(isTestlib);
  return source ? { protocol: "testlib", source } : undefined;
}
