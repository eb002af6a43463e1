// Makes an input plainer: numbers nearer to 0, and letters and options nearer to the first.
import { abs, clamp } from "../arithmetic.ts";
import type { Item, Value } from "../format.ts";
import type { Attempts } from "./attempts.ts";
import { type Leaf, ranked } from "./rebuild.ts";

/** In an input with more values or letters than this, only the first few are tried one by one. */
const MANY = 1000;
const FEW = 4;

function plainest({ item, value, least, most }: Leaf): Value {
  if (typeof value === "bigint") return clamp(0n, least, most);
  return item.options?.[0] ?? item.letters?.[0].repeat(value.length) ?? value;
}

function groupedBy<Key>(leaves: Leaf[], keyOf: (leaf: Leaf) => Key): Map<Key, Leaf[]> {
  const groups = new Map<Key, Leaf[]>();
  for (const leaf of leaves) if (!groups.get(keyOf(leaf))?.push(leaf)) groups.set(keyOf(leaf), [leaf]);
  return groups;
}

function replace(attempts: Attempts, leaves: Leaf[], by: (leaf: Leaf, place: number) => Value): Promise<boolean> {
  const values = new Map(leaves.map((leaf, place) => [leaf.ordinal, by(leaf, place)]));
  return attempts.attempt({ change: ({ ordinal, value }) => values.get(ordinal) ?? value });
}

/** Lowers many values at once: all of an item's, or runs of them, or all while they keep their order. */
export async function lowerInBulk(attempts: Attempts): Promise<void> {
  const leavesOf = (wanted?: Item): Leaf[] =>
    attempts.leaves().filter(({ item }) => (wanted ? item === wanted : item.type === "number"));
  const keepOrder = async (leaves: Leaf[]): Promise<void> => {
    if (typeof leaves[0]?.value !== "bigint") return;
    const ranks = ranked(
      leaves.map(({ value }) => value as bigint),
      plainest(leaves[0]) as bigint,
    );
    const size = (values: bigint[]): bigint => values.reduce((sum, value) => sum + abs(value), 0n);
    if (size(ranks) < size(leaves.map(({ value }) => value as bigint)))
      await replace(attempts, leaves, (_, place) => ranks[place]);
  };

  await keepOrder(leavesOf());
  for (const item of groupedBy(attempts.leaves(), ({ item }) => item).keys()) {
    for (let parts = 1; parts <= 4; parts *= 2) {
      const leaves = leavesOf(item).filter((leaf) => leaf.value !== plainest(leaf));
      const run = Math.ceil(leaves.length / parts);
      for (let from = 0; from < leaves.length; from += run)
        await replace(attempts, leaves.slice(from, from + run), plainest);
    }
    await keepOrder(leavesOf(item));
  }

  const words = (): Leaf[] => attempts.leaves().filter(({ item }) => item.letters);
  for (const letter of new Set(words().flatMap(({ value }) => [...new Set(value as string)]))) {
    const leaves = words();
    const alphabet = leaves.find(({ value }) => (value as string).includes(letter))?.item.letters ?? "";
    for (const lower of alphabet.slice(0, Math.min(FEW, alphabet.indexOf(letter))))
      if (await replace(attempts, leaves, ({ value }) => (value as string).replaceAll(letter, () => lower))) break;
  }
}

/** Lowers equal values together, then each by itself. */
export async function lowerEach(attempts: Attempts): Promise<void> {
  const open = (): Leaf[] => attempts.leaves().filter((leaf) => leaf.value !== plainest(leaf));
  const isLarge =
    attempts.leaves().reduce((size, { value }) => size + (typeof value === "string" ? value.length : 1), 0) > MANY;
  const limit = isLarge ? FEW : MANY;
  const twins = [...groupedBy(open(), ({ value }) => `${typeof value}${value}`).values()].filter(
    (group) => group.length > 1,
  );
  for (const group of twins.slice(0, limit)) await lower(attempts, group, limit);
  for (const { ordinal } of open().slice(0, limit))
    await lower(
      attempts,
      open().filter((leaf) => leaf.ordinal === ordinal),
      limit,
    );
}

async function lower(attempts: Attempts, group: Leaf[], mostLetters: number): Promise<void> {
  if (group.length === 0) return;
  const takes = (value: Value): Promise<boolean> => replace(attempts, group, () => value);
  const [{ value, item }] = group;
  const target = plainest(group[0]);
  if (await takes(target)) return;
  if (typeof value === "string") {
    let word = value;
    for (let place = 0; item.letters && place < Math.min(word.length, mostLetters); place++) {
      const plainer = word.slice(0, place) + item.letters[0] + word.slice(place + 1);
      if (plainer !== word && (await takes(plainer))) word = plainer;
    }
    return;
  }

  // By distance from the target. If none of a few nearer values fails, bisection is unlikely to find one.
  const origin = target as bigint;
  const takesAt = (distance: bigint): Promise<boolean> => takes(origin + (value < origin ? -distance : distance));
  const distance = abs(value - origin);
  let failing: bigint | undefined;
  for (const nearer of [1n, 2n, 3n, distance / 10n, distance / 2n, distance - 2n, distance - 1n])
    if (failing === undefined && nearer > 0n && nearer < distance && (await takesAt(nearer))) failing = nearer;
  for (let passing = 0n; failing !== undefined && failing - passing > 1n; ) {
    const middle: bigint = (passing + failing) / 2n;
    if (await takesAt(middle)) failing = middle;
    else passing = middle;
  }
}

/** Each puts all the numbers of one item at an end of their range. A sum then overflows with fewer of them. */
export function extremes(attempts: Attempts): (() => Promise<boolean>)[] {
  const isWide = ({ item, least, most }: Leaf): boolean =>
    item.type === "number" && item.most.names.length === 0 && most - least > 100n;
  const groups = [...groupedBy(attempts.leaves().filter(isWide), ({ item }) => item)].filter(
    ([, leaves]) => leaves.length > 2,
  );
  return groups.flatMap(([wanted, [{ least }]]) =>
    (least < 0n ? (["most", "least"] as const) : (["most"] as const)).map((end) => () => {
      let met = 0n;
      const step = wanted.isDistinct ? (end === "most" ? -1n : 1n) : 0n;
      return attempts.attempt({ change: (leaf) => (leaf.item === wanted ? leaf[end] + step * met++ : leaf.value) });
    }),
  );
}
