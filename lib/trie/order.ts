// Places in the order of the words. Each branch counts the words below it, so whole subtrees are passed at once.
import type { Token } from "../token.ts";
import { Branch, findSlot } from "./branch.ts";
import { countOf, entriesOf, tailLength, tailStart } from "./bucket.ts";
import { type Heap, Reserved } from "./heap.ts";
import { bucketOf, isBranch } from "./link.ts";

/** `index` is below the trie's size. */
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
  const tails = tailsIn(heap, bucketOf(pointer)).sort((a, b) => a.bytes.compare(b.bytes));
  let place = 0;
  for (; left >= tails[place].count; place++) left -= tails[place].count;
  return Buffer.concat([Buffer.from(path), tails[place].bytes]).toString();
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
  return tailsIn(heap, bucketOf(pointer)).reduce(
    (sum, { bytes, count }) => (bytes.compare(rest) < 0 ? sum + count : sum),
    before,
  );
}

function wordsBelow(heap: Heap, pointer: number): number {
  if (isBranch(pointer)) return heap.ints[pointer + Branch.Passes];
  return entriesOf(heap, bucketOf(pointer)).reduce((sum, entry) => sum + countOf(heap.view, entry), 0);
}

function tailsIn(heap: Heap, bucket: number): { bytes: Buffer; count: number }[] {
  const { view, bytes } = heap;
  return entriesOf(heap, bucket).map((entry) => {
    const start = tailStart(view, entry);
    return { bytes: bytes.subarray(start, start + tailLength(view, entry)), count: countOf(view, entry) };
  });
}
