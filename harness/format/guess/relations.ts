// The assumptions about a number that its constant bounds do not state, such as `x <= n`, `l <= r` or `u != v`.
import { greatestOf, leastOf } from "../../system/collections.ts";
import { isPrime } from "../primes.ts";
import { type Assumption, type Assumptions, relation, STRENGTH, strengthOf } from "./assumption.ts";
import type { Observations } from "./observe.ts";
import type { Bounds } from "./ranges.ts";
import type { Field } from "./shape.ts";
import type { Column, Known } from "./types.ts";

/** Many values that all stay below this part of a number are no indices into it. */
const MIN_FILL = 0.6;
const FEW_VALUES = 6;
/** Statements have these relations so often that the samples need to give less evidence. */
const PRIOR_BITS = { endpoint: 3, index: 2, pair: 2 };
/** Of several numbers that could bound an index, the less likely ones get this strength. */
const STRENGTH_OF_RIVAL = 2;
const STRENGTH_OF_NOT_ZERO = 5;

type Side = keyof Bounds;

/** The earlier numbers into which all these fields could be indices. The tightest one comes first. */
export function indexBounds(samples: Observations, fields: Field[], known: Known[]): Known[] {
  const words = fields.flatMap((field) => samples.wordsOf(field));
  if (words.length === 0 || words.some((word) => !/^\d+$/.test(word))) return [];
  const rank = ({ other, fill }: { other: Known; fill: number }): number => fill - (other.countsIterations ? 0.25 : 0);
  // Only a count, or a number at the start of a block, is likely to bound the numbers of later lines.
  return known
    .filter(
      ({ leastCount, isSingle, type, isInSameLine }) => (leastCount || isSingle) && type === "integer" && !isInSameLine,
    )
    .filter((other) => !mayCountTestCases(samples, fields, other))
    .map((other) => ({ other, fill: fillOf(samples, fields, other) }))
    .filter(({ fill }) => fill <= 1 && (words.length < FEW_VALUES || fill >= MIN_FILL))
    .sort((a, b) => rank(b) - rank(a))
    .map(({ other }) => other);
}

/**
 * Nine test cases with values up to 9 are chance. So the number of lines bounds their values only if the samples show
 * that for two such numbers, or if a column is a shuffled permutation.
 */
function mayCountTestCases(samples: Observations, fields: Field[], { field, countsIterations }: Known): boolean {
  const counts = new Set(samples.wordsOf(field));
  const isPermutation = (column: Field): boolean => {
    const words = samples.wordsOf(column);
    const isShuffled = words.some((word, row) => Number(word) < Number(words[row - 1]));
    return isShuffled && new Set(words).size === words.length && counts.has(String(words.length));
  };
  return countsIterations === true && counts.size === 1 && !fields.every(isPermutation);
}

/** How near the values come to the scalar. It is 1 if one of them is equal to it. */
export function fillOf(samples: Observations, fields: Field[], { field: { slot } }: Known): number {
  const occurrences = fields.flatMap((field) => samples.of(field));
  const fills = occurrences.map(({ words, scalars }) => greatestOf(words.map(Number)) / Number(scalars[slot]) || 0);
  return greatestOf(fills);
}

/** The bounds that use earlier items. An index bound is at least as strong as `leastStrength`. */
export function relatedBounds(assumptions: Assumptions, column: Column, leastStrength = 0): Bounds {
  const { samples } = assumptions;
  const { field, type, known, pair, isSingle } = column;
  const amounts = samples.totalsOf(field);
  const bounds: Bounds = { lower: [], upper: [] };
  const candidates = type === "integer" ? known : [];
  const indexed = pair ? [pair.bound] : indexBounds(samples, [field], candidates);
  for (const [rank, other] of indexed.slice(0, 2).entries()) {
    const isInQuery = field.kind === "scalar" && !isSingle;
    // Small numbers that a person wrote stay below n by chance. Large ones rarely do.
    const isLarge = samples.wordsOf(other.field).some((word) => word.length > 2);
    const priorOfIndex = isInQuery || (isLarge && !isSingle) ? PRIOR_BITS.index : 0;
    const prior = pair ? PRIOR_BITS.endpoint : priorOfIndex;
    const bits = amounts.map((amount) => (pair ? amount : (amount + 1) / 2));
    const strength = Math.max(leastStrength, strengthOf(bits, prior));
    const limited = rank === 0 ? strength : Math.min(strength, STRENGTH_OF_RIVAL);
    bounds.upper.push(assumptions.adopt(order(samples, column, other, "upper", limited)));
  }
  for (const other of neighboursOf(samples, column).filter((one) => !indexed.includes(one))) {
    const strength = strengthOf(amounts, pair && other === known.at(-1) ? PRIOR_BITS.pair : 0);
    // The second end of an edge must be able to reach every vertex.
    for (const side of (pair ? ["lower"] : ["lower", "upper"]) as Side[])
      bounds[side].push(assumptions.adopt(order(samples, column, other, side, strength)));
  }
  return bounds;
}

