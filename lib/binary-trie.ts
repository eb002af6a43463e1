import { Blocks } from "./binary/blocks.ts";
import { Buckets } from "./binary/buckets.ts";
import { bitAt, highestBit, highHalf, type Integer, joinHalves, lowHalf } from "./binary/halves.ts";
import { wrongType } from "./errors.ts";

/**
 * A branch has two children, and neither is empty. A child is stored as the number of a branch, or as the negated
 * number of a bucket.
 */
enum Branch {
  Children = 0,
  /** The position of the bit that chooses between the two children. */
  Bit = 2,
  /** The number of values below the branch, repeats included. */
  Size = 3,
  /**
   * `High` and `Low` are the halves of a value whose bits above `Bit` are the common prefix of all values below the
   * branch.
   */
  High = 4,
  Low = 5,
  Ints = 6,
}

/** A link is the index of an int that holds a child. */
enum Link {
  Root = 0,
}

/**
 * A `BinaryTrie` (a 0-1 trie) is a multiset of unsigned integers of up to 64 bits. It stores each value as its bits,
 * the highest first.
 *
 * A textbook trie has a node for each bit, and reading most of those nodes causes a cache miss. This trie has branches
 * only near the root, and only at bits where values differ, which is called path compression. Below the branches are
 * small buckets of values, which are searched by a linear scan.
 */
export class BinaryTrie {
  /** The branches have an array of their own, which is small enough to stay in the cache. */
  readonly #branches = new Blocks(Branch.Ints);
  /** @internal */ readonly buckets: Buckets;
  /** Every value must be less than this bound, which is 2^bits. */
  readonly #bound: number;

  constructor(bits = 32) {
    if (typeof bits !== "number") throw wrongType("a number of bits", bits);
    if (!Number.isInteger(bits) || bits < 1 || bits > 64) throw new RangeError(`expected 1 to 64 bits, got ${bits}`);
    this.#bound = 2 ** bits;
    this.buckets = new Buckets(bits > 32);
    this.#branches.ints[Link.Root] = -this.buckets.create();
  }

  /** Returns the number of values, repeats included. */
  get size(): number {
    return this.#sizeOf(this.#branches.ints[Link.Root]);
  }

