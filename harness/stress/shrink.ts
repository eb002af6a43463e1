import { compareInputs } from "../format/shrink/shrink.ts";
import { HelperError } from "../judge/helpers/helper.ts";
import type { InputValidator } from "../judge/helpers/input-validator.ts";
import type { RunLimits } from "../run/request.ts";
import type { Context } from "../system/context.ts";
import { InterruptedError, ignoreHelperFailure, isHelperFailure } from "../system/errors.ts";
import { type Growth, measureGrowth, withoutFutileHints } from "./growth.ts";
import type { Shrinker } from "./inputs/source.ts";
import type { KnownFormat } from "./known-format.ts";
import type { Failure, Tester } from "./tester.ts";

export interface ShrinkResult {
  failure: Failure;
  /** The failure from before shrinking. */
  first: Failure;
  /** Under a guess, the smallest failure that kept all the assumptions of the first one, if a smaller one did not. */
  closer?: Failure;
  /** Says why the input may not be the smallest one. */
  caveat?: string;
  /** A program that is too slow is measured, and its input is not shrunk. */
  growth?: Growth;
}

/** What a failure is shrunk with. */
export interface ShrinkTools {
  tester: Tester;
  validator: InputValidator;
  formats: KnownFormat;
  /** A string is the reason why the input cannot be shrunk. */
  findShrinker(): Promise<Shrinker | string>;
  onSmaller(failure: Failure): void;
}

const SHRINK_SECONDS = 40;
/** After that, the shrinking goes on while each period of this length removes a good part of the input. */
const PERIOD = { seconds: 20, minProgress: 0.15 };
const ANSWER_SECONDS = 3;
/** A brute force may crash on a larger input although it is legal. */
const MAX_SCREENED_BYTES = 200;

/** Ends the shrinking early. The message is the caveat. */
class StopShrinking extends Error {}
/** An input exceeded the short time limit, but then passed under the real one. */
class ShortLimitTooLow extends Error {}

/** Ctrl-C ends this at once, with the smallest input so far. */
export async function shrinkAndDiagnose(context: Context, tools: ShrinkTools, first: Failure): Promise<ShrinkResult> {
  let best = first;
  const onSmaller = (failure: Failure): void => {
    best = failure;
    tools.onSmaller(failure);
  };
  context.cleanup.catchCtrlC();
  const { failure, ...rest } = await shrinkOrMeasure(context, { ...tools, onSmaller }, first).catch((error) => {
    if (!(error instanceof InterruptedError)) throw error;
    return { failure: best, caveat: "shrinking was interrupted" };
  });
  const diagnosed = await tools.tester.diagnose(failure).catch(ignoreHelperFailure);
  return { ...rest, first, failure: diagnosed ?? failure };
}

async function shrinkOrMeasure(
  context: Context,
  tools: ShrinkTools,
  first: Failure,
): Promise<Omit<ShrinkResult, "first">> {
  const { tester, validator, formats } = tools;
  const shrinker = await tools.findShrinker();
  if (typeof shrinker === "string") return { failure: first, caveat: `not shrunk: ${shrinker}` };
  const measure = async (): Promise<Growth | undefined> =>
    measureGrowth(context, tester, validator, (await formats.rulesFor(first.input))?.format, first);
  const growth = first.result.verdict === "TLE" && (await measure().catch(ignoreHelperFailure));
  if (growth)
    return { failure: withoutFutileHints(first, growth, tester.solution.runLimits.cpuMs), growth, caveat: "too slow" };

  const result = await shrinkAndConfirm(tools, shrinker, first);
  const isFinished = !result.caveat && result.failure.result.verdict !== "TLE";
  const relaxed = isFinished && (await formats.relaxedShrinkerFor(result.failure.input).catch(ignoreHelperFailure));
  const further = relaxed && (await shrinkAndConfirm(tools, relaxed, result.failure));
  const isSmaller = further && itemsAndLetters(further.failure) < itemsAndLetters(result.failure);
  const { failure, caveat } = isSmaller ? further : result;
  return {
    failure: await withAnswer(tester, failure),
    closer: isSmaller ? result.failure : undefined,
    caveat: caveat ?? (failure.result.verdict === "TLE" ? "as small as the time limit allows" : undefined),
  };
}

/** Smaller numbers alone are not worth an input that may be illegal. */
function itemsAndLetters({ input }: Failure): number {
  return String(input).match(/-?\d+|\S/g)?.length ?? 0;
}

/** If new processes do not confirm the result, it starts again. The tester then uses only new processes. */
async function shrinkAndConfirm(
  tools: ShrinkTools,
  shrinker: Shrinker,
  first: Failure,
  mayRetry = true,
): Promise<Pick<ShrinkResult, "failure" | "caveat">> {
  const run = new ShrinkRun(tools, first);
  const caveat = await run.start(shrinker);
  const failure = run.best === first ? first : await tools.tester.confirm(run.best).catch(ignoreHelperFailure);
  if (failure || !mayRetry) return { failure: failure ?? first, caveat };
  return shrinkAndConfirm(tools, shrinker, first, false);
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
  const again =
    answer && failure.result.verdict === "RE"
      ? await tester.test(input, answer, { isFresh: true }).catch(ignoreHelperFailure)
      : undefined;
  return again?.result.verdict === "RE" ? again : { ...failure, answer };
}

/** When the usual time is over, shrinking goes on for one period at a time, as long as the input gets clearly smaller. */
class ShrinkBudget {
  private readonly startedAt = performance.now();
  private periodEndSeconds = SHRINK_SECONDS - PERIOD.seconds;
  private bytesAtPeriodStart = Number.POSITIVE_INFINITY;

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
class ShrinkRun {
  /** The smallest input that is known to fail under the real limits. */
  best: Failure;
  private unconfirmed?: Failure;
  private shortLimitMs: number;
  /** The candidates that are known not to fail. */
  private readonly passing = new Set<string>();
  private readonly budget = new ShrinkBudget();
  private readonly tester: Tester;

  constructor(
    private readonly tools: ShrinkTools,
    private readonly first: Failure,
  ) {
    const { tester } = tools;
    this.tester = tester;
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
        if (await this.confirmTimeout()) return undefined;
      } catch (error) {
        // We start again with a longer short limit. The inputs that have passed are not run again.
        if (error instanceof ShortLimitTooLow) continue;
        if (isHelperFailure(error)) return `shrinking stopped: ${error.message.split("\n")[0]}`;
        if (!(error instanceof StopShrinking)) throw error;
        await this.confirmTimeout().catch(ignoreHelperFailure);
        return error.message;
      }
    }
  }

  private async stillFails(text: string): Promise<boolean> {
    if (this.passing.has(text)) return false;
    const { tester } = this;
    const input = Buffer.from(text);
    const { verdict } = this.first.result;
    if (await this.tools.validator.validateWithHelper(input)) return false;
    const answer = await this.answerFor(input);
    const shortLimit = this.shortLimit();
    const failure = await tester.test(input, answer, { limits: shortLimit });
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

  /** A crash needs no answer. But under a guessed format, a brute force that crashes too shows that the input is illegal. */
  private async answerFor(input: Buffer): Promise<Buffer | undefined> {
    const { reference, solution } = this.tester;
    const { verdict } = this.first.result;
    if (verdict === "WA" || verdict === "PE" || solution.validator.interactor)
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
    this.tools.onSmaller(failure);
  }
}
