import { constants } from "node:os";
import type { LimitName, RunResult } from "./request.ts";

const LIMITS: Record<LimitName, string> = { cpu: "CPU time", wall: "wall time", memory: "memory", output: "output" };

const BAD_ACCESS = "a bad memory access";
const ABORT = "an abort, as by a failed assert or an uncaught exception";
const DIVISION = "a division by zero";

/** The keys are the names of signals, and the exit codes that Windows uses in place of signals. */
const CRASHES: Record<string | number, string | undefined> = {
  SIGSEGV: BAD_ACCESS,
  SIGBUS: BAD_ACCESS,
  SIGABRT: ABORT,
  SIGFPE: DIVISION,
  3221225477: BAD_ACCESS,
  3221225501: "an illegal instruction",
  3221225620: DIVISION,
  3221225621: "an overflow in a division",
  3221225725: "a stack overflow",
  3221225781: "a missing DLL",
  3221225785: "a DLL of the wrong version",
  3221226356: "a damaged heap",
  3221226505: ABORT,
};

/** `signal` is the number of the signal that ended the program, or 0. */
export function exitStatus(exitCode: number, signal: number): Pick<RunResult, "exitCode" | "signal"> {
  if (signal === 0) return { exitCode };
  const name = Object.entries(constants.signals).find(([, number]) => number === signal)?.[0];
  return { signal: name ?? `signal ${signal}` };
}

export function hasFailed(run: RunResult): boolean {
  return run.exceeded !== undefined || run.exitCode !== 0 || hasCrashedInThread(run);
}

/** In Java and Python an exception ends only its own thread, so the exit code can still be 0. */
export function hasCrashedInThread({ stderr }: RunResult): boolean {
  return /^Exception( in thread |: .* UncaughtExceptionHandler in thread )/m.test(stderr);
}

/** Says in words how a failed run ended. */
export function describeExit({ exceeded, wasStopped, signal, exitCode = 0, cpuMs }: Partial<RunResult>): string {
  if (exceeded === "wall" && wasStopped && cpuMs !== undefined)
    return `stopped at the wall time limit, after ${Math.round(cpuMs)} ms of CPU time`;
  if (exceeded) return `${wasStopped ? "stopped at" : "over"} the ${LIMITS[exceeded]} limit`;
  const meaning = CRASHES[signal ?? exitCode];
  if (signal) return `ended by ${signal}${meaning ? `: ${meaning}` : ""}`;
  return meaning ? `ended by 0x${exitCode.toString(16).toUpperCase()}: ${meaning}` : `exit code ${exitCode}`;
}
