// A generator that exports a fast-check arbitrary. Whatever that shrinks to is one of its values, and so is legal.
import fc from "fast-check";
import { blame, type Helper, loadExports } from "../judge/helpers.ts";
import { type Legality, whyIllegal } from "../judge/legality.ts";
import { formatShrinker } from "./from-format.ts";
import type { Shrinker, Source } from "./source.ts";

type Passes = (value: unknown) => Promise<boolean>;

/** How many values are drawn at once. */
const BATCH = 250;

export function arbitrarySource(generator: Helper, legality: Legality, seed: number): Source {
  const { small, render = (value: unknown) => value as string } = loadExports<{
    small: fc.Arbitrary<unknown>;
    render?(value: unknown): string;
  }>(generator);
  const textOf = (value: unknown): string =>
    blame(generator, () => {
      const text = render(value);
      if (typeof text !== "string") throw new Error(`expected an input as a string, got ${typeof text}`);
      return text;
    });

  const shrinkerOf =
    (failing: unknown, index: number): Shrinker =>
    async ({ stillFails, checkpoint }) => {
      let smallest = textOf(failing);
      let trouble: unknown;
      const passes = async (value: unknown): Promise<boolean> => {
        try {
          if (trouble) throw trouble;
          await checkpoint();
          const text = textOf(value);
          if (text.length > smallest.length) return true;
          if (text !== smallest && ((await whyIllegal(legality, Buffer.from(text))) || !(await stillFails(text))))
            return true;
          smallest = text;
          return false;
        } catch (error) {
          // fast-check would take an error for the solution's failure, and shrink it. This stops it instead.
          trouble = error;
          throw new fc.PreconditionFailure(true);
        }
      };
      // A mapped value shrinks only as it was made.
      const shrinking = small.canShrinkWithoutContext(failing)
        ? shrink(small, failing, passes)
        : fc.check(fc.asyncProperty(small, passes), { seed, path: String(index), numRuns: 1 });
      await shrinking.catch((error) => {
        trouble ??= error;
      });
      if (trouble) throw trouble;
    };

  let values: unknown[] = [];
  return {
    whyAlike: `the \`small\` of ${generator.title} has few values`,
    async draw(index) {
      if (index % BATCH === 0)
        values = blame(generator, () => fc.sample(small, { seed, path: String(index), numRuns: BATCH }));
      const value = values[index % BATCH];
      const input = Buffer.from(textOf(value));
      return {
        input,
        shrinker: async () =>
          (await whyIllegal(legality, input)) ? formatShrinker(legality, input) : shrinkerOf(value, index),
      };
    },
  };
}

/**
 * Shrinks a failing value until nothing smaller fails. fast-check does the work, but one round of it never returns to
 * a part that it has finished, and never drops the last item of an array with a minimum length. So rounds repeat,
 * each after a try at dropping items. Dropping them first also leaves fast-check far less to try.
 */
async function shrink(arbitrary: fc.Arbitrary<unknown>, failing: unknown, passes: Passes): Promise<void> {
  let value = failing;
  for (let before = ""; fc.stringify(value) !== before; ) {
    before = fc.stringify(value);
    value = await dropItems(arbitrary, value, passes);
    const { counterexample } = await fc.check(fc.asyncProperty(arbitrary, passes), { numRuns: 1, examples: [[value]] });
    value = counterexample?.[0] ?? value;
  }
}

async function dropItems(arbitrary: fc.Arbitrary<unknown>, value: unknown, passes: Passes): Promise<unknown> {
  for (const candidate of withFewerItems(value)) {
    // The arbitrary says whether it could have made the candidate, so that what is tried stays legal.
    if (arbitrary.canShrinkWithoutContext(candidate) && !(await passes(candidate)))
      return dropItems(arbitrary, candidate, passes);
  }
  return value;
}

/** The value with a run of items gone from one of its arrays: outer arrays and long runs first. */
function* withFewerItems(value: unknown): Generator<unknown> {
  if (Array.isArray(value)) {
    for (let run = value.length; run > 0; run >>= 1) {
      for (let start = 0; start < value.length; start += run) yield value.toSpliced(start, run);
    }
    for (const [index, item] of value.entries())
      for (const fewer of withFewerItems(item)) yield value.with(index, fewer);
  } else if (typeof value === "object" && value !== null) {
    for (const [key, item] of Object.entries(value))
      for (const fewer of withFewerItems(item)) yield { ...value, [key]: fewer };
  }
}
