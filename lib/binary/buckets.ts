// Buckets are the leaves of a BinaryTrie. A bucket holds a few values in no order, with an entry for each copy. The
// exception is a bucket whose values are all equal and do not fit in it. Such a bucket has only one entry, and its size
// is the number of copies.
import { Blocks } from "./blocks.ts";
import { bitAt, highestBit, isBelow } from "./halves.ts";

/**
 * An entry is the index of a value's low half. The high halves come after all the low halves, and exist only if the
 * trie is wide, which means that its values have more than 32 bits.
 */
enum Bucket {
  /** The number of values in the bucket, repeats included. */
  Size = 0,
  /** The index after the last entry. */
  End = 1,
  Entries = 2,
  Capacity = 30,
}

/**
 * Flipping the sign bit turns the order of unsigned ints into the order of signed ints, for which `Math.min` is fast.
 */
enum Int {
  SignBit = -0x80000000,
  Max = 0x7fffffff,
}

export class Buckets extends Blocks {
  readonly #isWide: boolean;

  constructor(isWide: boolean) {
    super(Bucket.Entries + (isWide ? 2 : 1) * Bucket.Capacity);
    this.#isWide = isWide;
  }

  create(): number {
    const bucket = this.allocate();
    this.#clear(bucket);
    return bucket;
  }

  size(bucket: number): number {
    return this.ints[bucket + Bucket.Size];
  }

  low(entry: number): number {
    return this.ints[entry];
  }

  high(entry: number): number {
    return this.#isWide ? this.ints[entry + Bucket.Capacity] : 0;
  }

  /** Returns an entry that holds the value, or -1 if there is none. */
  find(bucket: number, high: number, low: number): number {
    const { ints } = this;
    for (let entry = bucket + Bucket.Entries, end = ints[bucket + Bucket.End]; entry < end; entry++)
      if (ints[entry] === low && this.high(entry) === high) return entry;
    return -1;
  }

  /** Adds the value and returns true, or returns false if the bucket has no room for it. */
  add(bucket: number, high: number, low: number): boolean {
    if (this.size(bucket) < Bucket.Capacity && !this.#hasCountedCopies(bucket)) {
      this.#append(bucket, high, low);
      return true;
    }
    if (this.highestDifference(bucket, high, low) >= 0) return false;
    this.ints[bucket + Bucket.End] = bucket + Bucket.Entries + 1;
    this.ints[bucket + Bucket.Size]++;
    return true;
  }

  /** Removes one copy of an entry's value. The last entry moves into the gap, so that the entries stay contiguous. */
  remove(bucket: number, entry: number): void {
    if (!this.#hasCountedCopies(bucket)) {
      const last = --this.ints[bucket + Bucket.End];
      this.#write(entry, this.high(last), this.low(last));
    }
    this.ints[bucket + Bucket.Size]--;
  }

  /** Returns the high half of the member that has the least xor with a value. */
  nearestHigh(bucket: number, high: number): number {
    if (!this.#isWide) return 0;
    const key = high ^ Int.SignBit;
    let least: number = Int.Max;
    for (let entry = bucket + Bucket.Entries, end = this.ints[bucket + Bucket.End]; entry < end; entry++)
      least = Math.min(least, key ^ this.high(entry));
    return least ^ key;
  }

  /** Returns the low half of the member that has the least xor. `memberHigh` must be the result of `nearestHigh`. */
  nearestLow(bucket: number, low: number, memberHigh: number): number {
    const { ints } = this;
    const key = low ^ Int.SignBit;
    let least: number = Int.Max;
    for (let entry = bucket + Bucket.Entries, end = ints[bucket + Bucket.End]; entry < end; entry++)
      if (this.high(entry) === memberHigh) least = Math.min(least, key ^ ints[entry]);
    return least ^ key;
  }

  /**
   * Returns the entry with the k-th least xor, counted from 0. For each entry, it counts the members that have a
   * smaller xor. The answer is the entry with the greatest count that is at most k.
   */
  kthNearest(bucket: number, high: number, low: number, k: number): number {
    let [best, bestBelow] = [-1, -1];
    for (let entry = bucket + Bucket.Entries; entry < this.ints[bucket + Bucket.End] && bestBelow < k; entry++) {
      const below = this.countXorBelow(bucket, high, low, high ^ this.high(entry), low ^ this.low(entry));
      if (below <= k && below > bestBelow) [best, bestBelow] = [entry, below];
    }
    return best;
  }

  countXorBelow(bucket: number, high: number, low: number, limitHigh: number, limitLow: number): number {
    const { ints } = this;
    let count = 0;
    for (let entry = bucket + Bucket.Entries, end = ints[bucket + Bucket.End]; entry < end; entry++)
      if (isBelow(high ^ this.high(entry), low ^ ints[entry], limitHigh, limitLow)) count++;
    return this.#hasCountedCopies(bucket) ? count * this.size(bucket) : count;
  }

  /** Returns the highest bit in which some value of the bucket differs from the given value, or -1 if none differs. */
  highestDifference(bucket: number, high: number, low: number): number {
    let differingHigh = 0;
    let differingLow = 0;
    for (let entry = bucket + Bucket.Entries, end = this.ints[bucket + Bucket.End]; entry < end; entry++) {
      differingHigh |= high ^ this.high(entry);
      differingLow |= low ^ this.low(entry);
    }
    return highestBit(differingHigh, differingLow);
  }

  /** Moves the values whose bit is `side` into another bucket. At least one value must stay. */
  moveSide(bucket: number, other: number, bit: number, side: number): void {
    if (this.#hasCountedCopies(bucket)) return;
    const end = this.ints[bucket + Bucket.End];
    // The bucket is filled again from its start, which overwrites only entries that have been read.
    this.#clear(bucket);
    for (let entry = bucket + Bucket.Entries; entry < end; entry++) {
      const high = this.high(entry);
      const low = this.low(entry);
      this.#append(bitAt(high, low, bit) === side ? other : bucket, high, low);
    }
  }

  #hasCountedCopies(bucket: number): boolean {
    return this.size(bucket) > this.ints[bucket + Bucket.End] - bucket - Bucket.Entries;
  }

  #append(bucket: number, high: number, low: number): void {
    this.#write(this.ints[bucket + Bucket.End]++, high, low);
    this.ints[bucket + Bucket.Size]++;
  }

  #write(entry: number, high: number, low: number): void {
    this.ints[entry] = low;
    if (this.#isWide) this.ints[entry + Bucket.Capacity] = high;
  }

  #clear(bucket: number): void {
    this.ints[bucket + Bucket.Size] = 0;
    this.ints[bucket + Bucket.End] = bucket + Bucket.Entries;
  }
}
