import type { Magnitudes } from "../magnitudes.ts";

export interface GenerateOptions {
  seeds: number[];
  /** About how many items the input may have, or `FULL_SIZE`. */
  size: number;
  /** Keeps the numbers about as small as the size, for a brute force whose time grows with them. */
  smallValues?: boolean;
  /** If the input has a count of test cases, keeps that count as low as possible, so that one case can be large. */
  singleCase?: boolean;
  dictionary?: Dictionary;
  /** The items keep to these magnitudes, as far as their lower bounds allow. */
  limits?: Magnitudes;
  /** When `performance.now()` passes this time, the generator throws an `OutOfTimeError`. */
  deadline?: number;
}

/** Values that a program may treat in a special way, such as the constants in its source. */
export interface Dictionary {
  numbers: bigint[];
  words: string[];
}

/** With this size, counts and lengths are as high as the format allows. */
export const FULL_SIZE = Infinity;
