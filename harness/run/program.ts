// Runs a program that languages/ has built.
import { devNull } from "node:os";
import { join } from "node:path";
import { withSourceLines } from "../languages/javascript/source-map.ts";
import type { Program } from "../languages/program.ts";
import { isJavaScript } from "../languages/table.ts";
import { isComplete } from "../system/cache.ts";
import type { Context } from "../system/context.ts";
import { CacheDeletedError } from "../system/paths.ts";
import { hasFailed } from "./exit-status.ts";
import type { RunLimits, RunRequest, RunResult } from "./request.ts";
import { run } from "./run.ts";
import { removeOutputs, warmRunnerOf } from "./warm/runner.ts";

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
  const { build, language, info } = program;
  const requireBuild = (): void => {
    if (build && !isComplete(build)) throw new CacheDeletedError(context.cacheFolder());
  };
  const env = { ...program.environment?.(request.limits.memoryKiB / 1024), ...request.env };
  const warmRunner = request.mayBeWarm ? warmRunnerOf(context, program) : undefined;
  const running = warmRunner ? warmRunner.run({ ...request, env }) : run(context, { ...request, env });
  const result = await running.catch((error) => {
    requireBuild();
    throw error;
  });
  if (result.exitCode !== 0) requireBuild();
  if (!build || !isJavaScript(language)) return result;
  return { ...result, stderr: withSourceLines(result.stderr, { build, info }) };
}

/**
 * Like `runProgram`, but a warm run that fails is repeated in a new process. A validator or a brute force may refuse
 * hundreds of inputs in the same way, so a failure that a new process has confirmed once is believed from then on.
 */
export async function runHelper(context: Context, program: Program, request: RunRequest): Promise<RunResult> {
  const first = await runProgram(context, program, request);
  if (!first.isWarm || !hasFailed(first)) return first;
  const confirmed = context.once(`confirmed failures ${program.build?.folder}`, () => new Map<string, string>());
  const symptoms = `${first.exitCode} ${first.signal} ${first.exceeded} ${first.stderr}`;
  const stderr = confirmed.get(symptoms);
  if (stderr !== undefined) return { ...first, stderr };

  removeOutputs(request);
  const fresh = await runProgram(context, program, { ...request, mayBeWarm: false });
  if (hasFailed(fresh)) confirmed.set(symptoms, fresh.stderr);
  else if (!first.exceeded) stopWarmRuns(context, program);
  return fresh;
}

/** From now on, every run of this program gets a new process. */
export function stopWarmRuns(context: Context, program: Program): void {
  warmRunnerOf(context, program)?.stop();
}
