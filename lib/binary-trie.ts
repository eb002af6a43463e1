import { bitAt, highestBit, highHalf, type Integer, isBelow, joinHalves, lowHalf } from "./binary/halves.ts";
import { Branch, Bucket, Entry, Link, Node, Nodes } from "./binary/nodes.ts";
import { wrongType } from "./errors.ts";

/**
 * A multiset of unsigned integers of up to 64 bits, as a trie of their bits from the highest down.
 *
 * A textbook trie has a node for each bit, and most of those nodes are cache misses. This one has branches only near
 * the root, and only at bits where values differ. Below them are small buckets of values, which are simply scanned.
 */
export class BinaryTrie {
  /** @internal */ readonly nodes = new Nodes();
  /** The least value that is too large. */
  readonly #bound: number;

  constructor(bits = 32) {
    if (typeof bits !== "number") throw wrongType("a number of bits", bits);
    if (!Number.isInteger(bits) || bits < 1 || bits > 64) throw new RangeError(`expected 1 to 64 bits, got ${bits}`);
    this.#bound = 2 ** bits;
  }

  /** The number of values, repeats included. */
  get size(): number {
    const { ints } = this.nodes;
    return ints[ints[Link.Root] + Node.Size];
  }

  add(value: Integer): void {
    const high = highHalf(this.#checked(value));
    const low = lowHalf(value);
    const { nodes } = this;
    const ints = nodes.reserve();
    for (let link: number = Link.Root; ; ) {
      const node = ints[link];
      const bit = ints[node + Node.Bit];
      if (bit === Bucket.Mark) {
        if (nodes.addToBucket(node, high, low)) return;
        nodes.splitBucket(link);
        continue;
      }
      // The branch has skipped some bits. If the value differs in one of them, it needs a new branch above.
      const differing = highestBit(high ^ ints[node + Branch.High], low ^ ints[node + Branch.Low]);
      if (differing > bit) nodes.insertBranch(link, differing, high, low);
      else {
        ints[node + Node.Size]++;
        link = node + Branch.Children + bitAt(high, low, bit);
      }
    }
  }

  has(value: Integer): boolean {
    const high = highHalf(this.#checked(value));
    const low = lowHalf(value);
    return this.nodes.findEntry(this.#bucketNearest(high, low), high, low) >= 0;
  }

  /** Removes one occurrence. Gives false if there is none. */
  delete(value: Integer): boolean {
    const high = highHalf(this.#checked(value));
    const low = lowHalf(value);
    const { nodes } = this;
    const { ints } = nodes;
    const bucket = this.#bucketNearest(high, low);
    const entry = nodes.findEntry(bucket, high, low);
    if (entry < 0) return false;
    nodes.removeFromBucket(bucket, entry);

    let parentLink: number | undefined;
    for (let link: number = Link.Root; ints[link] !== bucket; ) {
      const branch = ints[link];
      ints[branch + Node.Size]--;
      parentLink = link;
      link = branch + Branch.Children + bitAt(high, low, ints[branch + Node.Bit]);
    }
    if (ints[bucket + Node.Size] === 0 && parentLink !== undefined) nodes.removeBranch(parentLink, bucket);
    return true;
  }

  /** The least `value ^ member`. */
  minXor(value: bigint): bigint;
  minXor(value: number): number;
  minXor(value: Integer): Integer {
    return this.#bestXor(value, 0);
  }

  /** The greatest `value ^ member`. */
  maxXor(value: bigint): bigint;
  maxXor(value: number): number;
  maxXor(value: Integer): Integer {
    return this.#bestXor(value, -1);
  }

  /** The k-th least `value ^ member`, counted from 0 and with repeats. */
  kthXor(value: bigint, k: number): bigint;
  kthXor(value: number, k: number): number;
  kthXor(value: Integer, k: number): Integer {
    const high = highHalf(this.#checked(value));
    const low = lowHalf(value);
    if (typeof k !== "number") throw wrongType("a number", k);
    if (!Number.isInteger(k) || k < 0 || k >= this.size)
      throw new RangeError(`expected a whole number below the size, which is ${this.size}; got ${k}`);
    const { nodes } = this;
    const { ints } = nodes;
    let node = ints[Link.Root];
    let rank = k;
    while (ints[node + Node.Bit] !== Bucket.Mark) {
      const own = bitAt(high, low, ints[node + Node.Bit]);
      const nearer = ints[node + Branch.Children + own];
      const isInNearer = rank < ints[nearer + Node.Size];
      if (!isInNearer) rank -= ints[nearer + Node.Size];
      node = isInNearer ? nearer : ints[node + Branch.Children + (own ^ 1)];
    }
    for (let entry = node + Bucket.Entries; ; entry += Entry.Ints) {
      const [xorHigh, xorLow] = [high ^ ints[entry + Entry.High], low ^ ints[entry + Entry.Low]];
      const below = nodes.countXorBelowInBucket(node, high, low, xorHigh, xorLow);
      if (below <= rank && rank < below + ints[entry + Entry.Count]) return joinHalves(xorHigh, xorLow, value);
    }
  }

  /** How many members have `value ^ member < limit`, repeats included. */
  countXorBelow(value: Integer, limit: Integer): number {
    const high = highHalf(this.#checked(value));
    const low = lowHalf(value);
    if (typeof limit !== "number" && typeof limit !== "bigint") throw wrongType("a number or a bigint", limit);
    if (limit <= 0) return 0;
    if (limit >= this.#bound) return this.size;
    const limitHigh = highHalf(this.#checked(limit));
    const limitLow = lowHalf(limit);

    // The walk follows the members whose xor starts as the limit does. Where the limit has a 1, those with a 0 are below it.
    const { ints } = this.nodes;
    const [pathHigh, pathLow] = [high ^ limitHigh, low ^ limitLow];
    let count = 0;
    let node = ints[Link.Root];
    for (let bit = ints[node + Node.Bit]; bit !== Bucket.Mark; bit = ints[node + Node.Bit]) {
      const differing = highestBit(pathHigh ^ ints[node + Branch.High], pathLow ^ ints[node + Branch.Low]);
      if (differing > bit) return count + bitAt(limitHigh, limitLow, differing) * ints[node + Node.Size];
      const side = bitAt(pathHigh, pathLow, bit);
      count += bitAt(limitHigh, limitLow, bit) * ints[ints[node + Branch.Children + (side ^ 1)] + Node.Size];
      node = ints[node + Branch.Children + side];
    }
    return count + this.nodes.countXorBelowInBucket(node, high, low, limitHigh, limitLow);
  }

  /** The greatest xor with a value is the least xor with its complement, complemented. So `flip` is 0 or -1. */
  #bestXor(value: Integer, flip: 0 | -1): Integer {
    const high = highHalf(this.#checked(value)) ^ flip;
    const low = lowHalf(value) ^ flip;
    if (this.size === 0) throw new RangeError("expected a BinaryTrie with a member to xor with, but it is empty");
    const { ints } = this.nodes;
    const bucket = this.#bucketNearest(high, low);
    let bestHigh = -1;
    let bestLow = -1;
    for (let entry = bucket + Bucket.Entries, end = ints[bucket + Bucket.End]; entry < end; entry += Entry.Ints) {
      const xorHigh = high ^ ints[entry + Entry.High];
      const xorLow = low ^ ints[entry + Entry.Low];
      if (!isBelow(xorHigh, xorLow, bestHigh, bestLow)) continue;
      bestHigh = xorHigh;
      bestLow = xorLow;
    }
    return joinHalves(bestHigh ^ flip, bestLow ^ flip, value);
  }

  /** The bucket that has the member with the least xor. The bits that a branch skips are the same in all its members. */
  #bucketNearest(high: number, low: number): number {
    const { ints } = this.nodes;
    let node = ints[Link.Root];
    for (let bit = ints[node + Node.Bit]; bit !== Bucket.Mark; bit = ints[node + Node.Bit])
      node = ints[node + Branch.Children + bitAt(high, low, bit)];
    return node;
  }

  #checked(value: Integer): Integer {
    if ((Number.isSafeInteger(value) || typeof value === "bigint") && value >= 0 && value < this.#bound) return value;
    if (typeof value !== "number" && typeof value !== "bigint") throw wrongType("a number or a bigint", value);
    if (value >= 2 ** 53 && value < this.#bound)
      throw new RangeError(`expected a bigint, since ${value} is too large to be exact`);
    throw new RangeError(`expected a whole number from 0 to ${BigInt(this.#bound) - 1n}, got ${value}`);
  }
}
