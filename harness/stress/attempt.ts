// Tests one new input. A program that cannot take the input does not end the search, if the input may be to blame.
import { HelperError } from "../judge/helpers/helper.ts";
import { ignoreHelperFailure } from "../system/errors.ts";
import type { Overload } from "./inputs/item-limits.ts";
import type { GeneratedInput } from "./inputs/source.ts";
import { isInputTooLarge } from "./reference.ts";
import type { Session } from "./session.ts";
import { type Failure, JudgeError, type Tester } from "./tester.ts";

export type Attempt =
  | { outcome: "none" | "repeat" }
  /** `dropped` means that the input is probably illegal. */
  | { outcome: "tooLarge" | "dropped"; error?: Error }
  | ({ outcome: "tested"; answer?: Buffer; failure?: Failure } & GeneratedInput);

/** The time that the brute force gets for an input, when the source could also make a smaller one. */
export const QUICK_ANSWER_SECONDS = 0.5;

/** `isWanted` says whether a failure is worth the time that it takes to confirm it. */
export async function attemptInput(
  { tester, formats, itemLimits }: Session,
  generated: GeneratedInput,
  isWanted: (failure: Failure) => boolean,
): Promise<Attempt> {
  const { input, tree } = generated;
  const isGuessed = formats.guess !== undefined;
  if (tree && !itemLimits.allows(tree.input)) return { outcome: "tooLarge" };
  try {
    const answer = await tester.reference.answer(input, tree && QUICK_ANSWER_SECONDS);
    const seen = await tester.test(input, answer, { mayBeWarm: true });
    const failure = seen && isWanted(seen) ? await tester.confirm(seen) : undefined;
    // A guess does not know the statement's bounds, so a solution may rightly be too slow beyond the samples.
    const mayBeTooLarge = isGuessed && tree && failure && exceedsLimit(failure);
    if (mayBeTooLarge) {
      const isTooLarge = await itemLimits.lower(tree, overloadOfSolution(tester));
      if (isTooLarge) return { outcome: "tooLarge" };
    }
    if (tree) itemLimits.recordTaken(tree.input);
    // An interactor decides without an answer.
    const usedAnswer = tester.solution.problem.interactor ? undefined : answer;
    return { ...generated, outcome: "tested", answer: usedAnswer, failure };
  } catch (error) {
    if (isGuessed && error instanceof JudgeError) return { outcome: "dropped", error };
    if (!tree || !(error instanceof HelperError)) throw error;
    const isTooLarge = await itemLimits.lower(tree, overloadOfReference(tester, error, isGuessed));
    if (isTooLarge) return { outcome: "tooLarge", error };
    if (isGuessed && error.reason === "crash") return { outcome: "dropped", error };
    if (isInputTooLarge(error, input)) return { outcome: "tooLarge", error };
    throw error;
  }
}

function exceedsLimit({ result }: Failure): boolean {
  return ["TLE", "MLE", "OLE"].includes(result.verdict);
}

function overloadOfSolution(tester: Tester): Overload {
  const canTake = async (input: Buffer): Promise<boolean> => {
    const failure = await tester.test(input, undefined, { mayBeWarm: true }).catch(ignoreHelperFailure);
    return !failure || !exceedsLimit(failure);
  };
  return { title: tester.solution.submission.name, hasCrashed: false, mayBeCombination: false, canTake };
}

/** Under a guess, most crashes come from illegal inputs, so only an item that is larger than ever is suspected. */
function overloadOfReference({ reference }: Tester, { helper, reason }: HelperError, isGuessed: boolean): Overload {
  const canTake = async (input: Buffer): Promise<boolean> =>
    (await reference.answer(input, QUICK_ANSWER_SECONDS).catch(ignoreHelperFailure)) !== undefined;
  const hasCrashed = reason === "crash";
  return { title: helper.title, hasCrashed, mayBeCombination: !isGuessed || !hasCrashed, canTake };
}
