// The assumptions that compare a field with an earlier scalar, such as `x <= n`, `l <= r` or `u != v`.
// The amounts of evidence here were tuned on real problems.
import { greatestOf, leastOf, totalOf } from "../../system/collections.ts";
import { type Assumption, type Assumptions, relation, strengthOf } from "./assumption.ts";
import { fillOf, indexBounds } from "./indices.ts";
import type { Observations } from "./observe.ts";
import type { Bounds } from "./ranges.ts";
import type { Field } from "./shape.ts";
import type { Column, Known } from "./types.ts";

/** Statements have these relations so often that the samples need to give less evidence. */
const PRIOR_BITS = { endpoint: 3, index: 2, pair: 2 };
/** Of two numbers that could bound an index, the less likely one gets at most this strength. */
const STRENGTH_OF_RIVAL = 2;
/** Two values that differ by 1 are this much evidence that they must differ. Those further apart are less. */
const BITS_OF_NEAR_MISS = 0.7;
const MAX_NEIGHBOURS = 3;

type Side = keyof Bounds;

/** The bounds that use earlier items. An index bound is at least as strong as `leastStrength`. */
export function relatedBounds(assumptions: Assumptions, column: Column, leastStrength = 0): Bounds {
  const { samples } = assumptions;
  const { field, type, known, pair } = column;
  const bounds: Bounds = { lower: [], upper: [] };
  const addBound = (other: Known, side: Side, strength: number): void => {
    const candidates = boundCandidates(samples, column, other, side, strength);
    bounds[side].push(assumptions.adopt(candidates));
  };

  // The field may be an index into an earlier number.
  const indexed = pair ? [pair.bound] : indexBounds(samples, [field], type === "integer" ? known : []);
  for (const [rank, other] of indexed.slice(0, 2).entries()) {
    const strength = Math.max(leastStrength, strengthOfIndexBound(samples, column, other));
    addBound(other, "upper", rank === 0 ? strength : Math.min(strength, STRENGTH_OF_RIVAL));
  }

  // It may also be always above or always below a neighbour.
  for (const other of neighboursOf(samples, column).filter((one) => !indexed.includes(one))) {
    const prior = pair && other === known.at(-1) ? PRIOR_BITS.pair : 0;
    const strength = strengthOf(samples.totalsOf(field), prior);
    addBound(other, "lower", strength);
    // The second end of an edge must be able to reach every vertex.
    if (!pair) addBound(other, "upper", strength);
  }
  return bounds;
}

/** An end of a pair gives one bit of evidence. Any other value gives about half a bit, since people write small numbers. */
function strengthOfIndexBound(samples: Observations, { field, pair, isSingle }: Column, bound: Known): number {
  const valuesPerSample = samples.totalsOf(field);
  if (pair) return strengthOf(valuesPerSample, PRIOR_BITS.endpoint);
  const bits = valuesPerSample.map((count) => (count + 1) / 2);
  // A number in a repeated line is often an index. The elements of an array rarely stay below a large n by chance.
  const isLarge = samples.wordsOf(bound.field).some((word) => word.length > 2);
  const isLikelyIndex = !isSingle && (field.kind === "scalar" || isLarge);
  return strengthOf(bits, isLikelyIndex ? PRIOR_BITS.index : 0);
}

/** The earlier scalars of the same type that this one may have an order with. The nearest comes first. */
function neighboursOf(samples: Observations, { field, type, known, isSingle, pair }: Column): Known[] {
  if (field.kind !== "scalar") return [];
  const isNear = (other: Known): boolean => other.isInSameLine || (isSingle && !other.countsIterations);
  const candidates = known.filter((other) => other.type === type && isNear(other));
  const nearestFirst = candidates.slice(-MAX_NEIGHBOURS).reverse();
  // An end of a pair is compared only with the scalar just before it, and only if that is within the pair's bound.
  if (pair) return nearestFirst.slice(0, 1).filter((other) => fillOf(samples, [other.field], pair.bound) <= 1);
  // A single value is always compared with the scalar just before it. Other scalars need overlapping ranges.
  const isJustBefore = (other: Known): boolean => isSingle && other === known.at(-1);
  return nearestFirst.filter((other) => isJustBefore(other) || rangesOverlap(samples, field, other.field));
}

