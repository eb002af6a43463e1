import { Branch, createBranch, findSlot, forEachChild } from "./branch.ts";
import { append, Bucket, blockSize, commonLength, countOf, entriesOf, tailLength, tailStart } from "./bucket.ts";
import type { Heap } from "./heap.ts";

export enum Burst {
  /** A bucket bursts once it is over this many bytes... */
  Bytes = 170,
  /** ...and this many entries. A few long tails are cheaper left as they are. */
  Entries = 8,
}

/** Turns the bucket at `link` into a branch over smaller buckets, unless it has only a few entries. */
export function burst(heap: Heap, link: number): void {
  const { ints, view } = heap; // The old bucket stays readable through these, even if the heap grows.
  const bucket = -ints[link];
  const used = ints[bucket + Bucket.Used];
  const entries = entriesOf(heap, bucket);
  if (entries.length <= Burst.Entries) return;

  // A burst takes one byte off each tail. Long tails that start alike would be copied again and again that way.
  const shared = used > 2 * Burst.Bytes ? sharedLength(view, entries) : 0;
  let passes = 0;
  let ends = 0;
  let low = 0xff;
  let high = 0;
  for (let index = 0; index < entries.length; index++) {
    const count = countOf(view, entries[index]);
    const byte = view.getUint8(tailStart(view, entries[index]) + shared);
    const endsHere = tailLength(view, entries[index]) === shared;
    passes += count;
    if (endsHere) ends = count;
    if (!endsHere && byte < low) low = byte;
    if (!endsHere && byte > high) high = byte;
  }
  const fork = shared === 0 ? link : addChain(heap, link, view, tailStart(view, entries[0]), shared, passes);
  const branch = createBranch(heap, passes, ends, low, high);
  heap.ints[fork] = branch;

  for (let index = 0; index < entries.length; index++) {
    const entry = entries[index];
    const from = tailStart(view, entry) + shared;
    const length = tailLength(view, entry) - shared;
    if (length === 0) continue;
    append(heap, findSlot(heap.ints, branch, view.getUint8(from)), view, from + 1, length - 1, countOf(view, entry));
  }
  heap.free(bucket, blockSize(used));
}

function sharedLength(view: DataView, entries: number[]): number {
  const first = tailStart(view, entries[0]);
  return entries.reduce(
    (shared, entry) =>
      commonLength(view, first, view, tailStart(view, entry), Math.min(shared, tailLength(view, entry))),
    tailLength(view, entries[0]),
  );
}

/** Puts a branch for each of these bytes at `link`, one below the other. Gives the link below the last. */
function addChain(heap: Heap, link: number, view: DataView, from: number, length: number, passes: number): number {
  let next = link;
  for (let at = from; at < from + length; at++) {
    const byte = view.getUint8(at);
    const branch = createBranch(heap, passes, 0, byte, byte);
    heap.ints[next] = branch;
    next = findSlot(heap.ints, branch, byte);
  }
  return next;
}

/** Frees the branch or bucket at `link` and all below it. */
export function release(heap: Heap, link: number): void {
  const { ints } = heap;
  const stack = [ints[link]];
  ints[link] = 0;
  for (let block = stack.pop(); block !== undefined; block = stack.pop()) {
    if (block < 0) {
      heap.free(-block, blockSize(ints[-block + Bucket.Used]));
    } else {
      forEachChild(ints, block, (child) => stack.push(child));
      heap.free(block, Branch.Slots + ints[block + Branch.Span]);
    }
  }
}
