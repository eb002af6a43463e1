// Makes smaller versions of an input that keep its pattern, so that we can measure how a program's time grows.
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

const largestFirst = (quantities: Quantity[]): Quantity[] => quantities.sort((a, b) => b.value - a.value);

export function scalerOf(input: Block): Scaler {
  const sequences = resizableSequences(input);
  const longest = greatestOf(sequences.map(({ length }) => length));
  if (longest <= SMALL_COUNT) return scalerOfNumbers(input);
  let large = sequences.filter(({ length }) => 10 * length >= longest);
  if (large.length > MAX_SCALED) large = [sequences.reduce((a, b) => (b.weight > a.weight ? b : a))];
  const indices = large.map((sequence) => sequences.indexOf(sequence));
  const quantities = largestFirst(large.map(({ name, length }) => ({ name, value: length })));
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
