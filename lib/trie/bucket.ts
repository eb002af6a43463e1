import type { Heap } from "./heap.ts";
import { bucketOf, pointerTo } from "./link.ts";

/*
 * A bucket stands for a whole small subtree of the burst trie. It lists the suffixes of its words, one after another
 * and in no order. A suffix is the part of a word after the byte of the bucket's slot. A repeated word may have several
 * entries, and then its count is the sum of theirs.
 *
 *   +------+--------+--------+-------+-----------+--------+-------+-----------+-----+
 *   | used | filter | length | count | suffix... | length | count | suffix... | ... |
 *   +------+--------+--------+-------+-----------+--------+-------+-----------+-----+
 *      4       4    '-- an entry: 1, 1, length --'                                 bytes
 *
 *   used     the number of bytes that the bucket takes
 *   filter   a Bloom filter with the `filterBit` of every suffix that the bucket has ever held, which lets `findEntry`
 *            skip most scans
 *
 * The entries above are narrow. An entry is wide if its length or its count is 255 or more. A wide entry starts with
 * the byte 255 as a mark, and then has four bytes for the length and four for the count.
 * A bucket is identified by its index in `heap.ints`, and an entry by its byte offset in `heap.view`.
 */
export enum Bucket {
  Used,
  Filter,
  HeaderBytes = 8,
}

enum Filter {
  Bytes = 2,
  /** All suffixes that are shorter than `Bytes` share this bit of the Bloom filter. */
  ShortSuffix = 1,
  /**
   * This is 2³² divided by the square of the golden ratio. Multiplying by it gives very different hashes to numbers
   * that are close, which is called Fibonacci hashing.
   */
  HashMultiplier = 0x61c88647,
  /** A right shift by this amount leaves the top five bits of an int, which choose one of the filter's 32 bits. */
  TopFiveBits = 27,
}

enum Narrow {
  Length,
  Count,
  Suffix,
}

enum Wide {
  Length = 1,
  Count = 5,
  Suffix = 9,
  Mark = 0xff,
}

export function suffixLength(view: DataView, entry: number): number {
  const length = view.getUint8(entry + Narrow.Length);
  return length === Wide.Mark ? view.getInt32(entry + Wide.Length) : length;
}

export function suffixStart(view: DataView, entry: number): number {
  return entry + (view.getUint8(entry) === Wide.Mark ? Wide.Suffix : Narrow.Suffix);
}

export function countOf(view: DataView, entry: number): number {
  return view.getUint8(entry) === Wide.Mark ? view.getInt32(entry + Wide.Count) : view.getUint8(entry + Narrow.Count);
}

/**
 * Sets an entry's count and returns true. If the entry is too narrow for that count, it sets the count to 0 and returns
 * false.
 */
export function setCount(view: DataView, entry: number, count: number): boolean {
  const wide = view.getUint8(entry) === Wide.Mark;
  if (wide) view.setInt32(entry + Wide.Count, count);
  else view.setUint8(entry + Narrow.Count, count < Wide.Mark ? count : 0);
  return wide || count < Wide.Mark;
}

export function firstEntry(bucket: number): number {
  return (bucket << 2) + Bucket.HeaderBytes;
}

/** Returns the offset after the bucket's last entry. Bucket 0 stands for no bucket, and behaves as an empty one. */
export function endOf(ints: Int32Array, bucket: number): number {
  return (bucket << 2) + ints[bucket + Bucket.Used];
}

export function entriesOf({ ints, view }: Heap, bucket: number): number[] {
  const entries: number[] = [];
  const last = endOf(ints, bucket);
  for (let at = firstEntry(bucket); at < last; at = suffixStart(view, at) + suffixLength(view, at)) entries.push(at);
  return entries;
}

/**
 * Returns a bit mask with a suffix's bit in the Bloom filter. A hash of the first two bytes chooses the bit, so
 * suffixes with a common prefix of two bytes or more always get the same bit.
 */
export function filterBit(view: DataView, from: number, length: number): number {
  const hash = Math.imul(view.getUint16(from), Filter.HashMultiplier) >>> Filter.TopFiveBits;
  return length < Filter.Bytes ? Filter.ShortSuffix : 1 << hash;
}

