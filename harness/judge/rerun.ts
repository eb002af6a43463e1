// Some results depend on luck or on the load of the machine. Such a case is run a second time, with no other beside it.
import { BORDERLINE_MARGIN } from "../run/meter/meter.ts";
import type { Context } from "../system/context.ts";
import { judgeCase } from "./case.ts";
import type { CaseResult } from "./result.ts";
import type { Solution } from "./solution.ts";

/** A program that was slowed down by other programs gets up to this many times the usual wall limit. */
const MAX_SLOWDOWN = 8;

export function needsRerun(solution: Solution, result: CaseResult): boolean {
  return isBorderline(solution, result) || mayHaveQueued(result);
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
  // A program that used almost no CPU time was asleep, and more time would not help it.
  const wasWorking = mayHaveQueued(first) && cpuMs > BORDERLINE_MARGIN * runLimits.cpuMs;
  const slowdown = wasWorking ? Math.min(wallMs / cpuMs / 2, MAX_SLOWDOWN) : 1;
  const longer = { ...runLimits, wallMs: runLimits.wallMs * Math.max(1, slowdown) };
  const second = await judgeCase(context, { ...solution, runLimits: longer }, first.testCase, keepsOutput);
  if (mayHaveQueued(first)) return { ...second, isBorderline: isBorderline(solution, second) };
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

/** On Windows the meter cannot tell a sleeping program from one that waits for a free core. */
export function mayHaveQueued({ run }: CaseResult): boolean {
  return run.exceeded === "wall" && run.queuedMs === undefined;
}
