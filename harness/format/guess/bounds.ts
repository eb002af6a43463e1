// Finds the type and the bounds of a field. They stay close to what the inputs show, since illegal inputs waste time.
import { max, min } from "../arithmetic.ts";
import { DECIMAL, INTEGER, parseNumber } from "../reader/line.ts";
import { formatValue } from "../write.ts";
import type { Occurrence } from "./observe.ts";
import { type Scalar, toNumber } from "./shape.ts";

/** A scalar that comes before the field. */
export interface Known {
  scalar: Scalar;
  name: string;
  isInSameLine: boolean;
  isCount: boolean;
  /** Only a count, or a number in the first line of a block, is likely to bound other numbers. */
  mayBound: boolean;
  /** Whether it counts the iterations of the repeat around the field. */
  countsIterations: boolean;
  type: FieldType;
}

export interface FieldType {
  text: string;
  /** These two are set for an integer, or are what the bounds would be if they used no other name. */
  lower?: bigint;
  upper?: bigint;
  /** The scalar that bounds an index, such as the n of `1..n`. */
  indexOf?: Known;
  /** A scalar of the same line that is never greater. */
  after?: Known;
  /** The letters of a word. */
  letters?: string[];
}

export interface FieldFacts {
  occurrences: Occurrence[];
  known: Known[];
  /** For a scalar that is used as a count, the least value that it may have. */
  leastCount?: bigint;
  isText: boolean;
  /** Whether each input has just one value of this field. */
  isSingle: boolean;
}

const MAX_CHOICES = 8;
/** A longer run of digits is more likely a string than a number. */
const MAX_NUMBER_LENGTH = 20;

export const leastOf = (values: number[]): number => values.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
export const greatestOf = (values: number[]): number =>
  values.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);

export function typeOf(facts: FieldFacts): FieldType {
  const { occurrences, isText, leastCount } = facts;
  const words = occurrences.flatMap(({ words }) => (isText ? words.join(" ") : words));
  if (words.length === 0) return { text: "1..1" };
  const longest = greatestOf(words.map(({ length }) => length));
  const lengthName = isText ? undefined : nameOfLength(facts);
  // A row of digits is no number. With fewer than three digits, a matching length is likely a coincidence.
  const isDigitRow = leastCount === undefined && ((lengthName && longest > 2) || longest > MAX_NUMBER_LENGTH);
  if (!isDigitRow && words.every((word) => INTEGER.test(word))) return integerType(facts, words.map(BigInt));
  if (words.every((word) => DECIMAL.test(word)) && words.some((word) => word.includes("."))) return decimalType(words);
  return wordType(words, facts, lengthName);
}

function holdsEverywhere(
  { occurrences }: FieldFacts,
  { scalar }: Known,
  holds: (word: string, other: number) => boolean,
): boolean {
  return occurrences.every(({ words, numbers }) => words.every((word) => holds(word, numbers[scalar.slot])));
}

function nameOfLength(facts: FieldFacts): string | undefined {
  const fitting = facts.known.filter((known) => holdsEverywhere(facts, known, (word, other) => word.length === other));
  return (fitting.find(({ countsIterations }) => !countsIterations) ?? fitting[0])?.name;
}

function integerType(facts: FieldFacts, values: bigint[]): FieldType {
  const { leastCount, isSingle } = facts;
  let [lower, upper] = [values.reduce(min), values.reduce(max)];
  if (leastCount !== undefined)
    return { lower: min(lower, leastCount), upper, text: `${min(lower, leastCount)}..${upper}` };
  // A single value shows no range, so it is taken as the far end of one.
  if (isSingle && lower === upper && values.length < 3) [lower, upper] = [min(lower, 1n), max(upper, -1n)];

  const indexOf = lower < 0n || upper < 2n ? undefined : boundingScalar(facts);
  if (indexOf) lower = min(lower, 1n);
  const after = facts.known.slice(-1).find((known) => isOrdered(facts, known, indexOf));
  const isStrict = after && holdsEverywhere(facts, after, (word, other) => toNumber(word) > other);
  const from = after ? `${after.name}${isStrict ? "+1" : ""}` : String(lower);
  return {
    lower,
    upper,
    indexOf,
    after,
    text: `${from}..${indexOf ? upperBoundBy(facts, indexOf, lower, upper) : upper}`,
  };
}

