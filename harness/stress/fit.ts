// Fits a curve to the times that a program needs at several sizes.

export interface Timing {
  size: number;
  ms: number;
}

/** The time is about size^exponent, or about base^size. */
export type Curve = ({ exponent: number } | { base: number }) & { msAt(size: number): number };

/** A measured time may be this many times larger or smaller than the curve says. */
const MAX_ERROR = 1.5;
const EXPONENTS = [0.5, 1, 1.5, 2, 3, 4, 5];

/** The times must not include the start-up. Returns undefined if they fit no simple curve. */
export function fitCurve(timings: Timing[]): Curve | undefined {
  if (timings.length < 3) return undefined;
  const first = timings[0];
  const last = timings[timings.length - 1];
  const slope = Math.log(last.ms / first.ms) / Math.log(last.size / first.size);
  const exponent = EXPONENTS.reduce((best, one) => (Math.abs(one - slope) < Math.abs(best - slope) ? one : best));
  const base = (last.ms / first.ms) ** (1 / (last.size - first.size));
  const power: Curve = { exponent, msAt: (size) => last.ms * (size / last.size) ** exponent };
  const exponential: Curve = { base, msAt: (size) => last.ms * base ** (size - last.size) };
  const fits = ({ msAt }: Curve): boolean =>
    timings.every(({ size, ms }) => Math.abs(Math.log(msAt(size) / ms)) <= Math.log(MAX_ERROR));
  // An exponential with a base near 1 would fit almost any few points.
  return [power, ...(base >= 1.2 ? [exponential] : [])].find(fits);
}
