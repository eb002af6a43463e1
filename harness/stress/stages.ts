// Divides the search for new inputs into stages. Under a guess, each stage drops the next weakest assumptions.
import type { Format } from "../format/format.ts";
import { STRENGTH } from "../format/guess/assumption.ts";
import type { Guess } from "../format/guess/guess.ts";
import { totalOf } from "../system/collections.ts";
import { FormatSource } from "./inputs/format.ts";
import type { InputSource } from "./inputs/source.ts";
import type { Budget, Found, Search } from "./search.ts";

/** The first stage is like the samples, the second goes a little beyond them, and the third goes far beyond. */
const EARLY_STAGES = 3;
const SEED_STEP = 2 ** 20;

/** The inputs of the early stages are the most likely to be legal, so those stages get more of the budget. */
const weightOf = (stage: number): number => (stage < EARLY_STAGES ? 2 : 1);

/** New inputs come from the generator, or else from the format, or else from a guess. */
export async function tryStages(
  search: Search,
  budget: Budget & { runsUnderGuess?: number },
): Promise<Found | undefined> {
  const { session, stats } = search;
  const { context, validator, formats, itemLimits } = session;
  const generator = await session.generator();
  if (generator) return searchInStages(search, [generator], budget);

  const guess = validator.format ? undefined : await formats.guessFromExamples();
  const stages = guess
    ? stagesOf(guess)
    : [validator.requireFormat("no format can be guessed from the samples, so for random inputs")];
  const sources = stages.map((format, stage) => new FormatSource(session, format, stats.seed + stage * SEED_STEP));
  const found = await searchInStages(search, sources, {
    ...budget,
    runs: (guess && budget.runsUnderGuess) ?? budget.runs,
  });
  if (!found) for (const notice of itemLimits.notices) context.warn(notice);
  return found;
}

/** The last stage keeps only the assumptions that are never dropped. */
function stagesOf(guess: Guess): Format[] {
  const weakestKept = [...guess.strengths, STRENGTH.certain];
  return weakestKept.map((weakest) => guess.formatWith(({ strength }) => strength >= weakest));
}

/** A stage that has few inputs leaves the rest of its budget to the later ones. */
async function searchInStages(search: Search, sources: InputSource[], budget: Budget): Promise<Found | undefined> {
  const deadline = performance.now() + 1000 * budget.seconds;
  const weights = sources.map((_, stage) => weightOf(stage));
  for (const [stage, source] of sources.entries()) {
    const share = weights[stage] / totalOf(weights.slice(stage));
    const runs = Math.ceil(share * (budget.runs - search.stats.runs));
    const seconds = (share * (deadline - performance.now())) / 1000;
    if (runs <= 0) continue;
    const found = await search.tryNewInputs(source, { runs, seconds });
    if (found) return found;
  }
  return search.finishNewInputs(sources);
}
