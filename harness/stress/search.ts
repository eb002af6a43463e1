import { readFileSync } from "node:fs";
import { devNull } from "node:os";
import fc from "fast-check";
import { blame, exportsName, type Helper, loadExports } from "../judge/helpers.ts";
import { requireSuccess, runHelper } from "../run/budget.ts";
import { withScratch } from "../system/cleanup.ts";
import { UsageError } from "../system/errors.ts";
import { shrink } from "./shrink.ts";
import type { Failure, Trial } from "./trial.ts";

export interface Plan {
  seed: number;
  runs: number;
  /** When to stop looking, by `performance.now()`. */
  deadline: number;
}

export interface Outcome {
  /** How many inputs were tried, the failing one included and those of shrinking not. */
  runs: number;
  failure?: Failure;
  /** Why the failure may not be minimal. */
  caveat?: string;
}

export interface SearchProgress {
  tried(runs: number): void;
  shrunk(failure: Failure): void;
}

const SHRINK_SECONDS = 40;

export function search(generator: Helper, trial: Trial, plan: Plan, progress: SearchProgress): Promise<Outcome> {
  if (exportsName(generator, "small")) return searchArbitrary(generator, trial, plan, progress);
  if (exportsName(generator, "cases"))
    throw new UsageError(`${generator.title} exports no \`small\` for stress to draw from`);
  return searchSeeds(generator, trial, plan, progress);
}

/** The generator is a program that prints an input for the seed that it is given. */
async function searchSeeds(generator: Helper, trial: Trial, plan: Plan, progress: SearchProgress): Promise<Outcome> {
  let runs = 0;
  while (runs < plan.runs && performance.now() < plan.deadline) {
    const seed = String((plan.seed + runs) % 2 ** 31);
    const input = await withScratch(async (scratch) => {
      const result = await runHelper(generator, [seed], devNull, scratch);
      requireSuccess(result, `${generator.title}, with the seed ${seed},`);
      return readFileSync(result.outputFile);
    });
    const failure = await trial.attempt(input);
    progress.tried(++runs);
    if (failure) return { runs, failure, caveat: "not shrunk: only a generator built on fast-check can shrink" };
  }
  return { runs };
}

/** The generator exports a fast-check arbitrary. Whatever that shrinks to is one of its values, and so is legal. */
async function searchArbitrary(
  generator: Helper,
  trial: Trial,
  plan: Plan,
  progress: SearchProgress,
): Promise<Outcome> {
  const { small, render = (value: unknown) => value as string } = loadExports<{
    small: fc.Arbitrary<unknown>;
    render?(value: unknown): string;
  }>(generator);
  const inputOf = (value: unknown): Buffer =>
    blame(generator, () => {
      const text = render(value);
      if (typeof text !== "string") throw new Error(`expected an input as a string, got ${typeof text}`);
      return Buffer.from(text);
    });

  let runs = 0;
  let first: Failure | undefined;
  let best: Failure | undefined;
  let deadline = plan.deadline;
  let trouble: unknown;
  const passes = async (value: unknown): Promise<boolean> => {
    // fast-check would take an error for the solution's failure, and shrink it. This stops it instead.
    const interruption = new fc.PreconditionFailure(true);
    if (trouble || performance.now() > deadline) throw interruption;
    try {
      const input = inputOf(value);
      if (best && input.length > best.input.length) return true;
      const failure = await trial.attempt(input, best);
      if (!first) progress.tried(++runs);
      if (!failure) return true;
      if (!first) deadline = performance.now() + 1000 * SHRINK_SECONDS;
      first ??= failure;
      best = failure;
      progress.shrunk(failure);
      return false;
    } catch (error) {
      trouble = error;
      throw interruption;
    }
  };

  try {
    const property = fc.asyncProperty(small, passes);
    const parameters = { seed: plan.seed, numRuns: plan.runs };
    const { counterexample, counterexamplePath: path } = await fc.check(property, {
      ...parameters,
      endOnFailure: true,
    });
    if (counterexample && small.canShrinkWithoutContext(counterexample[0]))
      await shrink(small, counterexample[0], passes);
    else if (path) await fc.check(property, { ...parameters, path }); // A mapped value shrinks only as it was made.
  } catch (error) {
    if (!fc.PreconditionFailure.isFailure(error))
      throw new UsageError(`${generator.title} failed: ${(error as Error).message}`);
  }
  if (trouble) throw trouble;
  if (!best) return { runs };

  const caveat = performance.now() > deadline ? `shrinking stopped after ${SHRINK_SECONDS} s` : undefined;
  if (!best.underShortLimit) return { runs, failure: best, caveat };
  const confirmed = await trial.attempt(best.input);
  return {
    runs,
    failure: confirmed ?? first,
    caveat: confirmed ? caveat : "not shrunk: smaller inputs end within the limit",
  };
}
