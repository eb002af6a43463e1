import type { Limit, Result } from "./run.ts";

const LIMITS: Record<Limit, string> = { cpu: "CPU time", wall: "wall time", memory: "memory", output: "output" };

const BAD_ACCESS = "a bad memory access";
const ABORT = "an abort, as by a failed assert or an uncaught exception";
const DIVISION = "a division by zero";

/** By a signal's name, or by the exit code that Windows gives in its place. */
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

/** How a run that did not end well ended, in words. */
export function describeEnd({ broke, wasStopped, signal, exitCode = 0 }: Partial<Result>): string {
  if (broke) return `${wasStopped ? "stopped at" : "over"} the ${LIMITS[broke]} limit`;
  const meaning = CRASHES[signal ?? exitCode];
  if (signal) return `ended by ${signal}${meaning ? `: ${meaning}` : ""}`;
  return meaning ? `ended by 0x${exitCode.toString(16).toUpperCase()}: ${meaning}` : `exit code ${exitCode}`;
}
