// The last step of a search. Its inputs have no answers, so they show only crashes, the time and the memory.

import { kindsOf } from "../format/generate/full-size/plan.ts";
import type { RunResult } from "../run/request.ts";
import { hash } from "../system/cache.ts";
import { append } from "../system/collections.ts";
import { firstLine, isHelperFailure } from "../system/errors.ts";
import { fullSizeInput } from "./inputs/full-size.ts";
import type { Found, Peak, SearchStats } from "./search.ts";
import type { Session } from "./session.ts";

/** If an input cannot be made or checked, the result of the search so far still stands. */
export async function tryFullSize(session: Session, stats: SearchStats, seconds: number): Promise<Found | undefined> {
  const { context, validator, tester } = session;
  // An interactor may need an answer.
  if (!validator.format || tester.solution.problem.interactor) return undefined;
  const deadline = performance.now() + 1000 * seconds;
  const tried = new Set<string>();
  const leftOut = new Map<string, string[]>();
  for (const kind of kindsOf(validator.format)) {
    if (performance.now() > deadline) {
      append(leftOut, "there was no time left (--runs N removes this limit)", kind.name);
      continue;
    }
    context.terminal.showProgress(`trying full size: ${kind.name}`, context.terminal.hasStatusLine);
    try {
      const fullSize = { kind, seed: stats.seed };
      const input = await fullSizeInput(session, fullSize);
      const key = hash([input]);
      if (tried.has(key)) continue;
      tried.add(key);
      const result = await tester.judge(input, undefined, { checksStack: true });
      stats.fullSize++;
      if (result.verdict !== "AC") return { failure: { input, result, fullSize }, origin: "fullSize" };
      stats.peak = higherPeak(stats.peak, result.run);
    } catch (error) {
      if (!isHelperFailure(error)) throw error;
      append(leftOut, generalReason(firstLine(error), [...leftOut.keys()]), kind.name);
    }
  }
  for (const [reason, names] of leftOut) context.warn(`not tried at full size: ${names.join(", ")}: ${reason}`);
  return undefined;
}

/** Reasons that differ only in their numbers are one fault, and share a line. */
function generalReason(reason: string, earlierReasons: string[]): string {
  const withoutNumbers = (text: string): string => text.replace(/\d+/g, "");
  return earlierReasons.find((earlier) => withoutNumbers(earlier) === withoutNumbers(reason)) ?? reason;
}

function higherPeak(peak: Peak | undefined, { cpuMs, memoryKiB }: RunResult): Peak {
  const higher = (earlier?: number, now?: number): number | undefined =>
    now === undefined ? earlier : Math.max(earlier ?? 0, now);
  return { cpuMs: higher(peak?.cpuMs, cpuMs), memoryKiB: higher(peak?.memoryKiB, memoryKiB) };
}
