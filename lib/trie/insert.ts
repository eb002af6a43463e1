import { Branch, createBranch, findSlot, widen } from "./branch.ts";
import {
  Bucket,
  blockSize,
  commonLength,
  compactBucket,
  countOf,
  endOf,
  entriesOf,
  entryBytes,
  filterBit,
  findEntry,
  firstEntry,
  setCount,
  suffixLength,
  suffixStart,
  writeEntry,
} from "./bucket.ts";
import { type Heap, Reserved } from "./heap.ts";
import { bucketOf, isBranch, pointerTo } from "./link.ts";

enum Burst {
  /** A bucket bursts when it has more than this many bytes, and also more than `Entries` entries. */
  Bytes = 232,
  /** A bucket with at most this many entries never bursts, because a few long suffixes are cheaper in a bucket. */
  Entries = 8,
}

/**
 * Adds the bytes from `start` to `end` below the link `top`. That is the root's link for a whole word, or another link
 * for a suffix that a burst moves. With `wantConflict`, it returns whether the bytes are a prefix of a stored word, or
 * a stored word is a prefix of them. Equal words count too.
 *
 * This is one long function because V8 then compiles it once, instead of inlining it into each caller.
 */
export function insert(
  heap: Heap,
  top: number,
  word: DataView,
  start: number,
  end: number,
  times: number,
  wantConflict: boolean,
): boolean {
  // The walk goes down one branch for each byte, and updates the counts on its way.
  let link = top;
  let from = start;
  let conflicts = 0;
  for (let branch = heap.ints[link]; isBranch(branch); branch = heap.ints[link]) {
    const { ints } = heap;
    const passes = ints[branch + Branch.Passes];
    const ends = ints[branch + Branch.Ends];
    const endsHere = from === end;
    ints[branch + Branch.Passes] = passes + times;
    ints[branch + Branch.Ends] = ends + (endsHere ? times : 0);
    conflicts |= endsHere ? passes : ends;
    if (endsHere) return !!conflicts;
    const byte = word.getUint8(from++);
    link = findSlot(ints, branch, byte) || widen(heap, link, byte);
  }

  // If the bucket has room, the suffix is appended without a search for a repeat. A full bucket is searched first, so
  // that repeats alone never make it burst.
  const length = end - from;
  let old = bucketOf(heap.ints[link]);
  const isFull = heap.ints[old + Bucket.Used] + length > Burst.Bytes && top === Reserved.Root;
  const entry = isFull || wantConflict ? findEntry(heap, old, word, from, length, wantConflict) : 0;
  let count = times;
  if (entry !== 0 && !wantConflict) {
    count += countOf(heap.view, entry);
    if (setCount(heap.view, entry, count)) return true;
    // The count did not fit, so the narrow entry is removed. The code below adds the word again as a wide entry.
    compactBucket(heap, link);
    old = bucketOf(heap.ints[link]);
  }

  // The new entry goes at the end of the bucket, which may have to move to a larger block.
  const used = old === 0 ? Bucket.HeaderBytes : heap.ints[old + Bucket.Used];
  const filter = old === 0 ? 0 : heap.ints[old + Bucket.Filter];
  const nowUsed = used + entryBytes(length, count);
  const bucket = old === 0 ? heap.allocate(blockSize(nowUsed)) : heap.resize(old, blockSize(used), blockSize(nowUsed));
  const { ints, view } = heap;
  ints[link] = pointerTo(bucket);
  ints[bucket + Bucket.Used] = nowUsed;
  ints[bucket + Bucket.Filter] = filter | filterBit(word, from, length);
  writeEntry(view, (bucket << 2) + used, word, from, length, count);
  if (isFull && entry === 0) burst(heap, link);
  return (conflicts | entry) !== 0;
}

/** Turns the bucket at `link` into a branch over smaller buckets, unless it has only a few entries. */
function burst(heap: Heap, link: number): void {
  // The old bucket stays readable through these views, even if the heap grows.
  const { ints, view } = heap;
  const bucket = bucketOf(ints[link]);
  const used = ints[bucket + Bucket.Used];
  const last = endOf(ints, bucket);
  const first = suffixStart(view, firstEntry(bucket));
  let entries = 0;
  let low = 0xff;
  let high = 0;
  for (let next = firstEntry(bucket); next < last; entries++) {
    const suffix = suffixStart(view, next);
    const length = suffixLength(view, next);
    const byte = view.getUint8(suffix);
    next = suffix + length;
    if (length > 0 && byte < low) low = byte;
    if (length > 0 && byte > high) high = byte;
  }
  if (entries <= Burst.Entries) return;

  // In a big bucket, the common prefix of all suffixes gets its branches at once. Otherwise each byte of that prefix
  // would need another burst, which copies the whole bucket again.
  const prefixLength = used > 2 * Burst.Bytes ? commonPrefixLength(heap, bucket) : 0;
  let fork = link;
  for (let at = first; at < first + prefixLength; at++) {
    fork = createBranch(heap, fork, view.getUint8(at), view.getUint8(at)) + Branch.Slots;
  }
  // `low` and `high` are the least and the greatest first byte of the suffixes. They do not apply after a common
  // prefix, so there the branch starts with no slots, and widens as needed.
  createBranch(heap, fork, low, prefixLength === 0 ? high : low - 1);

  for (let next = firstEntry(bucket); next < last; ) {
    const suffix = suffixStart(view, next);
    const count = countOf(view, next);
    next = suffix + suffixLength(view, next);
    insert(heap, link, view, suffix, next, count, false);
  }
  heap.free(bucket, blockSize(used));
}

/** Returns the length in bytes of the longest common prefix of all suffixes in the bucket. */
function commonPrefixLength(heap: Heap, bucket: number): number {
  const { view } = heap;
  const first = suffixStart(view, firstEntry(bucket));
  const narrowed = (length: number, entry: number): number =>
    commonLength(view, first, view, suffixStart(view, entry), Math.min(length, suffixLength(view, entry)));
  return entriesOf(heap, bucket).reduce(narrowed, suffixLength(view, firstEntry(bucket)));
}
