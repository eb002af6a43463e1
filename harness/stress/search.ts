import { hash } from "../system/cache.ts";
import { mapInOrder } from "../system/pool.ts";
import type { GeneratedInput, InputSource } from "./inputs/source.ts";
import { isInputTooLarge } from "./reference.ts";
import type { Failure, Tester } from "./tester.ts";

export interface SearchOptions {
  runs: number;
  /** The value of `performance.now()` at which the search stops. */
  deadline: number;
  /** How many inputs are tested at once. */
  jobs: number;
  onProgress(runs: number): void;
}

/** These counts include the failing input. */
export interface SearchStats {
  runs: number;
  distinct: number;
  largestBytes: number;
  fullSize: number;
}

interface Attempt {
  generated: GeneratedInput;
  failure?: Failure;
  wasSkipped?: boolean;
}

/** The time that the brute force gets for an input, when the source could also make a smaller one. */
const QUICK_ANSWER_SECONDS = 1;

/** Finds the first failure in the order of the inputs, so the number of jobs does not change the result. */
export async function search(
  source: InputSource,
  tester: Tester,
  options: SearchOptions,
): Promise<Partial<Attempt> & { stats: SearchStats }> {
  const stats = { runs: 0, distinct: 0, largestBytes: 0, fullSize: 0 };
  const seen = new Set<string>();
  let skipped = 0;
  function* indices(): Generator<number> {
    for (let index = 0; index - skipped < options.runs && performance.now() < options.deadline; index++) yield index;
  }
  const attempt = async (index: number): Promise<Attempt> => {
    const generated = await source.generate(index);
    const { input, onTooLarge } = generated;
    let answer: Buffer | undefined;
    try {
      answer = await tester.reference.answer(input, onTooLarge && QUICK_ANSWER_SECONDS);
    } catch (error) {
      if (!onTooLarge || index === 0 || !isInputTooLarge(error, input)) throw error;
      onTooLarge(error);
      skipped++;
      return { generated, wasSkipped: true };
    }
    const failure = await tester.test(input, answer);
    return { generated, failure: failure && (await tester.confirm(failure)) };
  };

  const attempts = mapInOrder(indices(), options.jobs, attempt, ({ failure }) => failure !== undefined);
  for await (const { generated, failure, wasSkipped } of attempts) {
    if (wasSkipped) continue;
    stats.distinct = seen.add(hash([generated.input])).size;
    stats.largestBytes = Math.max(stats.largestBytes, generated.input.length);
    options.onProgress(++stats.runs);
    if (failure) return { stats, generated, failure };
  }

  // An interactor may need an answer, and a full-size input has none.
  if (tester.solution.validator.interactor) return { stats };
  for await (const generated of source.fullSizeInputs?.() ?? []) {
    stats.fullSize++;
    const failure = await tester.test(generated.input);
    if (failure) return { stats, generated, failure };
  }
  return { stats };
}
