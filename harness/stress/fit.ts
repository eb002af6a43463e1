// Fits a curve to the time or the memory that a program needs at several sizes.

export interface Point {
  size: number;
  cost: number;
}

/** The cost is about size^exponent, or about base^size. */
export type Curve = ({ exponent: number } | { base: number }) & { costAt(size: number): number };

/** A measured cost may be this many times larger or smaller than the curve says. */
const MAX_ERROR = 1.5;
const EXPONENTS = [0.5, 1, 1.5, 2, 3, 4, 5];

/** The costs must not include that of the start-up. Returns undefined if they fit no simple curve. */
export function fitCurve(points: Point[]): Curve | undefined {
  if (points.length < 3) return undefined;
  const first = points[0];
  const last = points[points.length - 1];
  const slope = Math.log(last.cost / first.cost) / Math.log(last.size / first.size);
  const exponent = EXPONENTS.reduce((best, one) => (Math.abs(one - slope) < Math.abs(best - slope) ? one : best));
  const base = (last.cost / first.cost) ** (1 / (last.size - first.size));
  const power: Curve = { exponent, costAt: (size) => last.cost * (size / last.size) ** exponent };
  const exponential: Curve = { base, costAt: (size) => last.cost * base ** (size - last.size) };
  const fits = ({ costAt }: Curve): boolean =>
    points.every(({ size, cost }) => Math.abs(Math.log(costAt(size) / cost)) <= Math.log(MAX_ERROR));
  // An exponential with a base near 1 would fit almost any few points.
  return [power, ...(base >= 1.2 ? [exponential] : [])].find(fits);
}
