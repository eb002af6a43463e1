import type { Heap } from "./heap.ts";

/*
 * A branch is a textbook trie node, with slots only from its lowest child to its highest.
 *
 *   +--------+------+-----+------+-------------+-----------------+-----+
 *   | passes | ends | low | span | slot of low | slot of low + 1 | ... |
 *   +--------+------+-----+------+-------------+-----------------+-----+
 *
 *   passes   how many stored words go through or end at this node
 *   ends     how many end at it
 *   slot     points to a child, as link.ts says
 */
export enum Branch {
  Passes,
  Ends,
  Low,
  Span,
  Slots,
}

/** Puts an empty branch at `link`, with slots for the bytes from `low` to `high`. */
export function createBranch(heap: Heap, link: number, low: number, high: number): number {
  const span = high - low + 1;
  const branch = heap.allocate(Branch.Slots + span);
  const { ints } = heap;
  ints.fill(0, branch, branch + Branch.Slots + span);
  ints[branch + Branch.Low] = low;
  ints[branch + Branch.Span] = span;
  ints[link] = branch;
  return branch;
}

/** The link to the child for `byte`, or 0 if the branch has no slot for it. */
export function findSlot(ints: Int32Array, branch: number, byte: number): number {
  const slot = byte - ints[branch + Branch.Low];
  return slot >= 0 && slot < ints[branch + Branch.Span] ? branch + Branch.Slots + slot : 0;
}

/** Replaces the branch at `link` by one that has a slot for `byte` too, and gives that slot. */
export function widen(heap: Heap, link: number, byte: number): number {
  const { ints } = heap;
  const old = ints[link];
  const oldSpan = ints[old + Branch.Span];
  const oldLow = oldSpan === 0 ? byte : ints[old + Branch.Low];
  const low = Math.min(oldLow, byte);
  const high = Math.max(oldLow + oldSpan - 1, byte);
  const branch = createBranch(heap, link, low, high);
  heap.ints.copyWithin(branch, old, old + Branch.Low); // The two counts.
  heap.ints.copyWithin(branch + Branch.Slots + oldLow - low, old + Branch.Slots, old + Branch.Slots + oldSpan);
  heap.free(old, Branch.Slots + oldSpan);
  return branch + Branch.Slots + byte - low;
}

/** Calls `visit` for each child, the highest byte first, so that children pushed on a stack pop in order. */
export function forEachChild(ints: Int32Array, branch: number, visit: (child: number, byte: number) => void): void {
  for (let slot = ints[branch + Branch.Span] - 1; slot >= 0; slot--) {
    const child = ints[branch + Branch.Slots + slot];
    if (child !== 0) visit(child, ints[branch + Branch.Low] + slot);
  }
}
