// Uniform values find few bugs. So each input gets its own style, with a bias toward values that often do.
import type { Dictionary, GenerateOptions } from "./options.ts";
import type { Random } from "./random.ts";

const WEIGHTS = { small: 2, low: 1, high: 2, boundary: 1, uniform: 2, powers: 1, reuse: 1, mixed: 2 };

export type Bias = keyof typeof WEIGHTS;

export const BIASES: Bias[] = Object.entries(WEIGHTS).flatMap(([bias, weight]) => Array(weight).fill(bias));

/** This is drawn once for an input, and does not change. */
export interface Style {
  /** If this is set, the items share this bias. An item such as `u:1..n` may still be uniform. */
  sharedBias?: Bias;
  /** How far "small", "low" and "high" values can be from 0, the lower bound and the upper bound. */
  spread: bigint;
  /** The probability that a word is made from an earlier word. */
  mutationChance: number;
  dictionary: Dictionary;
  /** The probability that a value comes from the dictionary. */
  dictionaryChance: number;
  /** In some inputs all numbers are tiny, except for one extreme at this position. */
  outlierAt?: number;
  /** In some inputs, each item repeats its first few numbers, and each word its first few letters. */
  period?: number;
  /** All numbers stay this near to 0, for a brute force whose time grows with them. */
  maxMagnitude?: number;
}

export function drawStyle(random: Random, { size, smallValues, dictionary }: GenerateOptions): Style {
  const style: Style = {
    sharedBias: random.chance(0.5) ? random.pick(BIASES) : undefined,
    spread: BigInt(random.pick([1, 2, 3, 5, 10, 30])),
    mutationChance: random.pick([0, 0.3, 0.6, 0.9]),
    dictionary: dictionary ?? { numbers: [], words: [] },
    dictionaryChance: random.pick([0, 0, 0, 0.3, 0.9]),
    maxMagnitude: smallValues ? Math.max(5, 2 * size) : undefined,
  };
  if (random.chance(0.12)) style.outlierAt = random.below(Math.min(size, 20));
  else if (random.chance(size > 12 ? 0.25 : 0.05)) style.period = 1 + random.below(4);
  return style;
}
