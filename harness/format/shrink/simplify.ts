// The shrink passes that move numbers toward 0, and letters and choices toward the first one.
import { groupBy } from "../../system/collections.ts";
import { abs, clamp, toRanks } from "../arithmetic.ts";
import type { Item, Value, Variable } from "../format.ts";
import { primeNear } from "../primes.ts";
import { type Edit, type Leaf, settingValues } from "./rebuild.ts";
import type { Pass, ShrinkState } from "./state.ts";

/** If an input has more values and letters than this, only the first `MAX_TRIES` are simplified one by one. */
const LARGE_INPUT = 1000;
const MAX_TRIES = 4;

function simplestValue({ item, value, lower, upper }: Leaf): Value {
  if (item.isPrime) return primeNear(clamp(0n, lower, upper), lower);
  if (typeof value === "bigint") return clamp(0n, lower, upper);
  return item.choices?.[0] ?? item.alphabet?.[0].repeat(value.length) ?? value;
}

const canSimplify = (leaf: Leaf): boolean => leaf.value !== simplestValue(leaf);

function tryValues(state: ShrinkState, leaves: Leaf[], valueAt: (leaf: Leaf, index: number) => Value): Pass<boolean> {
  const valuesByPosition = new Map(leaves.map((leaf, index) => [leaf.position, valueAt(leaf, index)]));
  return state.tryEdits([settingValues(valuesByPosition)]);
}

/** Simplifies many values with each edit: all numbers, then the values of each item, then each letter everywhere. */
export function* simplifyInBulk(state: ShrinkState): Pass {
  const leavesOf = (item: Item): Leaf[] => state.leaves().filter((leaf) => leaf.item === item);
  const numbers = state.leaves().filter(({ item }) => item.type === "number");
  yield* compressNumbers(state, numbers);
  for (const item of new Set(state.leaves().map(({ item }) => item))) {
    for (const chunks of [1, 2, 4]) {
      const leaves = leavesOf(item).filter(canSimplify);
      const length = Math.ceil(leaves.length / chunks);
      for (let from = 0; from < leaves.length; from += length)
        yield* tryValues(state, leaves.slice(from, from + length), simplestValue);
    }
    yield* compressNumbers(state, leavesOf(item));
  }
  yield* replaceLetters(state);
}

/** Gives the vertices that are in use the lowest numbers, so that one deletion can remove all the others. */
export function* compressVertices(state: ShrinkState): Pass {
  const verticesOf = (count: Variable): Leaf[] =>
    state.leaves().filter(({ item }) => item.upper.variables.includes(count));
  for (const count of state.vertexCounts) yield* compressNumbers(state, verticesOf(count));
}

/** Coordinate compression makes the numbers small and keeps their order. */
function* compressNumbers(state: ShrinkState, leaves: Leaf[]): Pass {
  if (typeof leaves[0]?.value !== "bigint") return;
  const values = leaves.map(({ value }) => value as bigint);
  const ranks = toRanks(values, simplestValue(leaves[0]) as bigint);
  const magnitude = (numbers: bigint[]): bigint => numbers.reduce((sum, value) => sum + abs(value), 0n);
  if (magnitude(ranks) < magnitude(values)) yield* tryValues(state, leaves, (_, index) => ranks[index]);
}

/** Replaces each letter, in all words at once, with one of the first letters of its alphabet. */
function* replaceLetters(state: ShrinkState): Pass {
  const words = (): Leaf[] => state.leaves().filter(({ item }) => item.alphabet);
  const usedLetters = new Set(words().flatMap(({ value }) => [...new Set(value as string)]));
  for (const letter of usedLetters) {
    const leaves = words();
    const alphabet = leaves.find(({ value }) => (value as string).includes(letter))?.item.alphabet ?? "";
    const simplerLetters = alphabet.slice(0, Math.min(MAX_TRIES, alphabet.indexOf(letter)));
    for (const simpler of simplerLetters) {
      const replaced = ({ value }: Leaf): string => (value as string).replaceAll(letter, () => simpler);
      const isAccepted = yield* tryValues(state, leaves, replaced);
      if (isAccepted) break;
    }
  }
}

