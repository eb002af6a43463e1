// Limits counts and lengths, so that the input stays within its sums and near the requested size.
import { COMPARISONS, catchArithmeticError, lastPassing, max, min } from "../arithmetic.ts";
import type { Env, Item, Repeat, Sum, Value } from "../format.ts";
import { type Costs, SIZE } from "./costs.ts";
import type { Random } from "./random.ts";

/** A repeat or an array that is being drawn. */
export interface Loop {
  count: number;
  /** How many iterations or elements come after the current one. */
  remaining: number;
  /** The minimum costs of one iteration or element. */
  costs: Costs;
  /** Whether its iterations are the test cases. */
  isOverCases?: boolean;
  /** Whether its iterations share each sum evenly, even if those of other loops do not. */
  sharesEvenly?: boolean;
}

export class SizeBudget {
  /** For each open sum, its limit minus the terms so far. */
  remaining = new Map<Sum, bigint>();
  readonly loops: Loop[] = [];
  /** For each open sum, how many loops are around its repeat. */
  private readonly depths = new Map<Sum, number>();

  /** Without `sharesEvenly`, the first iteration takes as much of a sum as it can. */
  constructor(
    private readonly random: Random,
    private readonly env: Env,
    private readonly sharesEvenly: boolean,
  ) {}

  /**
   * Returns the largest value up to `target` with which the rest of the input fits into the sums and into `size`.
   * `costsWith` stores a candidate in the environment, and returns the costs of that candidate and of the rest.
   */
  largestFitting(lower: bigint, target: bigint, size: number, costsWith: (value: bigint) => Costs): bigint {
    if (target <= lower) return target;
    let baseCosts: Costs | undefined;
    return lastPassing(lower, target, (value) => {
      const costs = catchArithmeticError(() => costsWith(value), undefined);
      // The costs of the lowest value cannot be avoided, so they never rule out a candidate.
      baseCosts ??= catchArithmeticError(() => costsWith(lower), undefined);
      const fits = ([key, cost]: [Sum | typeof SIZE, bigint]): boolean => {
        const baseCost = baseCosts?.get(key) ?? 0n;
        if (cost <= baseCost) return true;
        if (key === SIZE) return cost - baseCost <= 4 * size;
        return key.relation === ">=" || cost <= this.shareOf(key);
      };
      return costs !== undefined && [...costs].every(fits);
    });
  }

  /** Whether even the lowest value uses up a sum. This check saves a binary search in each of many tiny iterations. */
  isExhausted({ terms, slot }: Item, lowest: Value): boolean {
    this.env[slot] = lowest;
    const limitsValue = ({ sum, term }: Item["terms"][number]): boolean =>
      sum.relation !== ">=" && !term.variables.some(({ derivation }) => derivation?.kind === "count");
    return terms.some((one) => limitsValue(one) && one.term.evaluate(this.env) >= this.shareOf(one.sum));
  }

  /**
   * The least and the most that the current value may add to a sum, if each later value can add up to `maxTerm`.
   * With `spreads`, the value gets a random fair share, so the one start of a maze is equally likely in every row.
   */
  termRange(sum: Sum, maxTerm: bigint, spreads: boolean): [least: bigint, most: bigint] {
    const remaining = this.remaining.get(sum) ?? 0n;
    const laterValues = BigInt(this.loopsOf(sum).reduce((later, loop) => later * loop.count + loop.remaining, 0));
    const needed = remaining - laterValues * maxTerm;
    const fair = (remaining + this.random.between(0n, laterValues)) / (laterValues + 1n);
    const least = spreads || this.sharesEvenly ? max(needed, fair) : needed;
    if (sum.relation === ">=") return [least, maxTerm];
    const most = spreads ? min(remaining, least) : this.shareOf(sum);
    return [sum.relation === "==" ? least : 0n, most];
  }

  /** Calls `step` once for each remaining iteration or element. */
  runLoop(loop: Loop, step: () => void): void {
    this.loops.push(loop);
    try {
      while (loop.remaining > 0) {
        loop.remaining--;
        step();
      }
    } finally {
      this.loops.pop();
    }
  }

  openSums({ sums }: Repeat): void {
    for (const sum of sums) {
      this.remaining.set(sum, sum.limit.evaluate(this.env));
      this.depths.set(sum, this.loops.length);
    }
  }

  /** Returns how many times all that the repeat has drawn would fit into its open sums, rounded up. */
  timesThatFit({ sums }: Repeat): number {
    const times = sums.map((sum) => {
      const limit = sum.limit.evaluate(this.env);
      const used = limit - (this.remaining.get(sum) ?? 0n);
      return sum.relation === ">=" || used <= 0n ? Infinity : Number((limit + used - 1n) / used);
    });
    return Math.min(...times);
  }

  /** Returns a sum that is broken, if there is one. */
  closeSums({ sums }: Repeat): Sum | undefined {
    const broken = sums.find((sum) => !COMPARISONS[sum.relation](-(this.remaining.get(sum) ?? 0n)));
    for (const sum of sums) this.remaining.delete(sum);
    return broken;
  }

  addToSums({ terms }: Item): void {
    for (const { sum, term } of terms) {
      const remaining = this.remaining.get(sum) ?? 0n;
      this.remaining.set(sum, remaining - term.evaluate(this.env));
    }
  }

  /** The running loops whose iterations add to the sum, from the outside in. */
  private loopsOf(sum: Sum): Loop[] {
    return this.loops.slice(this.depths.get(sum)).filter(({ costs }) => costs.has(sum));
  }

  /** Returns how much of a sum the current iteration may use. Later iterations must still get their minimum. */
  private shareOf(sum: Sum): bigint {
    const remaining = this.remaining.get(sum);
    if (remaining === undefined) return sum.limit.evaluate(this.env);
    const loops = this.loopsOf(sum);
    let spare = remaining;
    for (const loop of loops) {
      const minCost = loop.costs.get(sum) ?? 0n;
      spare -= BigInt(loop.remaining) * minCost;
    }
    if (!this.sharesEvenly && !loops.at(-1)?.sharesEvenly) return spare;
    const iterations = BigInt((loops.at(-1)?.remaining ?? 0) + 1);
    const evenShare = (remaining + iterations - 1n) / iterations;
    return min(spare, max(1n, evenShare));
  }
}
