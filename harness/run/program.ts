import { writeFileSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import { build, type Program } from "../languages/build.ts";
import { cached } from "../languages/cache.ts";
import type { Language } from "../languages/table.ts";
import { withScratch } from "../system/cleanup.ts";
import { UnsupportedError, UsageError } from "../system/errors.ts";
import type { Limits } from "../system/limits.ts";
import type { Budget } from "./meter.ts";
import { describeEnd, type Result, run } from "./run.ts";

export function budgetOf({ seconds, memoryMiB, outputMiB }: Limits, idleKiB = 0): Budget {
  return {
    cpuMs: 1000 * seconds,
    wallMs: 1000 * (2 * seconds + 1),
    memoryKiB: 1024 * memoryMiB + idleKiB,
    stackKiB: Math.ceil(1024 * memoryMiB),
    outputBytes: 1024 * 1024 * outputMiB,
  };
}

/** For the programs that help the judge: checkers, brute forces and generators. */
export const HELPER_LIMITS: Limits = { seconds: 30, memoryMiB: 2048, outputMiB: 256 };

export function runHelper(program: Program, args: string[], inputFile: string, scratch: string): Promise<Result> {
  const command = program.command(HELPER_LIMITS.memoryMiB, args);
  return run({ command, cwd: scratch, inputFile, budget: budgetOf(HELPER_LIMITS), scratch });
}

/** A helper's failure is never the solution's. */
export function requireSuccess(result: Result, what: string): void {
  if (!result.broke && result.exitCode === 0) return;
  throw new UsageError(`${what} failed: ${describeEnd(result)}\n${result.errorTail}`.trimEnd());
}

const footprints = new Map<string, Promise<number | undefined>>();

/** The peak of an empty program in this language, if it has a runtime and the meter can tell. */
export function idleKiB(language: Language | undefined, memoryMiB: number): Promise<number | undefined> {
  const key = `${language?.name} ${memoryMiB}`;
  const footprint = footprints.get(key) ?? measureIdle(language, memoryMiB);
  footprints.set(key, footprint);
  return footprint;
}

async function measureIdle(language: Language | undefined, memoryMiB: number): Promise<number | undefined> {
  if (!language?.runtime) return undefined;
  const { idleProgram } = language.runtime;
  const name = `idle${language.extensions[0]}`;
  const { folder } = await cached([name, idleProgram], async (draft) => {
    writeFileSync(join(draft, name), idleProgram);
    return [];
  });
  try {
    const command = (await build(join(folder, name))).command(memoryMiB);
    return await withScratch(async (scratch) => {
      const result = await run({ command, cwd: scratch, inputFile: devNull, budget: budgetOf(HELPER_LIMITS), scratch });
      requireSuccess(result, `an empty ${language.name} program`);
      return result.memoryKiB;
    });
  } catch (error) {
    if (error instanceof UnsupportedError) return undefined; // As when --command calls java, and there is no javac.
    throw error;
  }
}
