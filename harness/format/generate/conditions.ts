import { abs, COMPARISONS, catchArithmeticError, lastPassing } from "../arithmetic.ts";
import type { Condition, Env, Expression } from "../format.ts";

const MAX_SCAN_DISTANCE = 600n;

export function allHold(conditions: Condition[], env: Env): boolean {
  return catchArithmeticError(() => conditions.every((condition) => condition.evaluate(env)), false);
}

/** Searches for a value of one variable that satisfies its conditions. `assign` stores a candidate in `env`. */
export class ConditionSolver {
  constructor(
    private readonly conditions: Condition[],
    private readonly env: Env,
    private readonly assign: (value: bigint) => void,
    private readonly lower: bigint,
    private readonly upper: bigint,
  ) {}

  /** Tries the neighbours of `target`, then likely solutions anywhere, then more neighbours, then the bounds. */
  solveNear(target: bigint, maxDistance = MAX_SCAN_DISTANCE): bigint | undefined {
    const { lower, upper } = this;
    const byDistance = (a: bigint, b: bigint): number => Number(abs(a - target) - abs(b - target));
    const isInnerSolution = (value: bigint): boolean => this.isSolution(value) && value !== lower && value !== upper;
    const neighbour = this.scan(target, 0n, 3n);
    if (neighbour !== undefined) return neighbour;
    const likely = this.likelySolutions(target).sort(byDistance).find(isInnerSolution);
    if (likely !== undefined) return likely;
    const distant = this.scan(target, 4n, maxDistance);
    if (distant !== undefined) return distant;
    const bounds = [lower, upper].sort(byDistance);
    return bounds.find((value) => this.isSolution(value));
  }

  /** Draws a new target between the lowest and the highest solution, and solves near it. */
  redraw(draw: (lower: bigint, upper: bigint) => bigint): bigint | undefined {
    const lowest = this.solveNear(this.lower);
    const highest = this.solveNear(this.upper);
    if (lowest === undefined || highest === undefined || lowest > highest) return undefined;
    return this.solveNear(draw(lowest, highest));
  }

  private isSolution(value: bigint): boolean {
    if (value < this.lower || value > this.upper) return false;
    this.assign(value);
    return allHold(this.conditions, this.env);
  }

  private scan(target: bigint, minDistance: bigint, maxDistance: bigint): bigint | undefined {
    for (let distance = minDistance; distance <= maxDistance && distance <= this.upper - this.lower; distance++) {
      if (this.isSolution(target - distance)) return target - distance;
      if (this.isSolution(target + distance)) return target + distance;
    }
    return undefined;
  }

  /** Sign changes solve conditions such as `m <= n` and `a + b == c`. Multiples solve those such as `n % k == 0`. */
  private likelySolutions(target: bigint): bigint[] {
    const differences = this.conditions.flatMap(({ differences }) => differences);
    const signChanges = differences.flatMap((difference) => this.signChanges(difference));
    this.assign(target);
    const multiples = this.conditions
      .flatMap(({ variables }) => variables.map(({ slot }) => this.env[slot]))
      .filter((value): value is bigint => typeof value === "bigint" && value > 0n)
      .flatMap((value) => [value, (target / value) * value, (target / value + 1n) * value]);
    return [...signChanges, ...multiples];
  }

  /** Returns the values on both sides of the points where `difference` changes its sign. */
  private signChanges(difference: Expression): bigint[] {
    return [COMPARISONS["<"], COMPARISONS[">"]].flatMap((hasSign) => {
      const hasSignAt = (value: bigint): boolean => {
        this.assign(value);
        return hasSign(catchArithmeticError(() => difference.evaluate(this.env), 0n));
      };
      const atLower = hasSignAt(this.lower);
      const last = lastPassing(this.lower, this.upper, (value) => hasSignAt(value) === atLower);
      return [last, last + 1n];
    });
  }
}
