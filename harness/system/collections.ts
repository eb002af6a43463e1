// Node 20 has no Map.groupBy, and Math.max(...values) fails on a long array.

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

export const totalOf = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export const leastOf = (values: number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);

export const greatestOf = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);