/** Simplifies equal values together, because the failure may need them to stay equal. Then it tries each one alone. */
export function* simplifyEach(state: ShrinkState): Pass {
  const candidates = (): Leaf[] => state.leaves().filter(canSimplify);
  const size = state.leaves().reduce((total, { value }) => total + (typeof value === "string" ? value.length : 1), 0);
  const limit = size > LARGE_INPUT ? MAX_TRIES : LARGE_INPUT;
  const groups = [...groupBy(candidates(), ({ value }) => `${typeof value}${value}`).values()];
  const repeatedGroups = groups.filter(({ length }) => length > 1);
  for (const group of repeatedGroups.slice(0, limit)) yield* simplify(state, group, limit);
  for (const { position } of candidates().slice(0, limit)) {
    const leaf = candidates().find((candidate) => candidate.position === position);
    if (leaf) yield* simplify(state, [leaf], limit);
  }
}

/** Gives all the leaves the same simpler value. */
function* simplify(state: ShrinkState, equalLeaves: Leaf[], maxLetters: number): Pass {
  const tryValue = (value: Value): Pass<boolean> => tryValues(state, equalLeaves, () => value);
  const [{ value, item }] = equalLeaves;
  const target = simplestValue(equalLeaves[0]);
  const reachedTarget = yield* tryValue(target);
  if (reachedTarget) return;
  if (typeof value === "bigint") return yield* moveToward(target as bigint, value, tryValue);
  if (!item.alphabet) return;
  let word = value;
  for (let index = 0; index < Math.min(word.length, maxLetters); index++) {
    const simpler = word.slice(0, index) + item.alphabet[0] + word.slice(index + 1);
    if (simpler === word) continue;
    const isAccepted = yield* tryValue(simpler);
    if (isAccepted) word = simpler;
  }
}

/** Tries a few nearer values first. If none of them fails, a binary search is unlikely to find one, and is skipped. */
function* moveToward(target: bigint, value: bigint, tryValue: (value: Value) => Pass<boolean>): Pass {
  const tryDistance = (distance: bigint): Pass<boolean> => tryValue(target + (value < target ? -distance : distance));
  const distance = abs(value - target);
  let failing: bigint | undefined;
  for (const nearer of [1n, 2n, 3n, distance / 10n, distance / 2n, distance - 2n, distance - 1n]) {
    if (nearer <= 0n || nearer >= distance) continue;
    const stillFails = yield* tryDistance(nearer);
    if (stillFails) {
      failing = nearer;
      break;
    }
  }
  if (failing === undefined) return;
  let passing = 0n;
  while (failing - passing > 1n) {
    const middle: bigint = (passing + failing) / 2n;
    const stillFails = yield* tryDistance(middle);
    if (stillFails) failing = middle;
    else passing = middle;
  }
}

/** Each edit moves all numbers of one item to a bound of their range. A sum then overflows with fewer numbers. */
export function editsToBounds(state: ShrinkState): Edit[] {
  const hasWideRange = ({ item, lower, upper }: Leaf): boolean =>
    item.type === "number" && item.upper.variables.length === 0 && upper - lower > 100n;
  const edits: Edit[] = [];
  for (const [item, leaves] of groupBy(state.leaves().filter(hasWideRange), ({ item }) => item)) {
    if (leaves.length <= 2) continue;
    edits.push(editToBound(item, "upper"));
    if (leaves[0].lower < 0n) edits.push(editToBound(item, "lower"));
  }
  return edits;
}

function editToBound(item: Item, bound: "lower" | "upper"): Edit {
  const inward = bound === "upper" ? -1n : 1n;
  // Distinct numbers cannot all be at the bound, so each one is a step further from it.
  const step = item.isDistinct ? inward : 0n;
  let offset = 0n;
  const mapValue = (leaf: Leaf): Value => {
    if (leaf.item !== item) return leaf.value;
    const value = leaf[bound] + offset;
    offset += step;
    return value;
  };
  return { mapValue };
}
