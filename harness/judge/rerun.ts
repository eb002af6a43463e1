// A time near the limit depends on the load of the machine. Such a case is run a second time, with no other beside it.
// This is the only second run that may turn a failure into a pass.
import { BORDERLINE_MARGIN } from "../run/meter/meter.ts";
import type { Context } from "../system/context.ts";
import { judgeCase } from "./case.ts";
import type { CaseResult } from "./result.ts";
import type { Solution } from "./solution.ts";

/** A program that was slowed down by other programs gets up to this many times the usual wall limit. */
const MAX_SLOWDOWN = 8;

export function needsRerun(solution: Solution, result: CaseResult): boolean {
  return isBorderline(solution, result) || mayHaveQueued(solution, result);
}

/** Returns the faster of the two runs, because other programs can only add to the time. */
export async function rerun(
  context: Context,
  solution: Solution,
  first: CaseResult,
  keepsOutput?: boolean,
): Promise<CaseResult> {
  const { runLimits } = solution;
  const { cpuMs = 0, wallMs } = first.run;
  const slowdown = mayHaveQueued(solution, first) && cpuMs > 0 ? Math.min(wallMs / cpuMs / 2, MAX_SLOWDOWN) : 1;
  const longer = { ...runLimits, wallMs: runLimits.wallMs * Math.max(1, slowdown) };
  const second = await judgeCase(context, { ...solution, runLimits: longer }, first.testCase, keepsOutput);
  if (mayHaveQueued(solution, first)) {
    // The first run may also have hung by itself, so a pass is never a clear one.
    return { ...second, isBorderline: second.verdict === "AC" || isBorderline(solution, second) };
  }
  // A second run that fails in another way shows a real fault, such as an uninitialised variable.
  const isSlower = second.verdict === "TLE" || (second.verdict === "AC" && (second.run.cpuMs ?? 0) > cpuMs);
  return { ...(isSlower ? first : second), isBorderline: true };
}

function isBorderline(solution: Solution, { verdict, run }: CaseResult): boolean {
  return isNearTimeLimit(solution, run.cpuMs) && !run.wasStopped && (verdict === "AC" || run.exceeded === "cpu");
}

export function isNearTimeLimit({ runLimits, program }: Solution, cpuMs = 0): boolean {
  return !program.isDebug && Math.abs(cpuMs - runLimits.cpuMs) <= BORDERLINE_MARGIN * runLimits.cpuMs;
}

/**
 * On Windows the meter cannot see how long a program has waited for a free core. But one that used almost no CPU time was
 * asleep, and it gets no second try.
 */
export function mayHaveQueued({ runLimits }: Solution, { run }: CaseResult): boolean {
  const wasAsleep = run.cpuMs !== undefined && run.cpuMs <= BORDERLINE_MARGIN * runLimits.cpuMs;
  return run.exceeded === "wall" && run.queuedMs === undefined && !wasAsleep;
}