/**
 * Returns the length in bytes of the common prefix of two ints. A `DataView` reads the first byte into the highest
 * bits, so the leading zeros of the xor give that length.
 */
export function equalBytes(one: number, other: number): number {
  return Math.clz32(one ^ other) >> 3;
}

/**
 * Returns the length of the common prefix of the bytes at `from` in `one` and the bytes at `otherFrom` in `other`. The
 * result is at most `limit`.
 */
export function commonLength(one: DataView, from: number, other: DataView, otherFrom: number, limit: number): number {
  let common = 0;
  for (let equal = 4; equal === 4 && common < limit; common += equal) {
    equal = equalBytes(one.getInt32(from + common), other.getInt32(otherFrom + common));
  }
  // biome-ignore lint/complexity/useMathMinMax: V8 compiles Math.min of these to floating point
  return common < limit ? common : limit;
}

/**
 * Returns an entry whose suffix equals the `length` bytes at `from` in `word`, or 0 if there is none. With `orPrefix`,
 * an entry also matches if one of the two is a prefix of the other.
 */
export function findEntry(
  { ints, view }: Heap,
  bucket: number,
  word: DataView,
  from: number,
  length: number,
  orPrefix: boolean,
): number {
  const bits = filterBit(word, from, length) | Filter.ShortSuffix;
  if ((ints[bucket + Bucket.Filter] & bits) === 0 && length >= Filter.Bytes) return 0;
  const head = word.getInt32(from);
  for (let entry = firstEntry(bucket), last = endOf(ints, bucket); entry < last; ) {
    const suffix = suffixStart(view, entry);
    const stored = suffixLength(view, entry);
    const wanted = orPrefix && stored < length ? stored : length;
    const equal = equalBytes(head, view.getInt32(suffix));
    const mayMatch = (equal === 4 || equal >= wanted) && (orPrefix || stored === length);
    if (mayMatch && commonLength(view, suffix, word, from, wanted) === wanted) return entry;
    entry = suffix + stored;
  }
  return 0;
}

export function entryBytes(length: number, count: number): number {
  return length + (length < Wide.Mark && count < Wide.Mark ? Narrow.Suffix : Wide.Suffix);
}

export function writeEntry(
  view: DataView,
  entry: number,
  word: DataView,
  from: number,
  length: number,
  count: number,
): void {
  const suffix = entry + entryBytes(length, count) - length;
  if (suffix === entry + Narrow.Suffix) {
    view.setUint16(entry, (length << 8) | count);
  } else {
    view.setUint8(entry, Wide.Mark);
    view.setInt32(entry + Wide.Length, length);
    view.setInt32(entry + Wide.Count, count);
  }
  for (let offset = 0; offset < length; offset += 4) view.setInt32(suffix + offset, word.getInt32(from + offset));
}

/**
 * Removes the entries whose count is 0 from the bucket at `link`, and moves the others together. It frees the bucket if
 * no entry is left.
 */
export function compactBucket(heap: Heap, link: number): void {
  const { ints, view } = heap;
  const bucket = bucketOf(ints[link]);
  const size = blockSize(ints[bucket + Bucket.Used]);
  let used: number = Bucket.HeaderBytes;
  for (const entry of entriesOf(heap, bucket)) {
    if (countOf(view, entry) === 0) continue;
    const end = suffixStart(view, entry) + suffixLength(view, entry);
    if (entry !== 4 * bucket + used) heap.bytes.copyWithin(4 * bucket + used, entry, end);
    used += end - entry;
  }
  ints[bucket + Bucket.Used] = used;
  const kept = used === Bucket.HeaderBytes ? 0 : heap.resize(bucket, size, blockSize(used));
  if (kept === 0) heap.free(bucket, size);
  heap.ints[link] = pointerTo(kept);
}

/**
 * Returns the size in ints of the block for a bucket of `used` bytes. Suffixes are read and copied four bytes at a
 * time, so the block must also include four bytes after the last suffix.
 */
export function blockSize(used: number): number {
  return (used + 7) >> 2;
}
