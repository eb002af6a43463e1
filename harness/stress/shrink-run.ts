// Runs one shrinker to its end, and tests each of its candidates.
import { compareInputs } from "../format/shrink/shrink.ts";
import { HelperError } from "../judge/helpers/helper.ts";
import type { RunLimits } from "../run/request.ts";
import { firstLine, ignoreHelperFailure, isHelperFailure } from "../system/errors.ts";
import type { Shrinker } from "./inputs/source.ts";
import type { Session } from "./session.ts";
import type { Failure } from "./tester.ts";

export interface ShrinkTools extends Session {
  onSmaller(failure: Failure): void;
}

const SHRINK_SECONDS = 40;
/** After that, the shrinking goes on while each period of this length removes a good part of the input. */
const PERIOD = { seconds: 20, minProgress: 0.15 };
export const ANSWER_SECONDS = 3;
/** Under a guess, a candidate up to this size is taken to be illegal if the brute force crashes on it. */
const MAX_SCREENED_BYTES = 200;

/** Ends the shrinking early. The message is the caveat. */
class StopShrinking extends Error {}
/** An input exceeded the short time limit, but then passed under the real one. */
class ShortLimitTooLow extends Error {}

/** When the usual time is over, shrinking goes on for one period at a time, as long as the input gets clearly smaller. */
class ShrinkBudget {
  private readonly startedAt = performance.now();
  /** The first check only records the size, so the earliest stop is at SHRINK_SECONDS. */
  private periodEndSeconds = SHRINK_SECONDS - PERIOD.seconds;
  private bytesAtPeriodStart = Infinity;

  check(bytes: number): void {
    const seconds = (performance.now() - this.startedAt) / 1000;
    if (seconds < this.periodEndSeconds) return;
    if (bytes > (1 - PERIOD.minProgress) * this.bytesAtPeriodStart)
      throw new StopShrinking(`shrinking stopped after ${Math.round(seconds)} s`);
    this.periodEndSeconds = seconds + PERIOD.seconds;
    this.bytesAtPeriodStart = bytes;
  }
}

/**
 * To shrink a TLE under the real time limit would take minutes, so candidates run under a short limit. An input that
 * exceeds the short limit is `unconfirmed` until it has also exceeded the real one.
 */
export class ShrinkRun {
  /** The smallest input that is known to fail under the real limits. */
  best: Failure;
  private unconfirmed?: Failure;
  private shortLimitMs: number;
  /** The candidates that passed, or failed with another verdict. Long ones are not stored, to save memory. */
  private readonly rejected = new Set<string>();
  private readonly budget = new ShrinkBudget();

  constructor(
    private readonly tools: ShrinkTools,
    private readonly first: Failure,
  ) {
    const { tester } = tools;
    this.best = first;
    const startUpMs = tester.solution.program.language?.runtime ? 300 : 50;
    this.shortLimitMs = Math.max(startUpMs, 2 * tester.slowestPassMs);
  }

  /** Returns the reason if the shrinking stopped early. */
  async start(shrinker: Shrinker): Promise<string | undefined> {
    this.tools.onSmaller(this.first);
    // A checker, a validator or a brute force that fails on a candidate rules out only that candidate.
    const stillFails = async (text: string | undefined): Promise<boolean> => {
      this.budget.check((this.unconfirmed ?? this.best).input.length);
      return text !== undefined && (await this.stillFails(text).catch(ignoreHelperFailure)) === true;
    };
    for (;;) {
      try {
        await shrinker(stillFails);
        const isConfirmed = await this.confirmTimeout();
        if (isConfirmed) return undefined;
      } catch (error) {
        // We start again with a longer short limit. The inputs that have passed are not run again.
        if (error instanceof ShortLimitTooLow) continue;
        if (isHelperFailure(error)) return `shrinking stopped: ${firstLine(error)}`;
        if (!(error instanceof StopShrinking)) throw error;
        await this.confirmTimeout().catch(ignoreHelperFailure);
        return error.message;
      }
    }
  }

  private async stillFails(text: string): Promise<boolean> {
    if (this.rejected.has(text)) return false;
    const { tester } = this.tools;
    const input = Buffer.from(text);
    const { verdict } = this.first.result;
    if (await this.tools.validator.validateWithHelper(input)) return false;
    const answer = await this.answerFor(input);
    const shortLimit = this.shortLimit();
    const failure = await tester.test(input, answer, { limits: shortLimit, mayBeWarm: true });
    if (failure?.result.verdict !== verdict) {
      if (text.length < 1e4) this.rejected.add(text);
      return false;
    }
    if (shortLimit) this.unconfirmed = failure;
    else this.keep(failure);
    // A program that is only slow passes on a much smaller input, and it is better to find that out early.
    const isMuchSmaller = 8 * input.length < this.best.input.length;
    if (!isMuchSmaller) return true;
    const isConfirmed = await this.confirmTimeout();
    if (!isConfirmed) throw new ShortLimitTooLow();
    return true;
  }

  /** A crash needs no answer. But under a guessed format, a brute force that crashes too shows that the input is illegal. */
  private async answerFor(input: Buffer): Promise<Buffer | undefined> {
    const { reference, solution } = this.tools;
    const { verdict } = this.first.result;
    if (verdict === "WA" || verdict === "PE" || solution.problem.interactor)
      return reference.answerAtAnySize(input, ANSWER_SECONDS);
    if (this.tools.formats.guess && input.length <= MAX_SCREENED_BYTES)
      await reference.answer(input, 1).catch((error) => {
        if (!(error instanceof HelperError) || error.reason === "crash") throw error;
      });
    return undefined;
  }

  /** Only a TLE is shrunk under the short limit, so that a busy machine cannot change any other verdict. */
  private shortLimit(): Partial<RunLimits> | undefined {
    const { verdict, run } = this.first.result;
    if (verdict !== "TLE" || this.shortLimitMs >= this.tools.solution.runLimits.cpuMs) return undefined;
    return run.exceeded === "cpu" ? { cpuMs: this.shortLimitMs } : { wallMs: 2 * this.shortLimitMs };
  }

  /** Runs the unconfirmed input under the real limit. Returns false, and raises the short limit, if it passes. */
  private async confirmTimeout(): Promise<boolean> {
    const { unconfirmed, tools } = this;
    if (!unconfirmed) return true;
    this.unconfirmed = undefined;
    const failure = await tools.tester.test(unconfirmed.input, unconfirmed.answer, { mayBeWarm: true });
    if (failure?.result.verdict === "TLE") {
      this.keep(failure);
      return true;
    }
    this.rejected.add(String(unconfirmed.input));
    this.shortLimitMs = Math.max(3 * this.shortLimitMs, 2 * tools.tester.slowestPassMs);
    return false;
  }

  private keep(failure: Failure): void {
    if (compareInputs(String(failure.input), String(this.best.input)) >= 0) return;
    this.best = failure;
    this.tools.onSmaller(failure);
  }
}
