// The memory of a BinaryTrie. All nodes are in one Int32Array, and a node's number is its index there.
import { bitAt, highestBit, isBelow } from "./halves.ts";

/** A link is the index of an int that holds a node's number. */
export enum Link {
  Root = 0,
}

/** Every node starts with these fields. */
export enum Node {
  /** How many values are below the node, repeats included. */
  Size = 0,
  /** The bit that a branch tests, or `Bucket.Mark`. */
  Bit = 1,
}

/** A branch has two children, and neither is empty. */
export enum Branch {
  Children = 2,
  /** A value that has the same bits above `Bit` as all values below the branch. */
  High = 4,
  Low = 5,
  Ints = 6,
}

/** One distinct value of a bucket. */
export enum Entry {
  High = 0,
  Low = 1,
  Count = 2,
  Ints = 3,
}

/** A bucket holds up to `Capacity` entries, in no order. */
export enum Bucket {
  Mark = -1,
  /** The index after its last entry. */
  End = 2,
  Entries = 3,
  Capacity = 15,
  /** esbuild inlines a constant only if it uses no other enum, so the 3 stands for `Entry.Ints`. */
  Ints = Entries + Capacity * 3,
}

export class Nodes {
  ints = new Int32Array(4 * Bucket.Ints);
  #top = Link.Root + 1;
  readonly #freeBranches: number[] = [];
  readonly #freeBuckets: number[] = [];

  constructor() {
    this.ints[Link.Root] = this.#newBucket();
  }

  /** Makes room for all that one `add` can need, so that `ints` does not change during it. */
  reserve(): Int32Array {
    if (this.#top + 3 * Bucket.Ints > this.ints.length) {
      const larger = new Int32Array(2 * this.ints.length);
      larger.set(this.ints);
      this.ints = larger;
    }
    return this.ints;
  }

  /** The index of the value's entry, or -1. */
  findEntry(bucket: number, high: number, low: number): number {
    const { ints } = this;
    for (let entry = bucket + Bucket.Entries, end = ints[bucket + Bucket.End]; entry < end; entry += Entry.Ints)
      if (ints[entry + Entry.Low] === low && ints[entry + Entry.High] === high) return entry;
    return -1;
  }

  /** Gives false if the value is new and the bucket is full. */
  addToBucket(bucket: number, high: number, low: number): boolean {
    const { ints } = this;
    const entry = this.findEntry(bucket, high, low);
    if (entry >= 0) {
      ints[entry + Entry.Count]++;
      ints[bucket + Node.Size]++;
    } else if (ints[bucket + Bucket.End] < bucket + Bucket.Ints) this.#append(bucket, high, low, 1);
    else return false;
    return true;
  }

  removeFromBucket(bucket: number, entry: number): void {
    const { ints } = this;
    ints[bucket + Node.Size]--;
    if (--ints[entry + Entry.Count] > 0) return;
    ints[bucket + Bucket.End] -= Entry.Ints;
    const last = ints[bucket + Bucket.End];
    for (let field = 0; field < Entry.Ints; field++) ints[entry + field] = ints[last + field];
  }

  countXorBelowInBucket(bucket: number, high: number, low: number, limitHigh: number, limitLow: number): number {
    const { ints } = this;
    let count = 0;
    for (let entry = bucket + Bucket.Entries, end = ints[bucket + Bucket.End]; entry < end; entry += Entry.Ints)
      if (isBelow(high ^ ints[entry + Entry.High], low ^ ints[entry + Entry.Low], limitHigh, limitLow))
        count += ints[entry + Entry.Count];
    return count;
  }

  /** Replaces a bucket with a branch over two buckets, at the highest bit in which its values differ. */
  splitBucket(link: number): void {
    const { ints } = this;
    const bucket = ints[link];
    const [first, end] = [bucket + Bucket.Entries, ints[bucket + Bucket.End]];
    const [high, low] = [ints[first + Entry.High], ints[first + Entry.Low]];
    let bit = 0;
    for (let entry = first; entry < end; entry += Entry.Ints)
      bit = Math.max(bit, highestBit(high ^ ints[entry + Entry.High], low ^ ints[entry + Entry.Low]));

    // The old bucket is filled again from its start, which overwrites only entries that have been read.
    const branch = this.insertBranch(link, bit, high, low);
    this.#clear(bucket);
    for (let entry = first; entry < end; entry += Entry.Ints) {
      const child = ints[branch + Branch.Children + bitAt(ints[entry + Entry.High], ints[entry + Entry.Low], bit)];
      this.#append(child, ints[entry + Entry.High], ints[entry + Entry.Low], ints[entry + Entry.Count]);
    }
  }

  /** Puts a branch above a node. The side of the given value gets a new bucket, which the caller must fill. */
  insertBranch(link: number, bit: number, high: number, low: number): number {
    const { ints } = this;
    const branch = this.#freeBranches.pop() ?? this.#allocate(Branch.Ints);
    const side = bitAt(high, low, bit);
    ints[branch + Node.Size] = ints[ints[link] + Node.Size];
    ints[branch + Node.Bit] = bit;
    ints[branch + Branch.Children + side] = this.#newBucket();
    ints[branch + Branch.Children + (side ^ 1)] = ints[link];
    ints[branch + Branch.High] = high;
    ints[branch + Branch.Low] = low;
    ints[link] = branch;
    return branch;
  }

  /** Replaces a branch with one child, after the other has become an empty bucket. */
  removeBranch(link: number, emptyBucket: number): void {
    const { ints } = this;
    const branch = ints[link];
    const zeroChild = ints[branch + Branch.Children];
    ints[link] = zeroChild === emptyBucket ? ints[branch + Branch.Children + 1] : zeroChild;
    this.#freeBranches.push(branch);
    this.#freeBuckets.push(emptyBucket);
  }

  #append(bucket: number, high: number, low: number, count: number): void {
    const { ints } = this;
    const entry = ints[bucket + Bucket.End];
    ints[entry + Entry.High] = high;
    ints[entry + Entry.Low] = low;
    ints[entry + Entry.Count] = count;
    ints[bucket + Bucket.End] += Entry.Ints;
    ints[bucket + Node.Size] += count;
  }

  #newBucket(): number {
    const bucket = this.#freeBuckets.pop() ?? this.#allocate(Bucket.Ints);
    this.ints[bucket + Node.Bit] = Bucket.Mark;
    this.#clear(bucket);
    return bucket;
  }

  #clear(bucket: number): void {
    this.ints[bucket + Node.Size] = 0;
    this.ints[bucket + Bucket.End] = bucket + Bucket.Entries;
  }

  #allocate(length: number): number {
    this.#top += length;
    return this.#top - length;
  }
}
