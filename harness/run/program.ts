// Runs what languages/ has built.

import { readFileSync, writeFileSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import { build, type Program } from "../languages/build.ts";
import { cached, isWhole } from "../languages/cache.ts";
import type { Language } from "../languages/language.ts";
import { withSourceLines } from "../languages/source-map.ts";
import { isScript } from "../languages/table.ts";
import { withScratch } from "../system/cleanup.ts";
import { UnsupportedError, UsageError } from "../system/errors.ts";
import type { Limits } from "../system/limits.ts";
import { cacheWasDeleted, withShortPaths } from "../system/places.ts";
import { describeEnd } from "./endings.ts";
import type { Budget } from "./launch.ts";
import { bestMeter } from "./meter.ts";
import { type Request, type Result, run } from "./run.ts";

export function budgetOf({ seconds, memoryMiB, outputMiB }: Limits, idleKiB = 0): Budget {
  return {
    cpuMs: 1000 * seconds,
    wallMs: 1000 * (2 * seconds + 1),
    memoryKiB: 1024 * memoryMiB + idleKiB,
    stackKiB: Math.ceil(1024 * memoryMiB),
    outputBytes: 1024 * 1024 * outputMiB,
  };
}

/** A failure for want of the program's own files is not the program's. A script's errors name its sources. */
export async function runProgram({ artifact, language }: Program, request: Request): Promise<Result> {
  const requireWhole = (): void => {
    if (artifact && !isWhole(artifact)) throw cacheWasDeleted();
  };
  const result = await run(request).catch((error) => {
    requireWhole();
    throw error;
  });
  if (result.exitCode !== 0) requireWhole();
  return artifact && isScript(language)
    ? { ...result, errors: withSourceLines(result.errors, artifact.folder) }
    : result;
}

/** For the programs that help the judge: checkers, interactors, validators, brute forces and generators. */
export const HELPER_LIMITS: Limits = { seconds: 30, memoryMiB: 2048, outputMiB: 256 };

/** It starts in `scratch`, unless the request says otherwise. */
export function runHelper(
  program: Program,
  args: string[],
  request: Pick<Request, "inputFile" | "scratch"> & Partial<Request>,
): Promise<Result> {
  const command = program.command(HELPER_LIMITS.memoryMiB, args);
  return runProgram(program, {
    command,
    cwd: request.scratch,
    name: "helper",
    budget: budgetOf(HELPER_LIMITS),
    ...request,
  });
}

/** A helper's failure is never the solution's. */
export function requireSuccess(result: Result, what: string): void {
  if (!result.broke && result.exitCode === 0) return;
  throw new UsageError(`${what} failed: ${describeEnd(result)}\n${withShortPaths(result.errors)}`.trimEnd());
}

const footprints = new Map<string, Promise<number | undefined>>();

/** The peak of an empty program in this language, if it has a runtime and the meter can tell. */
export function idleKiB(language: Language | undefined, memoryMiB: number): Promise<number | undefined> {
  const key = `${language?.key} ${memoryMiB}`;
  const footprint = footprints.get(key) ?? measureIdle(language, memoryMiB);
  footprints.set(key, footprint);
  return footprint;
}

async function measureIdle(language: Language | undefined, memoryMiB: number): Promise<number | undefined> {
  if (!language?.runtime) return undefined;
  const { idleProgram } = language.runtime;
  const name = `idle${language.extensions[0]}`;
  const { folder } = await cached(["idle", name, idleProgram], async (draft) => {
    writeFileSync(join(draft, name), idleProgram);
    return [];
  });
  try {
    const program = await build(join(folder, name));
    // It depends on the runtime and its flags, which the build's key and the command hold, and on the meter.
    const command = program.command(memoryMiB);
    const measured = await cached(
      ["idle", (await bestMeter()).caveat ?? "", ...command, program.artifact.folder],
      (draft) =>
        withScratch(async (scratch) => {
          const result = await runHelper(program, [], { command, inputFile: devNull, scratch });
          requireSuccess(result, `an empty ${language.name} program`);
          writeFileSync(join(draft, "KiB"), String(result.memoryKiB));
          return [];
        }),
    );
    return Number(readFileSync(join(measured.folder, "KiB"), "utf8")) || undefined;
  } catch (error) {
    if (error instanceof UnsupportedError) return undefined; // As when --command calls java, and there is no javac.
    throw error;
  }
}
