// These functions convert between a word and its index in sorted order (order statistics). Each branch counts the words
// below it, so a whole subtree is skipped in one step.
import type { Token } from "../token.ts";
import { Branch, findSlot } from "./branch.ts";
import { countOf, entriesOf, suffixLength, suffixStart } from "./bucket.ts";
import { type Heap, Reserved } from "./heap.ts";
import { bucketOf, isBranch } from "./link.ts";

/** Returns the word at this index in sorted order. The index must be less than the trie's size. */
export function wordAt(heap: Heap, index: number): string {
  const { ints } = heap;
  const path: number[] = [];
  let pointer = ints[Reserved.Root];
  let left = index;
  while (isBranch(pointer)) {
    left -= ints[pointer + Branch.Ends];
    if (left < 0) return Buffer.from(path).toString();
    const slots = pointer + Branch.Slots;
    let slot = 0;
    for (; left >= wordsBelow(heap, ints[slots + slot]); slot++) left -= wordsBelow(heap, ints[slots + slot]);
    path.push(ints[pointer + Branch.Low] + slot);
    pointer = ints[slots + slot];
  }
  const suffixes = suffixesIn(heap, bucketOf(pointer)).sort((a, b) => a.bytes.compare(b.bytes));
  let place = 0;
  for (; left >= suffixes[place].count; place++) left -= suffixes[place].count;
  return Buffer.concat([Buffer.from(path), suffixes[place].bytes]).toString();
}

export function wordsBefore(heap: Heap, { view, start, end }: Token): number {
  const { ints } = heap;
  let pointer = ints[Reserved.Root];
  let before = 0;
  let at = start;
  for (; isBranch(pointer); at++) {
    if (at === end) return before;
    const byte = view.getUint8(at);
    const lowerSlots = Math.min(byte - ints[pointer + Branch.Low], ints[pointer + Branch.Span]);
    before += ints[pointer + Branch.Ends];
    for (let slot = 0; slot < lowerSlots; slot++) before += wordsBelow(heap, ints[pointer + Branch.Slots + slot]);
    pointer = ints[findSlot(ints, pointer, byte)];
  }
  const rest = Buffer.from(view.buffer, at, end - at);
  return suffixesIn(heap, bucketOf(pointer)).reduce(
    (sum, { bytes, count }) => (bytes.compare(rest) < 0 ? sum + count : sum),
    before,
  );
}

function wordsBelow(heap: Heap, pointer: number): number {
  if (isBranch(pointer)) return heap.ints[pointer + Branch.Passes];
  return entriesOf(heap, bucketOf(pointer)).reduce((sum, entry) => sum + countOf(heap.view, entry), 0);
}

function suffixesIn(heap: Heap, bucket: number): { bytes: Buffer; count: number }[] {
  const { view, bytes } = heap;
  return entriesOf(heap, bucket).map((entry) => {
    const start = suffixStart(view, entry);
    return { bytes: bytes.subarray(start, start + suffixLength(view, entry)), count: countOf(view, entry) };
  });
}