  add(value: Integer): void {
    const high = highHalf(this.#checked(value));
    const low = lowHalf(value);
    const { buckets } = this;
    for (let link: number = Link.Root; ; ) {
      const { ints } = this.#branches;
      const node = ints[link];
      if (node < 0) {
        if (buckets.add(-node, high, low)) return;
        this.#insertBranch(link, buckets.highestDifference(-node, high, low), high, low);
        continue;
      }
      // Path compression skips the bits that all values of a branch share. A value that differs in one of those bits
      // needs a new branch above this one.
      const bit = ints[node + Branch.Bit];
      const differing = highestBit(high ^ ints[node + Branch.High], low ^ ints[node + Branch.Low]);
      if (differing > bit) this.#insertBranch(link, differing, high, low);
      else {
        ints[node + Branch.Size]++;
        link = node + Branch.Children + bitAt(high, low, bit);
      }
    }
  }

  has(value: Integer): boolean {
    const high = highHalf(this.#checked(value));
    const low = lowHalf(value);
    return this.buckets.find(this.#bucketNearest(high, low), high, low) >= 0;
  }

  /** Removes one occurrence of the value. Returns false if there is none. */
  delete(value: Integer): boolean {
    const high = highHalf(this.#checked(value));
    const low = lowHalf(value);
    const { buckets } = this;
    const bucket = this.#bucketNearest(high, low);
    const entry = buckets.find(bucket, high, low);
    if (entry < 0) return false;
    buckets.remove(bucket, entry);

    const { ints } = this.#branches;
    for (let link: number = Link.Root; ints[link] > 0; ) {
      const branch = ints[link];
      const side = bitAt(high, low, ints[branch + Branch.Bit]);
      ints[branch + Branch.Size]--;
      if (ints[branch + Branch.Children + side] === -bucket && buckets.size(bucket) === 0) {
        ints[link] = ints[branch + Branch.Children + (side ^ 1)];
        this.#branches.free(branch);
        buckets.free(bucket);
        break;
      }
      link = branch + Branch.Children + side;
    }
    return true;
  }

  /** Returns the least `value ^ member`. */
  minXor(value: bigint): bigint;
  minXor(value: number): number;
  minXor(value: Integer): Integer {
    return this.#bestXor(value, 0);
  }

  /** Returns the greatest `value ^ member`. */
  maxXor(value: bigint): bigint;
  maxXor(value: number): number;
  maxXor(value: Integer): Integer {
    return this.#bestXor(value, -1);
  }

  /** Returns the k-th least `value ^ member`, counted from 0 and with repeats. */
  kthXor(value: bigint, k: number): bigint;
  kthXor(value: number, k: number): number;
  kthXor(value: Integer, k: number): Integer {
    const high = highHalf(this.#checked(value));
    const low = lowHalf(value);
    if (typeof k !== "number") throw wrongType("a number", k);
    if (!Number.isInteger(k) || k < 0 || k >= this.size)
      throw new RangeError(`expected a whole number below the size, which is ${this.size}; got ${k}`);
    const { ints } = this.#branches;
    let node = ints[Link.Root];
    let rank = k;
    while (node > 0) {
      const own = bitAt(high, low, ints[node + Branch.Bit]);
      const nearerSize = this.#sizeOf(ints[node + Branch.Children + own]);
      node = ints[node + Branch.Children + (rank < nearerSize ? own : own ^ 1)];
      if (rank >= nearerSize) rank -= nearerSize;
    }
    const entry = this.buckets.kthNearest(-node, high, low, rank);
    return joinHalves(high ^ this.buckets.high(entry), low ^ this.buckets.low(entry), value);
  }

  /** Returns how many members have `value ^ member < limit`, repeats included. */
  countXorBelow(value: Integer, limit: Integer): number {
    const high = highHalf(this.#checked(value));
    const low = lowHalf(value);
    if (typeof limit !== "number" && typeof limit !== "bigint") throw wrongType("a number or a bigint", limit);
    if (limit <= 0) return 0;
    if (limit >= this.#bound) return this.size;
    const limitHigh = highHalf(this.#checked(limit));
    const limitLow = lowHalf(limit);

    // The walk follows the members whose xor starts with the same bits as the limit. Where the limit has a 1, every xor
    // that has a 0 is below it.
    const { ints } = this.#branches;
    const pathHigh = high ^ limitHigh;
    const pathLow = low ^ limitLow;
    let count = 0;
    let node = ints[Link.Root];
    while (node > 0) {
      const bit = ints[node + Branch.Bit];
      const differing = highestBit(pathHigh ^ ints[node + Branch.High], pathLow ^ ints[node + Branch.Low]);
      if (differing > bit) return count + bitAt(limitHigh, limitLow, differing) * ints[node + Branch.Size];
      const side = bitAt(pathHigh, pathLow, bit);
      if (bitAt(limitHigh, limitLow, bit) === 1) count += this.#sizeOf(ints[node + Branch.Children + (side ^ 1)]);
      node = ints[node + Branch.Children + side];
    }
    return count + this.buckets.countXorBelow(-node, high, low, limitHigh, limitLow);
  }

  /**
   * Returns the least xor if `flip` is 0, and the greatest if it is -1. The bit mask -1 flips every bit, and the member
   * with the greatest xor is the one that has the least xor with the flipped value.
   */
  #bestXor(value: Integer, flip: 0 | -1): Integer {
    const high = highHalf(this.#checked(value));
    const low = lowHalf(value);
    if (this.size === 0) throw new RangeError("expected a BinaryTrie with a member to xor with, but it is empty");
    const bucket = this.#bucketNearest(high ^ flip, low ^ flip);
    const memberHigh = this.buckets.nearestHigh(bucket, high ^ flip);
    return joinHalves(high ^ memberHigh, low ^ this.buckets.nearestLow(bucket, low ^ flip, memberHigh), value);
  }

  /**
   * Returns the bucket of the member that has the least xor with a value. The bits that a branch skips cannot affect
   * the choice, because they are the same in all its members.
   */
  #bucketNearest(high: number, low: number): number {
    const { ints } = this.#branches;
    let node = ints[Link.Root];
    while (node > 0) node = ints[node + Branch.Children + bitAt(high, low, ints[node + Branch.Bit])];
    return -node;
  }

  /**
   * Inserts a branch for `bit` above the node at `link`. The given value's side gets a new bucket, and the caller adds
   * the value to it. If the old node is a bucket, its values are split between the two sides.
   */
  #insertBranch(link: number, bit: number, high: number, low: number): void {
    const branch = this.#branches.allocate();
    const { ints } = this.#branches;
    const [old, bucket, side] = [ints[link], this.buckets.create(), bitAt(high, low, bit)];
    ints[branch + Branch.Children + side] = -bucket;
    ints[branch + Branch.Children + (side ^ 1)] = old;
    ints[branch + Branch.Bit] = bit;
    ints[branch + Branch.Size] = this.#sizeOf(old);
    ints[branch + Branch.High] = high;
    ints[branch + Branch.Low] = low;
    ints[link] = branch;
    if (old < 0) this.buckets.moveSide(-old, bucket, bit, side);
  }

  #sizeOf(node: number): number {
    return node < 0 ? this.buckets.size(-node) : this.#branches.ints[node + Branch.Size];
  }

  #checked(value: Integer): Integer {
    if ((Number.isSafeInteger(value) || typeof value === "bigint") && value >= 0 && value < this.#bound) return value;
    if (typeof value !== "number" && typeof value !== "bigint") throw wrongType("a number or a bigint", value);
    if (value >= 2 ** 53 && value < this.#bound)
      throw new RangeError(`expected a bigint, since ${value} is too large to be exact`);
    throw new RangeError(`expected a whole number from 0 to ${BigInt(this.#bound) - 1n}, got ${value}`);
  }
}
