import type { Token } from "../token.ts";
import { Branch, findSlot, forEachChild } from "./branch.ts";
import { Bucket, blockSize, sweep } from "./bucket.ts";
import { type Heap, Reserved } from "./heap.ts";
import { bucketOf, isBranch } from "./link.ts";

/**
 * Takes removed words off the branches on the way to a word or prefix, and frees what that leaves empty.
 * Their entries in a bucket have lost their counts already, and some word must remain.
 */
export function withdraw(heap: Heap, { view, start, end }: Token, removed: number): void {
  const { ints } = heap;
  let link = Reserved.Root;
  for (let at = start; isBranch(ints[link]) && ints[ints[link] + Branch.Passes] > removed; at++) {
    const branch = ints[link];
    ints[branch + Branch.Passes] -= removed;
    if (at === end) {
      ints[branch + Branch.Ends] -= removed; // Other words pass on, so one word went and not the whole prefix.
      return;
    }
    link = findSlot(ints, branch, view.getUint8(at));
  }
  if (isBranch(ints[link])) release(heap, link);
  else sweep(heap, link);
}

/** Frees the branch at `link` and all below it. */
function release(heap: Heap, link: number): void {
  const { ints } = heap;
  const stack = [ints[link]];
  ints[link] = 0;
  for (let block = stack.pop(); block !== undefined; block = stack.pop()) {
    if (!isBranch(block)) {
      heap.free(bucketOf(block), blockSize(ints[bucketOf(block) + Bucket.Used]));
    } else {
      forEachChild(ints, block, (child) => stack.push(child));
      heap.free(block, Branch.Slots + ints[block + Branch.Span]);
    }
  }
}
