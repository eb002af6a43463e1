import type { Token } from "../token.ts";
import { Branch, findSlot, forEachChild } from "./branch.ts";
import { Bucket, blockSize, compactBucket } from "./bucket.ts";
import { type Heap, Reserved } from "./heap.ts";
import { bucketOf, isBranch } from "./link.ts";

/**
 * Subtracts `removed` from the counts of the branches on the path to a word or a prefix, and frees the blocks that
 * become empty. The caller must already have decreased the counts of the removed words' bucket entries. At least one
 * word must remain in the trie.
 */
export function subtractCounts(heap: Heap, { view, start, end }: Token, removed: number): void {
  const { ints } = heap;
  let link = Reserved.Root;
  for (let at = start; isBranch(ints[link]) && ints[ints[link] + Branch.Passes] > removed; at++) {
    const branch = ints[link];
    ints[branch + Branch.Passes] -= removed;
    if (at === end) {
      // Some words remain at or below this branch, so the caller removed one word, and not all words with this prefix.
      ints[branch + Branch.Ends] -= removed;
      return;
    }
    link = findSlot(ints, branch, view.getUint8(at));
  }
  if (isBranch(ints[link])) freeSubtree(heap, link);
  else compactBucket(heap, link);
}

/** Frees the branch at `link` and every block below it. */
function freeSubtree(heap: Heap, link: number): void {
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
