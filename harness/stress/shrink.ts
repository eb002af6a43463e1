// Shrinks a failure. A shrinker proposes smaller inputs, and this file tests whether each one fails in the same way.
import { setImmediate } from "node:timers/promises";
import { compareInputs } from "../format/shrink/shrink.ts";
import type { InputValidator } from "../judge/helpers/input-validator.ts";
import { buildSubmission } from "../judge/solution.ts";
import { canDebug } from "../languages/table.ts";
import type { RunLimits } from "../run/request.ts";
import type { Context } from "../system/context.ts";
import { type Growth, measureGrowth } from "./growth.ts";
import type { Shrinker } from "./inputs/source.ts";
import { isInputTooLarge } from "./reference.ts";
import type { Failure, Tester } from "./tester.ts";

export interface ShrinkResult {
  failure: Failure;
  /** Says why the input may not be the smallest one. */
  caveat?: string;
  /** A program that is too slow is measured, and its input is not shrunk. */
  growth?: Growth;
}

const SHRINK_SECONDS = 40;
const ANSWER_SECONDS = 3;

/** Ends the shrinking early. The message is the caveat. */
class StopShrinking extends Error {}
/** An input exceeded the short time limit, but then passed under the real one. */
class ShortLimitTooLow extends Error {}

/** `shrinker` can also be the reason why the input cannot be shrunk. */
export async function shrinkAndDiagnose(
  context: Context,
  tester: Tester,
  validator: InputValidator,
  first: Failure,
  shrinker: Shrinker | string,
  onSmaller: (failure: Failure) => void,
): Promise<ShrinkResult> {
  const { problem, submission, program } = tester.solution;
  const growth = first.result.verdict === "TLE" ? await measureGrowth(tester, validator, first) : undefined;
  if (growth) return { failure: await tester.diagnose(first), growth, caveat: "too slow" };
  // The diagnosis needs a debug build, which can compile on another core while we shrink.
  if (canDebug(program.language) && ["WA", "RE"].includes(first.result.verdict))
    buildSubmission(context, problem, submission, true).catch(() => {});
  if (typeof shrinker === "string") return { failure: await tester.diagnose(first), caveat: `not shrunk: ${shrinker}` };
  const shrink = async (): Promise<ShrinkResult> => {
    const run = new ShrinkRun(tester, first, onSmaller);
    const caveat = await context.cleanup.catchCtrlC(
      () => run.interrupt(),
      () => run.start(shrinker),
    );
    return { failure: run.best, caveat };
  };

  let { failure, caveat } = await shrink();
  const confirmed = failure === first ? first : await tester.confirm(failure);
  // The brute force gave a wrong answer on the way. It gets a fresh process for each input from now on.
  if (confirmed) failure = confirmed;
  else ({ failure, caveat } = await shrink());
  if (failure.result.verdict === "TLE") caveat ??= "as small as the time limit allows";
  return { failure: await tester.diagnose(await withAnswer(tester, failure)), caveat };
}

/** A crash is shrunk without answers. The report and `--save` need the answer of the final input. */
async function withAnswer(tester: Tester, failure: Failure): Promise<Failure> {
  if (failure.answer || !tester.reference.exists) return failure;
  const { input } = failure;
  const answer = await tester.reference
    .answerAtAnySize(input, ANSWER_SECONDS)
    .then(async (answer) => answer && ((await tester.reference.recheck(input, answer)) ?? answer))
    .catch(() => undefined);
  // With an answer, a run can show that only the exit code is wrong.
  const again = answer && failure.result.verdict === "RE" ? await tester.test(input, answer) : undefined;
  return again?.result.verdict === "RE" ? again : { ...failure, answer };
}

/**
 * To shrink a TLE under the real time limit would take minutes, so candidates run under a short limit. An input that
 * exceeds the short limit is `unconfirmed` until it has also exceeded the real one.
 */
