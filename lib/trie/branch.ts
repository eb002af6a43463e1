import type { Heap } from "./heap.ts";

/*
 * A branch is a textbook trie node. To save memory, it has slots only from its lowest child's byte to its highest.
 *
 *   +--------+------+-----+------+-------------+-----------------+-----+
 *   | passes | ends | low | span | slot of low | slot of low + 1 | ... |
 *   +--------+------+-----+------+-------------+-----------------+-----+
 *
 *   passes   the number of stored words that go through this node or end at it
 *   ends     the number of stored words that end at this node
 *   low      the byte of the first slot
 *   span     the number of slots
 *   slot     a pointer to a child, in the form that link.ts describes
 */
export enum Branch {
  Passes,
  Ends,
  Low,
  Span,
  Slots,
}

/** Returns a new empty branch with slots for the bytes from `low` to `high`, and stores its pointer at `link`. */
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

/** Returns the link to the child for `byte`, or 0 if the branch has no slot for that byte. */
export function findSlot(ints: Int32Array, branch: number, byte: number): number {
  const slot = byte - ints[branch + Branch.Low];
  return slot >= 0 && slot < ints[branch + Branch.Span] ? branch + Branch.Slots + slot : 0;
}

/** Replaces the branch at `link` with one that also has a slot for `byte`, and returns the link of that slot. */
export function widen(heap: Heap, link: number, byte: number): number {
  const { ints } = heap;
  const old = ints[link];
  const oldSpan = ints[old + Branch.Span];
  const oldLow = oldSpan === 0 ? byte : ints[old + Branch.Low];
  const low = Math.min(oldLow, byte);
  const high = Math.max(oldLow + oldSpan - 1, byte);
  const branch = createBranch(heap, link, low, high);
  // The fields before `Low` are the two counts, `Passes` and `Ends`.
  heap.ints.copyWithin(branch, old, old + Branch.Low);
  heap.ints.copyWithin(branch + Branch.Slots + oldLow - low, old + Branch.Slots, old + Branch.Slots + oldSpan);
  heap.free(old, Branch.Slots + oldSpan);
  return branch + Branch.Slots + byte - low;
}

/**
 * Calls `visit` for each child, the highest byte first, so that children pushed on a stack are popped in ascending
 * order.
 */
export function forEachChild(ints: Int32Array, branch: number, visit: (child: number, byte: number) => void): void {
  for (let slot = ints[branch + Branch.Span] - 1; slot >= 0; slot--) {
    const child = ints[branch + Branch.Slots + slot];
    if (child !== 0) visit(child, ints[branch + Branch.Low] + slot);
  }
}
