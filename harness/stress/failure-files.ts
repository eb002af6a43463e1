// Failing inputs are kept in the cache, because the kit writes nothing into the user's folder unless it is asked to.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { FullSizeOrigin } from "../format/generate/full-size/plan.ts";
import type { Solution } from "../judge/solution.ts";
import { hash } from "../system/cache.ts";
import type { Context } from "../system/context.ts";
import { ignoringErrors } from "../system/errors.ts";
import { isFile } from "../system/files.ts";
import { remove, writeAtomically } from "../system/writing.ts";

/** Returns the file that now holds the input. */
export function keepInput(context: Context, input: Buffer): string {
  const file = join(context.cacheFolder(), `failure-${hash([input]).slice(0, 10)}.in`);
  writeAtomically(file, input);
  return file;
}

interface LastFailure {
  input: Buffer;
  fullSize?: FullSizeOrigin;
}

export function saveLastFailure(context: Context, solution: Solution, { input, fullSize }: LastFailure): void {
  const file = lastFailureFile(context, solution);
  writeAtomically(file, input);
  writeAtomically(`${file}.json`, JSON.stringify({ fullSize }));
}

export function readLastFailure(context: Context, solution: Solution): LastFailure | undefined {
  const file = lastFailureFile(context, solution);
  if (!isFile(file)) return undefined;
  const fullSize = ignoringErrors(() => JSON.parse(readFileSync(`${file}.json`, "utf8")).fullSize);
  return { input: readFileSync(file), fullSize };
}

export function forgetLastFailure(context: Context, solution: Solution): undefined {
  remove(lastFailureFile(context, solution));
}

/** People write many problems into one a.cpp. Its samples then change, and so the old failure is not used. */
function lastFailureFile(context: Context, { problem, program, limits }: Solution): string {
  const [sample] = problem.sampleInputs().filter(isFile);
  const name = program.source ?? program.command(limits.memoryMiB).join(" ");
  const key = hash([problem.folder, name, sample ? readFileSync(sample) : ""]);
  return join(context.cacheFolder(), `last-failure-${key}`);
}
