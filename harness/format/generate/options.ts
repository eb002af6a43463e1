import type { Magnitudes } from "../magnitudes.ts";
import type { Kind } from "./full-size/kinds.ts";

export interface GenerateOptions {
  seeds: number[];
  /** About how many items the input may have, or `FULL_SIZE`. */
  size: number;
  /** Keeps the numbers about as small as the size, for a brute force whose time grows with them. */
  smallValues?: boolean;
  /** This is used only at full size, where the default is the plain kind. */
  kind?: Kind;
  /** At full size, the number of test cases, as far as the format allows. By default the generator works it out. */
  cases?: number;
  /** At full size, test cases are added only up to about this many items. */
  maxItems?: number;
  dictionary?: Dictionary;
  /** The items keep to these magnitudes, as far as their lower bounds allow. At full size, only counts do. */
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
