import { Branch, createBranch, findSlot, widen } from "./branch.ts";
import {
  Bucket,
  blockSize,
  commonLength,
  countOf,
  endOf,
  entriesOf,
  entryBytes,
  filterBit,
  findEntry,
  firstEntry,
  setCount,
  sweep,
  tailLength,
  tailStart,
  writeEntry,
} from "./bucket.ts";
import { type Heap, Reserved } from "./heap.ts";
import { bucketOf, isBranch, pointerTo } from "./link.ts";

enum Burst {
  /** A bucket bursts once it is over this many bytes... */
  Bytes = 232,
  /** ...and this many entries. A few long tails are cheaper left as they are. */
  Entries = 8,
}

/**
 * Adds the bytes from `start` to `end` below the link `top`: the root's for a word, or another for a tail that a burst
 * moves. With `wantConflict`, gives whether they and a stored word are prefix of each other, or equal.
 * It is one long function because V8 then compiles it once, instead of once into each caller.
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
  // Down the branches, one for each byte.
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

  // A bucket with room takes the tail unread. A full one is searched first, so that repeats alone never burst it.
  const length = end - from;
  let old = bucketOf(heap.ints[link]);
  const isFull = heap.ints[old + Bucket.Used] + length > Burst.Bytes && top === Reserved.Root;
  const entry = isFull || wantConflict ? findEntry(heap, old, word, from, length, wantConflict) : 0;
  let count = times;
  if (entry !== 0 && !wantConflict) {
    count += countOf(heap.view, entry);
    if (setCount(heap.view, entry, count)) return true;
    sweep(heap, link); // The word comes back below, as a wide entry.
    old = bucketOf(heap.ints[link]);
  }

  // The entry goes at the end of the bucket, which may have to move.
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
  const { ints, view } = heap; // The old bucket stays readable through these, even if the heap grows.
  const bucket = bucketOf(ints[link]);
  const used = ints[bucket + Bucket.Used];
  const last = endOf(ints, bucket);
  const first = tailStart(view, firstEntry(bucket));
  let entries = 0;
  let low = 0xff;
  let high = 0;
  for (let next = firstEntry(bucket); next < last; entries++) {
    const tail = tailStart(view, next);
    const length = tailLength(view, next);
    const byte = view.getUint8(tail);
    next = tail + length;
    if (length > 0 && byte < low) low = byte;
    if (length > 0 && byte > high) high = byte;
  }
  if (entries <= Burst.Entries) return;

  // In a big bucket, the bytes that all tails share get their branches at once, or each would cost another copy.
  const stemLength = used > 2 * Burst.Bytes ? commonStemLength(heap, bucket) : 0;
  let fork = link;
  for (let at = first; at < first + stemLength; at++) {
    fork = createBranch(heap, fork, view.getUint8(at), view.getUint8(at)) + Branch.Slots;
  }
  // `low` and `high` are of the tails' first bytes. Behind a stem the branch starts with no slots, and widens as needed.
  createBranch(heap, fork, low, stemLength === 0 ? high : low - 1);

  for (let next = firstEntry(bucket); next < last; ) {
    const tail = tailStart(view, next);
    const count = countOf(view, next);
    next = tail + tailLength(view, next);
    insert(heap, link, view, tail, next, count, false);
  }
  heap.free(bucket, blockSize(used));
}

/** How many bytes all tails of the bucket start with. */
function commonStemLength(heap: Heap, bucket: number): number {
  const { view } = heap;
  const first = tailStart(view, firstEntry(bucket));
  const narrowed = (length: number, entry: number): number =>
    commonLength(view, first, view, tailStart(view, entry), Math.min(length, tailLength(view, entry)));
  return entriesOf(heap, bucket).reduce(narrowed, tailLength(view, firstEntry(bucket)));
}
