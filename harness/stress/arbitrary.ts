import fc from "fast-check";

type Passes = (value: unknown) => Promise<boolean>;

/**
 * Shrinks a failing value until nothing smaller fails. fast-check does the work, but one round of it never returns to
 * a part that it has finished, and never drops the last item of an array with a minimum length. So rounds repeat,
 * each after a try at dropping items. Dropping them first also leaves fast-check far less to try.
 */
export async function shrink(arbitrary: fc.Arbitrary<unknown>, failing: unknown, passes: Passes): Promise<void> {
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
