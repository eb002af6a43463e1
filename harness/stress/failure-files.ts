// Failing inputs are kept in the cache, because the kit writes nothing into the user's folder unless it is asked to.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Solution } from "../judge/solution.ts";
import { hash } from "../system/cache.ts";
import type { Context } from "../system/context.ts";
import { isFile } from "../system/files.ts";
import { writeAtomically } from "../system/writing.ts";

/** Returns the file that now holds the input. */
export function keepInput(context: Context, input: Buffer): string {
  const file = join(context.cacheFolder(), `failure-${hash([input]).slice(0, 10)}.in`);
  writeAtomically(file, input);
  return file;
}

/** People write many problems into one a.cpp. Its samples then change, and so the old failure is not used. */
export function lastFailureFile(context: Context, { problem, program, limits }: Solution): string {
  const [sample] = problem.sampleInputs().filter(isFile);
  const name = program.source ?? program.command(limits.memoryMiB).join(" ");
  const key = hash([problem.folder, name, sample ? readFileSync(sample) : ""]);
  return join(context.cacheFolder(), `last-failure-${key}`);
}
