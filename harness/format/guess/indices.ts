// Finds the earlier numbers that a field could be an index into, as u is an index into 1..n.
import { greatestOf } from "../../system/collections.ts";
import type { Observations } from "./observe.ts";
import type { Field } from "./shape.ts";
import type { Known } from "./types.ts";

/** If there are many values and the largest is below 60% of n, they are probably no indices into 1..n. */
const MIN_FILL = 0.6;
const MANY_VALUES = 6;
/** The count of the lines themselves is a less likely bound, so this is taken off its fill. */
const DOUBT_OF_LINE_COUNT = 0.25;

/** The earlier numbers into which all these fields could be indices. The tightest one comes first. */
export function indexBounds(samples: Observations, fields: Field[], known: Known[]): Known[] {
  const words = fields.flatMap((field) => samples.wordsOf(field));
  if (words.length === 0 || words.some((word) => !/^\d+$/.test(word))) return [];
  const minFill = words.length < MANY_VALUES ? -Infinity : MIN_FILL;
  const scored: { bound: Known; score: number }[] = [];
  for (const bound of known) {
    if (!mayBoundLaterLines(bound) || mayFitByChance(samples, fields, bound)) continue;
    const fill = fillOf(samples, fields, bound);
    const score = bound.countsIterations ? fill - DOUBT_OF_LINE_COUNT : fill;
    if (fill >= minFill && fill <= 1) scored.push({ bound, score });
  }
  return scored.sort((a, b) => b.score - a.score).map(({ bound }) => bound);
}

/** Only a count, or a number at the start of a block, is likely to bound the numbers of later lines. */
function mayBoundLaterLines({ leastCount, isSingle, type, isInSameLine }: Known): boolean {
  return (leastCount !== undefined || isSingle) && type === "integer" && !isInSameLine;
}

/**
 * Values may stay below the count of their repeat only by chance, as with t = 9 and values up to 9. We trust that bound
 * only if the samples have two different values of t, or if every field is a shuffled permutation.
 */
function mayFitByChance(samples: Observations, fields: Field[], { field, countsIterations }: Known): boolean {
  const counts = new Set(samples.wordsOf(field));
  const isPermutation = (column: Field): boolean => {
    const words = samples.wordsOf(column);
    const isShuffled = words.some((word, row) => Number(word) < Number(words[row - 1]));
    return isShuffled && new Set(words).size === words.length && counts.has(String(words.length));
  };
  return countsIterations === true && counts.size === 1 && !fields.every(isPermutation);
}

/** The largest value divided by the scalar: 0.7 for the value 7 with n = 10. Above 1, the scalar is no bound. */
export function fillOf(samples: Observations, fields: Field[], { field: { slot } }: Known): number {
  const occurrences = fields.flatMap((field) => samples.of(field));
  const fills = occurrences.map(({ words, scalars }) => greatestOf(words.map(Number)) / Number(scalars[slot]));
  // 0 divided by 0 says nothing, and neither does a word that is no number.
  return greatestOf(fills.map((fill) => (Number.isNaN(fill) ? 0 : fill)));
}
