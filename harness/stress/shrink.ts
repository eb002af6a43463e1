import { catching, firstLine, InterruptedError, ignoreHelperFailure, isHelperFailure } from "../system/errors.ts";
import { type Growth, measureGrowth, withoutFutileHints } from "./growth.ts";
import type { Shrinker } from "./inputs/source.ts";
import { checksAnswers, type Session } from "./session.ts";
import { ANSWER_SECONDS, ShrinkRun, type ShrinkTools } from "./shrink-run.ts";
import type { Failure, Tester } from "./tester.ts";

export interface ShrinkResult {
  failure: Failure;
  /** The failure from before shrinking. */
  first: Failure;
  /** If `failure` became smaller only by dropping guessed lower bounds, this is the smallest one that meets them. */
  likeSamples?: Failure;
  /** Says why the input may not be the smallest one. */
  caveat?: string;
  /** A program that is too slow or needs too much memory is measured, and its input is not shrunk. */
  growth?: Growth;
}

/** Ctrl-C ends this at once, with the smallest input so far. */
export async function shrinkAndDiagnose(session: Session, first: Failure, shrinker?: Shrinker): Promise<ShrinkResult> {
  const { context } = session;
  const tester = session.tester.forCase(first.result.testCase);
  let best = first;
  const onSmaller = (failure: Failure): void => {
    best = failure;
    const status = `found ${first.result.verdict}; shrinking, now at ${failure.input.length} bytes`;
    context.terminal.showProgress(status, failure === first);
  };
  context.cleanup.catchCtrlC();
  const { failure, ...rest } = await shrinkOrMeasure({ ...session, tester, onSmaller }, first, shrinker).catch(
    catching(InterruptedError, () => ({ failure: best, caveat: "shrinking was interrupted" })),
  );
  const diagnosed = await tester.diagnose(failure).catch(ignoreHelperFailure);
  return { ...rest, first, failure: diagnosed ?? failure };
}

export function needsBruteForce(session: Session, { result }: Failure): boolean {
  return ["WA", "PE"].includes(result.verdict) && !checksAnswers(session);
}

async function shrinkOrMeasure(
  tools: ShrinkTools,
  first: Failure,
  own?: Shrinker,
): Promise<Omit<ShrinkResult, "first">> {
  const { tester, formats } = tools;
  if (needsBruteForce(tools, first)) return { failure: first, caveat: "not shrunk: that needs a brute force" };
  const shrinker = await formats.shrinkerFor(first.input, own).catch((error) => {
    if (!isHelperFailure(error)) throw error;
    return firstLine(error);
  });
  if (typeof shrinker === "string") return { failure: first, caveat: `not shrunk: ${shrinker}` };
  const growth = await measureGrowth(tools, first).catch(ignoreHelperFailure);
  if (growth) {
    const caveat = growth.resource === "time" ? "too slow" : "too much memory";
    return { failure: withoutFutileHints(first, growth, tester.solution.runLimits.cpuMs), growth, caveat };
  }

  const result = await shrinkAndConfirm(tools, shrinker, first);
  const isFinished = !result.caveat && result.failure.result.verdict !== "TLE";
  // Under a guess, we shrink a second time without the weak lower bounds, such as the smallest n in the samples.
  const relaxed = isFinished && (await formats.relaxedShrinkerFor(result.failure.input).catch(ignoreHelperFailure));
  const further = relaxed && (await shrinkAndConfirm(tools, relaxed, result.failure));
  const isSmaller = further && itemsAndLetters(further.failure) < itemsAndLetters(result.failure);
  const { failure, caveat } = isSmaller ? further : result;
  return {
    failure: await withAnswer(tester, failure),
    likeSamples: isSmaller ? result.failure : undefined,
    caveat: caveat ?? (failure.result.verdict === "TLE" ? "as small as the time limit allows" : undefined),
  };
}

/** A number counts as 1 whatever its size, since smaller numbers alone are not worth an input that may be illegal. */
function itemsAndLetters({ input }: Failure): number {
  return String(input).match(/-?\d+|\S/g)?.length ?? 0;
}

/** If new processes do not confirm the result, it shrinks once more. The program at fault then gets only new processes. */
async function shrinkAndConfirm(tools: ShrinkTools, shrinker: Shrinker, first: Failure): Promise<ShrinkResult> {
  for (let mayRetry = true; ; mayRetry = false) {
    const run = new ShrinkRun(tools, first);
    const caveat = await run.start(shrinker);
    const failure = run.best === first ? first : await tools.tester.confirm(run.best).catch(ignoreHelperFailure);
    if (failure || !mayRetry) return { failure: failure ?? first, first, caveat };
  }
}

/** A crash is shrunk without answers. The report and `--save` need the answer of the final input. */
async function withAnswer(tester: Tester, failure: Failure): Promise<Failure> {
  if (failure.answer || !tester.reference.exists) return failure;
  const { input } = failure;
  const answer = await confirmedAnswer(tester, input).catch(() => undefined);
  if (!answer || failure.result.verdict !== "RE") return { ...failure, answer };
  // With an answer, a run can show that only the exit code is wrong.
  const again = await tester.test(input, answer).catch(ignoreHelperFailure);
  return again?.result.verdict === "RE" ? again : { ...failure, answer };
}

async function confirmedAnswer({ reference }: Tester, input: Buffer): Promise<Buffer | undefined> {
  const answer = await reference.answerAtAnySize(input, ANSWER_SECONDS);
  const corrected = answer && (await reference.recheck(input, answer));
  return corrected ?? answer;
}
