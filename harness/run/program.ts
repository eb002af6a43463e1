// Runs a program that languages/ has built.
import { devNull } from "node:os";
import { join } from "node:path";
import type { Program } from "../languages/program.ts";
import { withSourceLines } from "../languages/source-map.ts";
import { isJavaScript } from "../languages/table.ts";
import { isComplete } from "../system/cache.ts";
import type { Context } from "../system/context.ts";
import { CacheDeletedError } from "../system/paths.ts";
import { canFork, startFork } from "./fork-server.ts";
import type { Meter } from "./meter/meter.ts";
import type { RunLimits, RunRequest, RunResult } from "./request.ts";
import { run } from "./run.ts";

/** Converts a problem's limits to those of one run. `idleKiB` is the runtime's own memory, which is not charged. */
export function runLimits(seconds: number, memoryMiB: number, outputMiB: number, idleKiB = 0): RunLimits {
  return {
    cpuMs: 1000 * seconds,
    wallMs: 1000 * (2 * seconds + 1),
    memoryKiB: 1024 * memoryMiB + idleKiB,
    stackKiB: Math.ceil(1024 * memoryMiB),
    outputBytes: 1024 * 1024 * outputMiB,
  };
}

/** The limits of a helper program: a checker, an interactor, a validator, a brute force or a generator. */
export const HELPER_SECONDS = 30;
const HELPER_MEMORY_MIB = 2048;

export const HELPER_OUTPUT = "helper.out";

/** A request to run a helper program in `folder`, with an empty input. Its output goes to files in that folder. */
export function helperRequest(program: Program, args: string[], folder: string, seconds = HELPER_SECONDS): RunRequest {
  return {
    command: program.command(HELPER_MEMORY_MIB, args),
    cwd: folder,
    limits: runLimits(seconds, HELPER_MEMORY_MIB, 256),
    stdin: devNull,
    stdout: join(folder, HELPER_OUTPUT),
    stderr: join(folder, "helper.err"),
  };
}

/** Like `run`, but a deleted build is not blamed on the program, and a JavaScript stack trace names the sources. */
export async function runProgram(context: Context, program: Program, request: RunRequest): Promise<RunResult> {
  const { build, language } = program;
  const requireBuild = (): void => {
    if (build && !isComplete(build)) throw new CacheDeletedError(context.cacheFolder());
  };
  const env = { ...program.environment?.(request.limits.memoryKiB / 1024), ...request.env };
  const forks: Meter = { start: (one) => startFork(context, program, one) };
  const meter = request.mayFork && canFork(program) ? forks : undefined;
  const result = await run(context, { ...request, env }, meter).catch((error) => {
    requireBuild();
    throw error;
  });
  if (result.exitCode !== 0) requireBuild();
  return build && isJavaScript(language) ? { ...result, stderr: withSourceLines(result.stderr, build.folder) } : result;
}
