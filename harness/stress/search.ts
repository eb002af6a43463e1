import { createHash } from "node:crypto";
import { type Answers, isHelpersLimit } from "./answers.ts";
import type { Draw, Source } from "./source.ts";
import type { Failure, Trial } from "./trial.ts";

export interface Plan {
  runs: number;
  /** When to stop looking, by `performance.now()`. */
  deadline: number;
  /** How many inputs are tried at once. */
  jobs: number;
}

/** What a search tried. A failing input counts. */
export interface Tally {
  runs: number;
  distinct: number;
  largestBytes: number;
  fullSize: number;
}

/** How long the brute force may take on an input that could as well be smaller. */
const KEEPING_UP_SECONDS = 1;

/** Gives the first failure in the order of the draws, however many are tried at once. */
export async function search(
  source: Source,
  trial: Trial,
  answers: Answers,
  plan: Plan,
  onTried: (runs: number) => void,
): Promise<{ tally: Tally; found?: [Failure, Draw] }> {
  const tally = { runs: 0, distinct: 0, largestBytes: 0, fullSize: 0 };
  const seen = new Set<string>();
  const attempt = async (index: number): Promise<{ draw: Draw; failure?: Failure; outgrown?: Error }> => {
    const draw = await source.draw(index);
    let expected: Buffer;
    try {
      expected = await answers.get(draw.input, draw.outgrew && KEEPING_UP_SECONDS);
    } catch (error) {
      if (!draw.outgrew || tally.runs === 0 || !isHelpersLimit(error, draw.input)) throw error;
      return { draw, outgrown: error };
    }
    return { draw, failure: await trial.attempt(draw.input, expected) };
  };

  const underWay: ReturnType<typeof attempt>[] = [];
  try {
    for (let index = 0; ; ) {
      while (
        underWay.length < plan.jobs &&
        tally.runs + underWay.length < plan.runs &&
        performance.now() < plan.deadline
      ) {
        const started = attempt(index++);
        started.catch(() => {}); // It is awaited in its turn.
        underWay.push(started);
      }
      const next = underWay.shift();
      if (!next) break;
      const { draw, failure, outgrown } = await next;
      if (outgrown) {
        draw.outgrew?.(outgrown);
        continue;
      }
      tally.distinct = seen.add(createHash("sha1").update(draw.input).digest("base64")).size;
      tally.largestBytes = Math.max(tally.largestBytes, draw.input.length);
      onTried(++tally.runs);
      if (failure) return { tally, found: [failure, draw] };
    }
  } finally {
    await Promise.allSettled(underWay);
  }

  // An interactor would judge by an answer that we do not have.
  for await (const draw of (!trial.referee.interactor && source.fullSize?.()) || []) {
    tally.fullSize++;
    const failure = await trial.attempt(draw.input);
    if (failure) return { tally, found: [failure, draw] };
  }
  return { tally };
}
