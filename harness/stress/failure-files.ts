// Failing inputs are kept in the cache, because the kit writes nothing into the user's folder unless it is asked to.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { PreparedSolution } from "../judge/solution.ts";
import { hash } from "../system/cache.ts";
import type { Context } from "../system/context.ts";
import { isFile, remove, writeAtomically } from "../system/files.ts";

/** Returns the file that now holds the input. */
export function keepInput(context: Context, input: Buffer): string {
  const file = join(context.cacheFolder(), `failure-${hash([input]).slice(0, 10)}.in`);
  writeAtomically(file, input);
  return file;
}

export function rememberFailure(context: Context, solution: PreparedSolution, input: Buffer): void {
  writeAtomically(lastFailureFile(context, solution), input);
}

export function forgetFailure(context: Context, solution: PreparedSolution): void {
  remove(lastFailureFile(context, solution));
}

export function lastFailure(context: Context, solution: PreparedSolution): Buffer | undefined {
  const file = lastFailureFile(context, solution);
  return isFile(file) ? readFileSync(file) : undefined;
}

/** People write many problems into one a.cpp. Its samples then change, and so the old failure is not used. */
function lastFailureFile(context: Context, { problem, program, limits }: PreparedSolution): string {
  const [sample] = problem.sampleInputs().filter(isFile);
  const name = program.source ?? program.command(limits.memoryMiB).join(" ");
  return join(
    context.cacheFolder(),
    `last-failure-${hash([problem.folder, name, sample ? readFileSync(sample) : ""])}`,
  );
}