class ShrinkRun {
  /** The smallest input that is known to fail under the real limits. */
  best: Failure;
  private unconfirmed?: Failure;
  private shortLimitMs: number;
  private readonly passing = new Set<string>();
  private readonly deadline = performance.now() + 1000 * SHRINK_SECONDS;
  private isInterrupted = false;

  constructor(
    private readonly tester: Tester,
    private readonly first: Failure,
    private readonly onSmaller: (failure: Failure) => void,
  ) {
    this.best = first;
    const startUpMs = tester.solution.program.language?.runtime ? 300 : 50;
    this.shortLimitMs = Math.max(startUpMs, 2 * tester.slowestPassMs);
  }

  interrupt(): void {
    this.isInterrupted = true;
  }

  /** Returns the reason if the shrinking stopped early. */
  async start(shrinker: Shrinker): Promise<string | undefined> {
    this.onSmaller(this.first);
    for (;;) {
      try {
        await shrinker({ stillFails: (text) => this.stillFails(text), checkpoint: () => this.checkpoint() });
        if (await this.confirmTimeout()) return undefined;
      } catch (error) {
        // We start again with a longer short limit. The inputs that have passed are not run again.
        if (error instanceof ShortLimitTooLow) continue;
        if (!(error instanceof StopShrinking)) throw error;
        await this.confirmTimeout();
        return error.message;
      }
    }
  }

  private async checkpoint(): Promise<void> {
    await setImmediate(); // This lets Node deliver a Ctrl-C.
    if (this.isInterrupted) throw new StopShrinking("shrinking was interrupted");
    if (performance.now() > this.deadline) throw new StopShrinking(`shrinking stopped after ${SHRINK_SECONDS} s`);
  }

  private async stillFails(text: string): Promise<boolean> {
    if (this.passing.has(text)) return false;
    const { tester } = this;
    const input = Buffer.from(text);
    const { verdict } = this.first.result;
    let answer: Buffer | undefined;
    try {
      if (verdict === "WA" || verdict === "PE" || tester.solution.validator.interactor)
        answer = await tester.reference.answerAtAnySize(input, ANSWER_SECONDS);
    } catch (error) {
      if (isInputTooLarge(error, input)) return false;
      throw error;
    }
    const shortLimit = this.shortLimit();
    const failure = await tester.test(input, answer, shortLimit);
    if (failure?.result.verdict !== verdict) {
      if (text.length < 1e4) this.passing.add(text);
      return false;
    }
    if (shortLimit) this.unconfirmed = failure;
    else this.keep(failure);
    // A program that is only slow passes on a much smaller input, and it is better to find that out early.
    const isMuchSmaller = 8 * input.length < this.best.input.length;
    if (isMuchSmaller && !(await this.confirmTimeout())) throw new ShortLimitTooLow();
    return true;
  }

  /** Only a TLE is shrunk under the short limit, so that a busy machine cannot change any other verdict. */
  private shortLimit(): Partial<RunLimits> | undefined {
    const { verdict, run } = this.first.result;
    if (verdict !== "TLE" || this.shortLimitMs >= this.tester.solution.runLimits.cpuMs) return undefined;
    return run.exceeded === "cpu" ? { cpuMs: this.shortLimitMs } : { wallMs: 2 * this.shortLimitMs };
  }

  /** Runs the unconfirmed input under the real limit. Returns false, and raises the short limit, if it passes. */
  private async confirmTimeout(): Promise<boolean> {
    const { unconfirmed, tester } = this;
    if (!unconfirmed) return true;
    this.unconfirmed = undefined;
    const failure = await tester.test(unconfirmed.input, unconfirmed.answer);
    if (failure?.result.verdict === "TLE") {
      this.keep(failure);
      return true;
    }
    this.passing.add(String(unconfirmed.input));
    this.shortLimitMs = Math.max(3 * this.shortLimitMs, 2 * tester.slowestPassMs);
    return false;
  }

  private keep(failure: Failure): void {
    if (compareInputs(String(failure.input), String(this.best.input)) >= 0) return;
    this.best = failure;
    this.onSmaller(failure);
  }
}