/** The earlier scalars that may have an order with this one. If their ranges do not overlap, an order means little. */
function neighboursOf(samples: Observations, { field, type, known, isSingle, pair }: Column): Known[] {
  const valuesOf = (one: Field): number[] => samples.wordsOf(one).map(Number);
  const overlaps = (other: Known): boolean => {
    const own = valuesOf(field);
    const others = valuesOf(other.field);
    return leastOf(own) < greatestOf(others) && greatestOf(own) > leastOf(others);
  };
  if (field.kind !== "scalar") return [];
  const isNear = (other: Known): boolean => other.isInSameLine || (isSingle && !other.countsIterations);
  const alike = known.filter((other) => other.type === type && isNear(other)).slice(-3);
  if (pair) return alike.slice(-1).filter((other) => fillOf(samples, [other.field], pair.bound) <= 1);
  return alike.filter((other) => (other === known.at(-1) && isSingle) || overlaps(other)).reverse();
}

/** The strict order and the plain one. Two words are compared by their lengths. */
function order(samples: Observations, column: Column, other: Known, side: Side, strength: number): Assumption[] {
  const { field, type } = column;
  const [name, otherName] = [column, other].map(({ name }) => (type === "word" ? `len(${name})` : name));
  const sign = side === "upper" ? 1 : -1;
  const comparative = side === "upper" ? "greater" : "less";
  const findBreach = (observed: Observations, isStrict: boolean): string | undefined => {
    const excess = greatestOf(differencesIn(observed, column, other).map((difference) => sign * difference));
    const subject = field.kind === "scalar" ? name : `an item of ${name}`;
    if (excess > 0) return `${subject} is ${comparative} than ${otherName}, and no sample has this`;
    return excess === 0 && isStrict ? `${subject} is equal to ${otherName}, and no sample has this` : undefined;
  };
  // Indices that start at 0 end at n-1. The ends of an edge have no other strict bound.
  const isZeroBased =
    side === "upper" && (column.pair?.ends ?? [field]).some((one) => samples.wordsOf(one).includes("0"));
  const strict = isZeroBased ? strength : Math.min(strength, strengthOfUnequal(samples, column, other));
  const strictText = `${otherName}${side === "upper" ? "-" : "+"}1`;
  const orders: Assumption[] = [
    { kind: "relation", text: strictText, strength: strict, findBreach: (observed) => findBreach(observed, true) },
    { kind: "relation", text: otherName, strength, findBreach: (observed) => findBreach(observed, false) },
  ];
  return other === column.pair?.bound && !isZeroBased ? orders.slice(1) : orders;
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
  const bits = differencesIn(samples, column, other).reduce((sum, difference) => sum + 0.7 / Math.abs(difference), 0);
  const isPair = other !== column.pair?.bound && other.isInSameLine && !other.leastCount && !column.leastCount;
  return strengthOf([bits], isPair ? PRIOR_BITS.pair : 0);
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

/** What holds for each value alone: conditions for a `where` line, and the flag `prime`. */
export function propertiesOf(assumptions: Assumptions, column: Column): Record<"conditions" | "flags", Assumption[]> {
  const { field, name, pair } = column;
  const distinct = [...new Set(assumptions.samples.wordsOf(field))].map(BigInt);
  const property = (text: string | undefined, strength: number, what: string, holds: (value: bigint) => boolean) =>
    relation(text, strength, `${name} has ${what}, and no sample does`, (observed) =>
      observed.wordsOf(field).every((word) => holds(BigInt(word))),
    );
  const where = (text: string): string | undefined => (field.kind === "scalar" ? `${name} ${text}` : undefined);
  const conditions: Assumption[] = [];
  const flags: Assumption[] = [];
  if (distinct.some((value) => value < 0n))
    conditions.push({ ...property(where("!= 0"), STRENGTH_OF_NOT_ZERO, "the value 0", Boolean), isPrinted: false });
  else if (distinct.length > 2 && !pair) {
    // People like round numbers, so even ones prove less than odd ones.
    const parity = distinct[0] % 2n;
    const strength = strengthOf([], Math.min((distinct.length - 1) / (parity ? 1 : 2), STRENGTH.certain - 1));
    const what = parity ? "an even value" : "an odd value";
    if (strength > STRENGTH.chance)
      conditions.push(property(where(`% 2 == ${parity}`), strength, what, (value) => value % 2n === parity));
    if (distinct.some((value) => value > 12n))
      flags.push(property("prime", strengthOf([], 1.5 * distinct.length - 2), "a value that is no prime", isPrime));
  }
  return { conditions: assumptions.adopt(conditions), flags: assumptions.adopt(flags) };
}