/** The tightest earlier number that no value exceeds. Many values that all stay far below it are no indices. */
function boundingScalar(facts: FieldFacts): Known | undefined {
  const count = facts.occurrences.reduce((sum, { words }) => sum + words.length, 0);
  const candidates = facts.known
    .filter((known) => (facts.isSingle || !known.isInSameLine) && known.type.upper !== undefined)
    .filter((known) => known.mayBound)
    .filter((known) => holdsEverywhere(facts, known, (word, other) => toNumber(word) <= other))
    .map((known) => ({ known, fill: fillOf(facts, known) - (known.countsIterations ? 0.25 : 0) }))
    .filter(({ known }) => count < 6 || fillOf(facts, known) >= 0.6);
  return candidates.sort((a, b) => b.fill - a.fill)[0]?.known;
}

/** How near the values come to the scalar, from 0 to 1. */
function fillOf({ occurrences }: FieldFacts, { scalar }: Known): number {
  return greatestOf(
    occurrences.map(({ words, numbers }) => greatestOf(words.map(Number)) / Math.max(1, numbers[scalar.slot])),
  );
}

function upperBoundBy(facts: FieldFacts, known: Known, lower: bigint, upper: bigint): string {
  const isBelow = holdsEverywhere(facts, known, (word, other) => toNumber(word) < other);
  const bound = isBelow && (lower === 0n || facts.isSingle) ? `${known.name}-1` : known.name;
  return fillOf(facts, known) >= 0.6 ? bound : `min(${bound},${upper})`;
}

/** Two numbers are taken as the ends of a range only if they are of the same kind. */
function isOrdered(facts: FieldFacts, known: Known, indexOf?: Known): boolean {
  const isAlike = known.type.upper !== undefined && known.type.indexOf?.scalar === indexOf?.scalar;
  return (
    known.isInSameLine &&
    !known.isCount &&
    isAlike &&
    holdsEverywhere(facts, known, (word, other) => toNumber(word) >= other)
  );
}

function decimalType(words: string[]): FieldType {
  const decimals = greatestOf(words.map((word) => word.split(".")[1]?.length ?? 0));
  const values = words.map((word) => parseNumber(word, decimals) as bigint);
  return { text: `${formatValue(values.reduce(min), decimals)}..${formatValue(values.reduce(max), decimals)}` };
}

function wordType(words: string[], { isText }: FieldFacts, lengthName?: string): FieldType {
  const distinct = [...new Set(words)];
  const letters = [...new Set(words.join(""))].sort();
  const lengths = distinct.map(({ length }) => length);
  const [shortest, longest] = [leastOf(lengths), greatestOf(lengths)];
  const areKeywords =
    !lengthName && longest > 1 && distinct.length <= MAX_CHOICES && words.length >= 1.5 * distinct.length;
  // An alphabet cannot hold an emoji.
  const needsChoices = letters.some(({ length }) => length > 1);
  if ((areKeywords || needsChoices) && !isText && !letters.includes('"'))
    return { text: distinct.map((word) => `"${word}"`).join("|") };
  const hasOneLength = shortest === longest && (words.length > 1 || longest === 1);
  const length = lengthName ?? (hasOneLength ? String(longest) : `1,${longest}`);
  return { letters, text: `[${alphabetOf(letters)}]${length === "1" ? "" : `{${length}}`}` };
}

/** Writes sorted letters with ranges, such as `a-e`. Many different letters of one case stand for all from a to z. */
function alphabetOf(letters: string[]): string {
  const ranges = ["a-z", "A-Z", "0-9"].filter(
    (range) => letters.filter((letter) => new RegExp(`[${range}]`).test(letter)).length >= 8,
  );
  const others = letters.filter((letter) => !new RegExp(`[${ranges.join("")}]`).test(letter));
  const runs: string[][] = [];
  for (const letter of others) {
    const previous = runs.at(-1)?.at(-1) ?? "";
    const continuesRun =
      /^[a-zA-Z\d]{2}$/.test(previous + letter) && previous.charCodeAt(0) + 1 === letter.charCodeAt(0);
    if (continuesRun) runs.at(-1)?.push(letter);
    else runs.push([letter]);
  }
  const written = runs.map((run) =>
    run.length > 3 ? `${run[0]}-${run.at(-1)}` : run.join("").replace(/[-\\\]"]/, "\\$&"),
  );
  return ranges.join("") + written.join("");
}