function rangesOverlap(samples: Observations, one: Field, other: Field): boolean {
  const ones = samples.wordsOf(one).map(Number);
  const others = samples.wordsOf(other).map(Number);
  return leastOf(ones) < greatestOf(others) && greatestOf(ones) > leastOf(others);
}

/**
 * For an earlier `n`, returns the upper bounds `n-1` and `n`, or the lower bounds `n+1` and `n`. The tighter one is first.
 * Two words are compared by their lengths.
 */
function boundCandidates(
  samples: Observations,
  column: Column,
  other: Known,
  side: Side,
  strength: number,
): Assumption[] {
  const { field, type, pair } = column;
  const termOf = ({ name }: Column): string => (type === "word" ? `len(${name})` : name);
  const subject = field.kind === "scalar" ? termOf(column) : `an item of ${termOf(column)}`;
  const bound = termOf(other);
  const sign = side === "upper" ? 1 : -1;
  const comparative = side === "upper" ? "greater" : "less";
  const findBreach = (observed: Observations, isStrict: boolean): string | undefined => {
    const excess = greatestOf(differencesIn(observed, column, other).map((difference) => sign * difference));
    if (excess > 0) return `${subject} is ${comparative} than ${bound}, and no sample has this`;
    return excess === 0 && isStrict ? `${subject} is equal to ${bound}, and no sample has this` : undefined;
  };
  const plain: Assumption = {
    kind: "relation",
    text: bound,
    strength,
    findBreach: (inputs) => findBreach(inputs, false),
  };

  // Indices that start at 0 end at n-1.
  const isZeroBased = side === "upper" && (pair?.ends ?? [field]).some((one) => samples.wordsOf(one).includes("0"));
  // If the vertices start at 1, vertex n exists even if no sample uses it.
  if (other === pair?.bound && !isZeroBased) return [plain];
  const strict: Assumption = {
    kind: "relation",
    text: side === "upper" ? `${bound}-1` : `${bound}+1`,
    strength: isZeroBased ? strength : Math.min(strength, strengthOfUnequal(samples, column, other)),
    findBreach: (inputs) => findBreach(inputs, true),
  };
  return [strict, plain];
}

/** Each value of the column minus the value that the scalar had at that point. */
function differencesIn(observed: Observations, { field, type }: Column, other: Known): number[] {
  const subtract = (a: string, b: string): number => {
    if (type === "word") return a.length - b.length;
    return a.length > 15 ? Number(BigInt(a) - BigInt(b)) : Number(a) - Number(b);
  };
  return observed
    .of(field)
    .flatMap(({ words, scalars }) => words.map((word) => subtract(word, scalars[other.field.slot])));
}

/** Two numbers that are often close but never equal are probably not allowed to be equal. */
function strengthOfUnequal(samples: Observations, column: Column, other: Known): number {
  const differences = differencesIn(samples, column, other);
  const bits = totalOf(differences.map((difference) => BITS_OF_NEAR_MISS / Math.abs(difference)));
  const isEitherCount = Boolean(other.leastCount || column.leastCount);
  const arePlainNeighbours = other.isInSameLine && other !== column.pair?.bound && !isEitherCount;
  return strengthOf([bits], arePlainNeighbours ? PRIOR_BITS.pair : 0);
}

/** The two ends of an edge, or two other neighbours, differ. A strict order would say that already. */
export function unequalNeighbours(assumptions: Assumptions, column: Column): Assumption[] {
  const { samples } = assumptions;
  const [other] = neighboursOf(samples, column);
  if (!other?.isInSameLine || new Set(differencesIn(samples, column, other).map(Math.sign)).size < 2) return [];
  const breach = `${column.name} is equal to ${other.name}, and no sample has this`;
  const holds = (observed: Observations): boolean => !differencesIn(observed, column, other).includes(0);
  const strength = strengthOfUnequal(samples, column, other);
  return assumptions.adopt([relation(`${other.name} != ${column.name}`, strength, breach, holds)]);
}
