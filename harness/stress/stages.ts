// Divides the search for new inputs into stages. Under a guess, each stage drops the next weakest assumptions.
import { STRENGTH } from "../format/guess/assumption.ts";
import type { Guess, Rules } from "../format/guess/guess.ts";
import type { InputSource } from "./inputs/source.ts";
import type { Budget, Found, Search } from "./search.ts";

export interface Stage {
  /** Its part of the budget, relative to the other stages. */
  weight: number;
  /** `runs` is how many inputs the stage may try. */
  open(runs: number): Promise<InputSource>;
}

/** The inputs of the early stages are the most likely to be legal, so those stages get more of the budget. */
const EARLY_WEIGHT = 2;

/** The first stage is like the samples, the second goes a little beyond them, and the third goes far beyond. */
export function stagesOf(
  guess: Guess,
  open: (rules: Rules, runs: number, stage: number) => Promise<InputSource>,
): Stage[] {
  return [...guess.strengths, STRENGTH.certain].map((weakestKept, stage) => ({
    weight: stage < 3 ? EARLY_WEIGHT : 1,
    open: (runs) =>
      open(
        guess.rulesWith(({ strength }) => strength >= weakestKept),
        runs,
        stage,
      ),
  }));
}

/** A stage that has few inputs leaves the rest of its budget to the later ones. */
export async function searchInStages(search: Search, stages: Stage[], budget: Budget): Promise<Found | undefined> {
  const deadline = performance.now() + 1000 * budget.seconds;
  for (const [index, { weight, open }] of stages.entries()) {
    const share = weight / stages.slice(index).reduce((total, later) => total + later.weight, 0);
    const runs = Math.ceil(share * (budget.runs - search.stats.runs));
    const seconds = (share * (deadline - performance.now())) / 1000;
    const found = runs > 0 && (await search.tryNewInputs(await open(runs), { runs, seconds }));
    if (found) return found;
  }
  return search.finishNewInputs();
}
