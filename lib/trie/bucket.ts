import type { Heap } from "./heap.ts";
import { bucketOf, pointerTo } from "./link.ts";

/*
 * A bucket stands for a whole small subtree: it lists the tails of its words, side by side and in no order.
 * A tail is what follows the byte of the bucket's slot. A repeated word may have several entries, whose counts add up.
 *
 *   +------+--------+--------+-------+---------+--------+-------+---------+-----+
 *   | used | filter | length | count | tail... | length | count | tail... | ... |
 *   +------+--------+--------+-------+---------+--------+-------+---------+-----+
 *      4       4    '-- an entry: 1, 1, length-'                             bytes
 *
 *   used     how many bytes the bucket takes
 *   filter   the `filterBit` of every tail it has held, which spares `findEntry` most scans
 *
 * An entry whose length or count does not fit in a byte is wide: a mark, then four bytes for each.
 * A bucket is known by its index in `heap.ints`, an entry by its offset in `heap.view`.
 */
export enum Bucket {
  Used,
  Filter,
  HeaderBytes = 8,
}

enum Filter {
  Bytes = 2,
  /** The bit of all tails with fewer bytes than that. */
  ShortTail = 1,
  /** 2³² over the square of the golden ratio. Multiplying by it spreads near numbers far apart. */
  Spreader = 0x61c88647,
  /** Leaves the top five bits of an int, which number one of the filter's 32. */
  TopFiveBits = 27,
}

enum Narrow {
  Length,
  Count,
  Tail,
}

enum Wide {
  Length = 1,
  Count = 5,
  Tail = 9,
  Mark = 0xff,
}

export function tailLength(view: DataView, entry: number): number {
  const length = view.getUint8(entry + Narrow.Length);
  return length === Wide.Mark ? view.getInt32(entry + Wide.Length) : length;
}

export function tailStart(view: DataView, entry: number): number {
  return entry + (view.getUint8(entry) === Wide.Mark ? Wide.Tail : Narrow.Tail);
}

export function countOf(view: DataView, entry: number): number {
  return view.getUint8(entry) === Wide.Mark ? view.getInt32(entry + Wide.Count) : view.getUint8(entry + Narrow.Count);
}

/** Gives false, with the count set to 0, if the entry is too narrow for it. */
export function setCount(view: DataView, entry: number, count: number): boolean {
  const wide = view.getUint8(entry) === Wide.Mark;
  if (wide) view.setInt32(entry + Wide.Count, count);
  else view.setUint8(entry + Narrow.Count, count < Wide.Mark ? count : 0);
  return wide || count < Wide.Mark;
}

export function firstEntry(bucket: number): number {
  return (bucket << 2) + Bucket.HeaderBytes;
}

/** Bucket 0 stands for none, and reads as empty. */
export function endOf(ints: Int32Array, bucket: number): number {
  return (bucket << 2) + ints[bucket + Bucket.Used];
}

export function entriesOf({ ints, view }: Heap, bucket: number): number[] {
  const entries: number[] = [];
  const last = endOf(ints, bucket);
  for (let at = firstEntry(bucket); at < last; at = tailStart(view, at) + tailLength(view, at)) entries.push(at);
  return entries;
}

/** A hash of a tail's first two bytes picks its bit, so only tails with the same bit can start alike. */
export function filterBit(view: DataView, from: number, length: number): number {
  const hash = Math.imul(view.getUint16(from), Filter.Spreader) >>> Filter.TopFiveBits;
  return length < Filter.Bytes ? Filter.ShortTail : 1 << hash;
}

/** How many bytes of two ints are equal, from the first. A `DataView` reads the first byte into the highest bits. */
export function equalBytes(one: number, other: number): number {
  return Math.clz32(one ^ other) >> 3;
}

/** How many bytes, up to `limit`, are equal from `from` in `one` and from `otherFrom` in `other`. */
export function commonLength(one: DataView, from: number, other: DataView, otherFrom: number, limit: number): number {
  let common = 0;
  for (let equal = 4; equal === 4 && common < limit; common += equal) {
    equal = equalBytes(one.getInt32(from + common), other.getInt32(otherFrom + common));
  }
  // biome-ignore lint/complexity/useMathMinMax: V8 compiles Math.min of these to floating point
  return common < limit ? common : limit;
}

/** An entry whose tail is these bytes, or 0. With `orPrefix`, one of the two may be a prefix of the other. */
export function findEntry(
  { ints, view }: Heap,
  bucket: number,
  word: DataView,
  from: number,
  length: number,
  orPrefix: boolean,
): number {
  const bits = filterBit(word, from, length) | Filter.ShortTail;
  if ((ints[bucket + Bucket.Filter] & bits) === 0 && length >= Filter.Bytes) return 0;
  const head = word.getInt32(from);
  for (let entry = firstEntry(bucket), last = endOf(ints, bucket); entry < last; ) {
    const tail = tailStart(view, entry);
    const stored = tailLength(view, entry);
    const wanted = orPrefix && stored < length ? stored : length;
    const equal = equalBytes(head, view.getInt32(tail));
    const mayMatch = (equal === 4 || equal >= wanted) && (orPrefix || stored === length);
    if (mayMatch && commonLength(view, tail, word, from, wanted) === wanted) return entry;
    entry = tail + stored;
  }
  return 0;
}

export function entryBytes(length: number, count: number): number {
  return length + (length < Wide.Mark && count < Wide.Mark ? Narrow.Tail : Wide.Tail);
}

export function writeEntry(
  view: DataView,
  entry: number,
  word: DataView,
  from: number,
  length: number,
  count: number,
): void {
  const tail = entry + entryBytes(length, count) - length;
  if (tail === entry + Narrow.Tail) {
    view.setUint16(entry, (length << 8) | count);
  } else {
    view.setUint8(entry, Wide.Mark);
    view.setInt32(entry + Wide.Length, length);
    view.setInt32(entry + Wide.Count, count);
  }
  for (let offset = 0; offset < length; offset += 4) view.setInt32(tail + offset, word.getInt32(from + offset));
}

/** Closes the gaps of the entries whose count is 0, and frees the bucket at `link` if none is left. */
export function sweep(heap: Heap, link: number): void {
  const { ints, view } = heap;
  const bucket = bucketOf(ints[link]);
  const size = blockSize(ints[bucket + Bucket.Used]);
  let used: number = Bucket.HeaderBytes;
  for (const entry of entriesOf(heap, bucket)) {
    if (countOf(view, entry) === 0) continue;
    const end = tailStart(view, entry) + tailLength(view, entry);
    if (entry !== 4 * bucket + used) heap.bytes.copyWithin(4 * bucket + used, entry, end);
    used += end - entry;
  }
  ints[bucket + Bucket.Used] = used;
  const kept = used === Bucket.HeaderBytes ? 0 : heap.resize(bucket, size, blockSize(used));
  if (kept === 0) heap.free(bucket, size);
  heap.ints[link] = pointerTo(kept);
}

/** In ints. Tails are read and copied four bytes at a time, so four bytes past the last one must be ours too. */
export function blockSize(used: number): number {
  return (used + 7) >> 2;
}
