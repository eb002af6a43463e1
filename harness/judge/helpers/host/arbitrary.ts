// Samples and shrinks the fast-check arbitrary that a generator exports as `small`.
import fc from "fast-check";

export interface SamplePosition {
  seed: number;
  index: number;
}

type Passes = (value: unknown) => boolean;

const BATCH_SIZE = 250;

export class ArbitraryInputs {
  private readonly small: fc.Arbitrary<unknown>;
  private readonly render: (value: unknown) => unknown;
  private batch = { start: -1, values: [] as unknown[] };

  constructor({ small, render = (value: unknown) => value }: Record<string, unknown>) {
    if (!(small instanceof fc.Arbitrary)) throw new Error("expected small to be an arbitrary of fast-check");
    this.small = small;
    this.render = render as (value: unknown) => unknown;
  }

  sample(position: SamplePosition): string {
    return this.textOf(this.valueAt(position));
  }

  shrink({ seed, index }: SamplePosition, stillFails: (input: string) => boolean): void {
    const failing = this.valueAt({ seed, index });
    let smallest = this.textOf(failing);
    let renderError: unknown;
    const passes = (value: unknown): boolean => {
      try {
        const text = renderError ? undefined : this.textOf(value);
        if (text === undefined || text.length > smallest.length) return true;
        if (text !== smallest && !stillFails(text)) return true;
        smallest = text;
        return false;
      } catch (error) {
        renderError = error; // fast-check would treat a thrown error as a failure, and shrink it.
        return true;
      }
    };
    // A value that went through `map` can be shrunk only by generating it again from its seed.
    if (this.small.canShrinkWithoutContext(failing)) shrinkValue(this.small, failing, passes);
    else fc.check(fc.property(this.small, passes), { seed, path: String(index), numRuns: 1 });
    if (renderError) throw renderError;
  }

  private valueAt({ seed, index }: SamplePosition): unknown {
    const start = index - (index % BATCH_SIZE);
    if (this.batch.start !== start)
      this.batch = { start, values: fc.sample(this.small, { seed, path: String(start), numRuns: BATCH_SIZE }) };
    return this.batch.values[index - start];
  }

  private textOf(value: unknown): string {
    const text = this.render(value);
    if (typeof text !== "string") throw new Error(`expected an input as a string, got ${typeof text}`);
    return text;
  }
}

/**
 * One pass of fast-check never returns to a part that it has finished, and never drops the last item of an array that
 * has a minimum length. So we drop items ourselves, and repeat both steps until nothing changes.
 */
function shrinkValue(arbitrary: fc.Arbitrary<unknown>, failing: unknown, passes: Passes): void {
  let value = failing;
  for (let before = ""; fc.stringify(value) !== before; ) {
    before = fc.stringify(value);
    value = dropItems(arbitrary, value, passes);
    const { counterexample } = fc.check(fc.property(arbitrary, passes), { numRuns: 1, examples: [[value]] });
    value = counterexample?.[0] ?? value;
  }
}

function dropItems(arbitrary: fc.Arbitrary<unknown>, value: unknown, passes: Passes): unknown {
  for (const candidate of withFewerItems(value)) {
    // A candidate is legal only if the arbitrary could have generated it.
    if (arbitrary.canShrinkWithoutContext(candidate) && !passes(candidate))
      return dropItems(arbitrary, candidate, passes);
  }
  return value;
}

/** Yields the value with a range of items removed from one of its arrays. Outer arrays and long ranges come first. */
function* withFewerItems(value: unknown): Generator<unknown> {
  if (Array.isArray(value)) {
    for (let length = value.length; length > 0; length >>= 1)
      for (let start = 0; start < value.length; start += length) yield value.toSpliced(start, length);
    for (const [index, item] of value.entries())
      for (const fewer of withFewerItems(item)) yield value.with(index, fewer);
  } else if (typeof value === "object" && value !== null) {
    for (const [key, item] of Object.entries(value))
      for (const fewer of withFewerItems(item)) yield { ...value, [key]: fewer };
  }
}
