import { build } from "../languages/build.ts";
import type { Program } from "../languages/program.ts";
import { shellProgram } from "../languages/shell-command.ts";
import { type AppliedLimits, applyLimits, type Limits } from "../problem/limits.ts";
import type { CaseOptions, Problem, Submission } from "../problem/problem.ts";
import { idleMemoryKiB } from "../run/idle-memory.ts";
import { runLimits } from "../run/program.ts";
import type { RunLimits } from "../run/request.ts";
import type { Context } from "../system/context.ts";
import { buildJudges, type Judges } from "./check/output-validator.ts";

/** A submission, and the problem that it is for. */
export interface Entry {
  problem: Problem;
  submission: Submission;
}

/** A built submission, with all that is needed to judge it on a case. */
export interface Solution extends Entry {
  program: Program;
  judges: Judges;
  limits: AppliedLimits;
  /** The memory of an empty program in the same runtime. It is not charged to the solution. */
  idleKiB?: number;
  runLimits: RunLimits;
  /** Extra environment variables for its runs. */
  env?: Record<string, string>;
  /** Only `stress` and `shrink` set this, because they confirm each failure in a new process. */
  mayBeWarm?: boolean;
}

/** A debug build is slower and larger, so its limits are multiplied by these factors. */
export const DEBUG_FACTORS = { time: 10, memory: 4 };
const DEBUG_MIN_MEMORY_MIB = 4096;
const DEBUG_MAX_STACK_MIB = 1024;

export async function prepareSolution(context: Context, entry: Entry, debug = false): Promise<Solution> {
  const { problem, submission } = entry;
  const [program, judges] = await Promise.all([buildSubmission(context, entry, debug), buildJudges(problem)]);
  if (debug) warnOfDebugLimits(context, program);
  const limits = applyLimits(problem.limits, submission.usesBaseLimits ? undefined : program.language?.key);
  const idleKey = `idle ${program.language?.key} ${limits.memoryMiB}`;
  const idleKiB = await context.once(idleKey, () => idleMemoryKiB(context, program, limits.memoryMiB));
  return withLimits({ problem, submission, program, judges, idleKiB }, limits);
}

function withLimits(solution: Omit<Solution, "limits" | "runLimits">, limits: AppliedLimits): Solution {
  const { seconds, memoryMiB, outputMiB } = limits;
  const { program, idleKiB } = solution;
  const limitsOfRun = program.isDebug ? debugRunLimits(limits) : runLimits(seconds, memoryMiB, outputMiB, idleKiB);
  return { ...solution, limits, runLimits: limitsOfRun };
}

/** Applies the limits that a case has of its own. */
export function forCase(solution: Solution, { limits }: CaseOptions): Solution {
  if (!limits) return solution;
  const { seconds = solution.limits.seconds, memoryMiB = solution.limits.memoryMiB } = limits;
  return withLimits(solution, { ...solution.limits, seconds, memoryMiB });
}

/** Without an answer we do not know how long the right output is, so we assume that it may be this long. */
export const UNKNOWN_ANSWER_BYTES = 2 ** 26;

/** If nobody stated an output limit, it is at least twice the size of the answer. A right output may be spaced otherwise. */
export function withRoomForAnswers(solution: Solution, answerBytes: number): Solution {
  const outputMiB = Math.ceil((2 * answerBytes) / 2 ** 20);
  if (!solution.limits.defaults.includes("outputMiB") || outputMiB <= solution.limits.outputMiB) return solution;
  return withLimits(solution, { ...solution.limits, outputMiB });
}

export async function buildSubmission(context: Context, entry: Entry, debug = false): Promise<Program> {
  const { source, kind } = entry.submission;
  if (kind === "command") return shellProgram(context, source);
  // `stress` starts the debug build early, and asks for it again when it has a failure to explain.
  const options = { debug, isSubmission: true };
  return context.once(`build ${source} ${debug}`, () =>
    kind === "example" ? entry.problem.build(source, options) : build(context, source, options),
  );
}

/** The memory of a debug build is not judged. Its memory limit only protects the machine. */
export function debugRunLimits({ seconds, memoryMiB, outputMiB }: Limits): RunLimits {
  const largerMiB = DEBUG_FACTORS.memory * memoryMiB;
  const limits = runLimits(DEBUG_FACTORS.time * seconds, Math.max(DEBUG_MIN_MEMORY_MIB, largerMiB), outputMiB);
  return {
    ...limits,
    wallMs: limits.cpuMs + 1000 * (seconds + 1),
    stackKiB: 1024 * Math.min(DEBUG_MAX_STACK_MIB, Math.ceil(largerMiB)),
  };
}

export function sanitizerCaveat({ info }: Program): string | undefined {
  return info.hasSanitizers === false ? "this compiler has no sanitizers, so only the library's checks ran" : undefined;
}

/** Tells the user what `--debug` cannot do for this program. */
export function warnOfDebugLimits(context: Context, program: Program): void {
  const caveat = program.isDebug
    ? sanitizerCaveat(program)
    : "it works only for C and C++ that triekit compiles itself, so this is the usual build";
  if (caveat) context.warn(`--debug: ${caveat}`);
}
