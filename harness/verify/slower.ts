// Notices a solution that still passes, but has become much slower.
import { judgeCase } from "../judge/case.ts";
import { forCase } from "../judge/solution.ts";
import type { SubmissionResult } from "../judge/submission.ts";
import type { Case } from "../problem/problem.ts";
import type { Context } from "../system/context.ts";

export interface Slowdown {
  case: string;
  beforeMs: number;
  nowMs: number;
}

const MIN_FACTOR = 2;
const MIN_EXTRA_MS = 50;
const MAX_CONFIRMATIONS = 3;

const isSlower = (beforeMs: number, nowMs: number): boolean =>
  nowMs >= MIN_FACTOR * beforeMs && nowMs >= beforeMs + MIN_EXTRA_MS;

/** Returns the case that lost the most time, if a second run confirms it. */
export async function findSlowdown(
  context: Context,
  { solution, cases }: SubmissionResult,
  earlierMs: (testCase: Case) => number | undefined,
): Promise<Slowdown | undefined> {
  const suspects = cases
    .map(({ testCase, run }) => ({ testCase, beforeMs: earlierMs(testCase) ?? NaN, firstMs: run.cpuMs ?? 0 }))
    .filter(({ beforeMs, firstMs }) => isSlower(beforeMs, firstMs))
    .sort((a, b) => b.firstMs - b.beforeMs - (a.firstMs - a.beforeMs));
  if (!solution) return undefined;
  for (const { testCase, beforeMs, firstMs } of suspects.slice(0, MAX_CONFIRMATIONS)) {
    const { run } = await judgeCase(context, forCase(solution, testCase), testCase);
    const nowMs = Math.min(firstMs, run.cpuMs ?? 0);
    if (isSlower(beforeMs, nowMs))
      return { case: testCase.name, beforeMs: Math.ceil(beforeMs), nowMs: Math.ceil(nowMs) };
  }
  return undefined;
}
