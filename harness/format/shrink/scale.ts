// Makes an input smaller in proportion, by cutting off the ends of its sequences or by lowering its numbers.
import { greatestOf } from "../../system/collections.ts";
import type { Block, Value } from "../format.ts";
import { resizableSequences, type Sequence } from "./delete.ts";
import { applyEdit, type Leaf, leavesOf } from "./rebuild.ts";

export interface Quantity {
  name: string;
  value: number;
}

/** With more large counts than this, as in many test cases, only the count that encloses them is scaled. */
const MAX_SCALED = 12;
/** If no count is above this, the time must come from the value of a number, as in a loop up to n. */
const SMALL_COUNT = 12;

export interface Scaler {
  /** The counts or numbers that are scaled, with the largest one first. */
  quantities: Quantity[];
  /** Multiplies the quantities by a factor below 1. The result may break the format's conditions. */
  scale(input: Block, factor: number): Block | undefined;
}

function largestFirst<Count extends Quantity>(quantities: Count[]): Count[] {
  return quantities.sort((a, b) => b.value - a.value);
}

/** Returns the counts that decide the size of an input, the largest first. There are none if all counts are small. */
export function largeQuantities<Count extends Quantity>(counts: Count[]): Count[] {
  const greatest = greatestOf(counts.map(({ value }) => value));
  return greatest <= SMALL_COUNT ? [] : largestFirst(counts.filter(({ value }) => 10 * value >= greatest));
}

export function scalerOf(input: Block): Scaler {
  const counts = resizableSequences(input).map(({ name, length, weight }, index) => ({
    name,
    value: length,
    weight,
    index,
  }));
  let large = largeQuantities(counts);
  if (large.length === 0) return scalerOfNumbers(input);
  if (large.length > MAX_SCALED) large = [counts.reduce((a, b) => (b.weight > a.weight ? b : a))];
  const indices = large.map(({ index }) => index).sort((a, b) => a - b);
  const quantities = large.map(({ name, value }) => ({ name, value }));
  return { quantities, scale: (block, factor) => shorten(block, indices, factor) };
}

function shorten(input: Block, indices: number[], factor: number): Block | undefined {
  const original = resizableSequences(input);
  let result: Block | undefined = input;
  // Shortening a sequence can remove the sequences inside it. Those come later in the list, so we go backwards.
  for (const index of indices.toReversed()) {
    const sequence: Sequence | undefined = result && resizableSequences(result)[index];
    if (!result || !sequence || !original[index]) continue;
    const length = Math.max(sequence.minLength, Math.round(original[index].length * factor));
    if (length >= sequence.length) continue;
    const [deletion] = sequence.deletions(length, sequence.length - length);
    result = applyEdit(result, deletion);
  }
  return result;
}

function scalerOfNumbers(input: Block): Scaler {
  const large = leavesOf(input).filter(
    ({ item, value }) => typeof value === "bigint" && !item.decimals && value > SMALL_COUNT,
  );
  const largest = new Map<string, number>();
  for (const { item, value } of large) largest.set(item.name, Math.max(largest.get(item.name) ?? 0, Number(value)));
  const scaled = ({ item, value }: Leaf, factor: number): Value => {
    if (typeof value !== "bigint" || !largest.has(item.name)) return value;
    return BigInt(Math.round(Number(value) * factor));
  };
  const quantities = largestFirst([...largest].map(([name, value]) => ({ name, value })));
  return { quantities, scale: (block, factor) => applyEdit(block, { mapValue: (leaf) => scaled(leaf, factor) }) };
}
