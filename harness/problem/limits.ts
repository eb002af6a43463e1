import { join } from "node:path";
import { UsageError } from "../system/errors.ts";
import { isFile } from "../system/files.ts";
import type { Limits } from "../system/limits.ts";
import { shortPath } from "../system/places.ts";
import { readText } from "../system/text.ts";
import type { LanguageLimits, Settings } from "./settings.ts";

export const DEFAULT_LIMITS: Limits = { seconds: 2, memoryMiB: 2048, outputMiB: 8 };

export interface ProblemLimits extends Limits {
  /** Those that nobody stated. */
  defaults: (keyof Limits)[];
}

/** Each limit is the first there is of: the override, that for the language with this key, the base one, the default. */
export function limitsOf(
  { folder, settings: { limits } }: { folder: string; settings: Settings },
  language?: string,
  overrides: Partial<Limits> = {},
): ProblemLimits {
  const own = language === undefined ? undefined : (limits?.[language] as LanguageLimits | undefined);
  const stated = {
    seconds: overrides.seconds ?? own?.time_limit ?? limits?.time_limit ?? timeLimitInFile(folder),
    memoryMiB: overrides.memoryMiB ?? own?.memory ?? limits?.memory,
    outputMiB: limits?.output,
  };
  const merged: ProblemLimits = { ...DEFAULT_LIMITS, defaults: [] };
  for (const key of ["seconds", "memoryMiB", "outputMiB"] as const) {
    if (stated[key]) merged[key] = stated[key];
    else merged.defaults.push(key);
  }
  return merged;
}

/** Where legacy ICPC packages, DOMjudge and Library Checker keep it. */
const TIME_LIMIT_FILES = {
  ".timelimit": /^\s*(\S.*)/,
  "domjudge-problem.ini": /^\s*timelimit\s*=\s*['"]?([^'"\s]*)/m,
  "info.toml": /^\s*timelimit\s*=\s*([^#\s]*)/m,
};

function timeLimitInFile(folder: string): number | undefined {
  for (const [name, pattern] of Object.entries(TIME_LIMIT_FILES)) {
    const file = join(folder, name);
    const found = isFile(file) ? readText(file).match(pattern)?.[1] : undefined;
    if (found === undefined) continue;
    if (Number(found) > 0 && Number.isFinite(Number(found))) return Number(found);
    throw new UsageError(`${shortPath(file)}: expected a time limit in seconds, found "${found}"`);
  }
  return undefined;
}
