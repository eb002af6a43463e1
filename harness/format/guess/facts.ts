// What is known about a field when its type is chosen.
import type { Occurrence } from "./observe.ts";
import type { Scalar } from "./shape.ts";

export interface FieldType {
  text: string;
  /** For an integer, the range of its values. */
  range?: { lower: bigint; upper: bigint };
  /** The scalar that bounds an index, such as the n of `1..n`. */
  indexOf?: Known;
  /** The scalar that is its lower bound, such as the l of `r:l..n`. */
  after?: Known;
  /** The scalar that gives a word's length. */
  lengthFrom?: Scalar;
  /** The letters of a word. */
  letters?: string[];
}

/** A scalar that comes before the field. */
export interface Known {
  scalar: Scalar;
  name: string;
  type: FieldType;
  isCount: boolean;
  /** Only a count, or a number in the first line of a block, is likely to bound other numbers. */
  mayBound: boolean;
  isInSameLine: boolean;
  /** Whether it counts the iterations of the repeat around the field. */
  countsIterations: boolean;
}

export interface FieldFacts {
  occurrences: Occurrence[];
  known: Known[];
  /** For a scalar that is used as a count, the least value that it may have. */
  leastCount?: bigint;
  /** For an end of an edge or of a range, the scalar that bounds both ends. */
  endpointOf?: Known;
  /** Whether each input has just one value of this field. */
  isSingle: boolean;
}

export const leastOf = (values: number[]): number => values.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
export const greatestOf = (values: number[]): number =>
  values.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);

/** A loop is several times faster than flatMap, which matters for an input of a million lines. */
export function wordsIn({ occurrences }: Pick<FieldFacts, "occurrences">): string[] {
  const all: string[] = [];
  for (const { words } of occurrences) for (const word of words) all.push(word);
  return all;
}

/** Whether a relation holds between each value of the field and the value that the scalar had at that point. */
export function holdsEverywhere(
  facts: FieldFacts,
  { scalar }: Known,
  holds: (word: string, other: number) => boolean,
): boolean {
  return facts.occurrences.every(({ words, numbers }) => words.every((word) => holds(word, numbers[scalar.slot])));
}
