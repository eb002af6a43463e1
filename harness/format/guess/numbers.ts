// Finds the bounds of a number. They stay close to what the inputs show, because an illegal input wastes the user's time.
import { max, min } from "../arithmetic.ts";
import { isPrime } from "../primes.ts";
import { parseNumber } from "../reader/line.ts";
import { formatValue } from "../write.ts";
import { type FieldFacts, type FieldType, greatestOf, holdsEverywhere, type Known, wordsIn } from "./facts.ts";
import { toNumber } from "./shape.ts";

/** With fewer values than this, a relation holds by chance too often. */
const MIN_EVIDENCE = 3;
/** Many values that all stay below this part of a number are no indices into it. */
const MIN_FILL = 0.6;

export function integerType(facts: FieldFacts): FieldType {
  const { leastCount, isSingle, endpointOf } = facts;
  const values = wordsIn(facts).map(BigInt);
  let [lower, upper] = [values.reduce(min), values.reduce(max)];
  if (leastCount !== undefined) {
    lower = min(lower, leastCount);
    return { range: { lower, upper }, text: `${lower}..${upper}` };
  }
  // A single value shows no range, so it is taken as the far end of one.
  if (isSingle && values.length === 1) [lower, upper] = [min(lower, 1n), max(upper, -1n)];
  if (endpointOf) lower = min(lower, 1n);

  const indexOf = endpointOf ?? (lower < 0n || upper < 2n ? undefined : boundingScalar(facts));
  const after = facts.known.slice(-1).find((known) => isLowerBound(facts, known, indexOf));
  const isStrict = after && holdsEverywhere(facts, after, (word, other) => toNumber(word) > other);
  const from = after ? `${after.name}${isStrict ? "+1" : ""}` : lower;
  const to = indexOf ? upperBoundBy(facts, indexOf, lower, upper) : upper;
  const arePrimes = new Set(values).size > MIN_EVIDENCE && upper > 12n && values.every(isPrime);
  return { range: { lower, upper }, indexOf, after, text: `${from}..${to}${arePrimes ? " prime" : ""}` };
}

/** The tightest earlier number that no value exceeds. */
export function boundingScalar(facts: FieldFacts): Known | undefined {
  const hasFewValues = wordsIn(facts).length < 2 * MIN_EVIDENCE;
  const candidates = facts.known
    .filter((known) => known.mayBound && known.type.range && (facts.isSingle || !known.isInSameLine))
    .filter((known) => holdsEverywhere(facts, known, (word, other) => toNumber(word) >= 0 && toNumber(word) <= other))
    .map((known) => ({ known, fill: fillOf(facts, known) }))
    .filter(({ fill }) => hasFewValues || fill >= MIN_FILL);
  const rank = ({ known, fill }: { known: Known; fill: number }): number => fill - (known.countsIterations ? 0.25 : 0);
  return candidates.sort((a, b) => rank(b) - rank(a))[0]?.known;
}

/** How near the values come to the scalar, from 0 to 1. */
export function fillOf({ occurrences }: FieldFacts, { scalar }: Known): number {
  return greatestOf(
    occurrences.map(({ words, numbers }) => greatestOf(words.map(Number)) / Math.max(1, numbers[scalar.slot])),
  );
}

function upperBoundBy(facts: FieldFacts, known: Known, lower: bigint, upper: bigint): string {
  const isBelow = holdsEverywhere(facts, known, (word, other) => toNumber(word) < other);
  if (facts.endpointOf) return isBelow && lower === 0n ? `${known.name}-1` : known.name;
  const bound = isBelow ? `${known.name}-1` : known.name;
  return upper + BigInt(isBelow) < (known.type.range?.upper ?? 0n) ? `min(${bound},${upper})` : bound;
}

/** Two neighbours are taken as the ends of a range only if they are of the same kind. */
function isLowerBound(facts: FieldFacts, known: Known, indexOf?: Known): boolean {
  const { range } = known.type;
  const isAlike = range && (indexOf ? known.type.indexOf?.scalar === indexOf.scalar : !known.type.indexOf);
  const isImplied =
    range && !facts.isSingle && !facts.endpointOf && wordsIn(facts).every((word) => BigInt(word) > range.upper);
  if (!isAlike || isImplied || !known.isInSameLine || known.isCount) return false;
  return holdsEverywhere(facts, known, (word, other) => toNumber(word) >= other);
}

const RELATIONS: [operator: string, holds: (value: number, other: number) => boolean][] = [
  [">", (value, other) => value > other],
  ["<", (value, other) => value < other],
  [">=", (value, other) => value >= other],
  ["<=", (value, other) => value <= other],
];

/** Conditions on an integer that its bounds do not state: its parity, and its order to one earlier scalar of its line. */
export function conditionsOn(name: string, { range, after, indexOf }: FieldType, facts: FieldFacts): string[] {
  const words = wordsIn(facts);
  if (!range || words.length <= MIN_EVIDENCE) return [];
  const parities = new Set(words.map((word) => BigInt(word) % 2n));
  const hasParity = new Set(words).size > MIN_EVIDENCE && range.lower >= 0n && parities.size === 1;
  const parity = hasParity && facts.leastCount === undefined ? [`${name} % 2 == ${[...parities][0]}`] : [];

  // The corners of a rectangle are two places apart, and a limit usually comes first.
  const neighbours = facts.known.filter(({ isInSameLine }) => isInSameLine);
  const others = [neighbours.at(-2), neighbours[0]].filter((known) => known !== undefined);
  for (const other of others.filter((known) => ![after, after?.type.after, indexOf].includes(known))) {
    const { lower = range.upper + 1n, upper = 0n } = other.type.range ?? {};
    const overlaps = lower < range.upper && upper > range.lower;
    const relation =
      overlaps &&
      RELATIONS.find(([, holds]) => holdsEverywhere(facts, other, (word, value) => holds(toNumber(word), value)));
    if (relation) return [...parity, `${name} ${relation[0]} ${other.name}`];
  }
  return parity;
}

export function decimalType(words: string[]): FieldType {
  const decimals = greatestOf(words.map((word) => word.split(".")[1]?.length ?? 0));
  const values = words.map((word) => parseNumber(word, decimals) as bigint);
  return { text: `${formatValue(values.reduce(min), decimals)}..${formatValue(values.reduce(max), decimals)}` };
}
