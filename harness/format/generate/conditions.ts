import { ArithmeticError, abs, COMPARISONS } from "../arithmetic.ts";
import type { Condition, Env } from "../format.ts";
import { lastPassing } from "./foresight.ts";

const NEIGHBOURS = 600n;

export function allHold(conditions: Condition[], env: Env): boolean {
  return orElse(false, () => conditions.every((condition) => condition.at(env)));
}

function orElse<Result>(fallback: Result, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof ArithmeticError) return fallback;
    throw error;
  }
}

/**
 * A value for this slot, near the wanted one, under which the conditions hold. It tries the next-door values, the
 * points where a comparison turns, which meets `m <= n` or `a + b == c` in any range, and then a wider neighbourhood.
 */
export function nearestAllowed(
  conditions: Condition[],
  env: Env,
  slot: number,
  wanted: bigint,
  least: bigint,
  most: bigint,
): bigint | undefined {
  const isAllowed = (value: bigint): boolean => {
    env[slot] = value;
    return value >= least && value <= most && allHold(conditions, env);
  };
  const nearby = (from: bigint, to: bigint): bigint | undefined => {
    for (let step = from; step <= to && step <= most - least; step++) {
      if (isAllowed(wanted - step)) return wanted - step;
      if (isAllowed(wanted + step)) return wanted + step;
    }
    return undefined;
  };
  const turningPoints = (): bigint[] =>
    conditions
      .flatMap(({ gaps }) => gaps)
      .flatMap((gap) =>
        [COMPARISONS["<"], COMPARISONS[">"]].flatMap((hasSign) => {
          const side = (value: bigint): boolean => {
            env[slot] = value;
            return hasSign(orElse(0n, () => gap.at(env)));
          };
          const first = side(least);
          const turn = lastPassing(least, most, (value) => side(value) === first);
          return [turn, turn + 1n];
        }),
      );
  const byDistance = (a: bigint, b: bigint): number => Number(abs(a - wanted) - abs(b - wanted));
  // Divisibility by one of the names, or of it.
  const multiples = (): bigint[] =>
    conditions
      .flatMap(({ names }) => names.map((name) => env[name.slot]))
      .flatMap((value) =>
        typeof value === "bigint" && value > 0n ? [value, (wanted / value) * value, (wanted / value + 1n) * value] : [],
      );
  return (
    nearby(0n, 3n) ??
    [...turningPoints(), ...multiples()]
      .sort(byDistance)
      .find((value) => isAllowed(value) && value !== least && value !== most) ??
    nearby(4n, NEIGHBOURS) ??
    [least, most].sort(byDistance).find(isAllowed)
  );
}

/** Values that were moved far would all end up at the edge of what is allowed. This draws one between its two edges. */
export function withinAllowed(
  conditions: Condition[],
  env: Env,
  slot: number,
  least: bigint,
  most: bigint,
  draw: (least: bigint, most: bigint) => bigint,
): bigint | undefined {
  const [low, high] = [least, most].map((end) => nearestAllowed(conditions, env, slot, end, least, most));
  if (low === undefined || high === undefined || low > high) return undefined;
  return nearestAllowed(conditions, env, slot, draw(low, high), least, most);
}
