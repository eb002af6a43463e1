/*
 * The persistent 0-1 trie answers questions about xor over a range of an array, or over a path of a tree.
 * Each call takes time O(bits), and each `add` makes at most bits + 1 nodes. It is tested on problems/luogu4735.
 *
 * A value is stored as its bits, the highest first, and each node counts the values below it. `add` changes no node.
 * It copies the nodes on the value's path, and each copy shares its other child with the original. This is called
 * path copying. A subtree with only one value is just a leaf that holds it. Here version 3 adds 11 to version 2:
 *
 *   version 2   (2)           (3)   version 3
 *             0 |           0 / \ 1
 *              (2) <---------'   [11]
 *            0 / \ 1
 *           [00] [01]
 *
 * The counts work as prefix sums do. The count of a node in one version, minus its count in an earlier version, is the
 * number of values that were added below it in between. So a query for a range walks down both versions at once.
 */
import { checkInteger, wrongType } from "./errors.ts";
import { grown } from "./typed-arrays.ts";

/** A node is the index of the first of its three ints. */
enum Node {
  /** The child for the bit 0. The child for the bit 1 comes next. */
  Children = 0,
  /** A leaf has its value in place of the children. A node is a leaf if its size is 1, or if no bits are left. */
  Value = Children,
  /** The number of values below the node, repeats included. */
  Size = 2,
  Ints = 3,
}

/** This node stands for every empty subtree. Its ints stay 0, so it is its own child, and its size is 0. */
const EMPTY = 0;

export class PersistentBinaryTrie {
  readonly #bits: number;
  readonly #greatestValue: number;
  #nodes = new Int32Array(Node.Ints);
  #nextNode: number = Node.Ints;
  /** The root of each version. Version 0 is empty. */
  readonly #roots = [EMPTY];

  /** The values are whole numbers from 0 to 2^bits - 1, and `bits` is 1 to 32. */
  constructor(bits = 32) {
    checkInteger("a number of bits", bits, 1, 32);
    this.#bits = bits;
    this.#greatestValue = -1 >>> (32 - bits);
  }

  /** Returns the number of a new version, which is `version` with the value added. The default is the latest one. */
  add(value: number, version = this.#roots.length - 1): number {
    this.#checkValue(value);
    let original = this.#rootOf(version);
    let copy = this.#nextNode;
    this.#nodes = grown(this.#nodes, copy + (this.#bits + 1) * Node.Ints);
    this.#roots.push(copy);

    const nodes = this.#nodes;
    for (let bit = this.#bits - 1; bit >= 0 && original !== EMPTY; bit--) {
      const side = (value >>> bit) & 1;
      const otherSide = side ^ 1;
      const nextCopy = copy + Node.Ints;
      nodes[copy + Node.Size] = nodes[original + Node.Size] + 1;
      nodes[copy + Node.Children + otherSide] = childOf(nodes, original, bit, otherSide);
      nodes[copy + Node.Children + side] = nextCopy;
      original = childOf(nodes, original, bit, side);
      copy = nextCopy;
    }
    nodes[copy + Node.Size] = nodes[original + Node.Size] + 1;
    nodes[copy + Node.Value] = value;
    this.#nextNode = copy + Node.Ints;
    return this.#roots.length - 1;
  }

  /** Returns the number of values in a version, repeats included. */
  size(version: number): number {
    return this.#nodes[this.#rootOf(version) + Node.Size];
  }

  /**
   * Returns the least `value ^ member`. In every query, the members are the values that were added after `since`, up to
   * `version`. So `since` must be `version`, or one of the versions that it was made from.
   */
  minXor(value: number, version: number, since = 0): number {
    return this.#bestXor(value, 0, version, since);
  }

  /** Returns the greatest `value ^ member`. */
  maxXor(value: number, version: number, since = 0): number {
    return this.#bestXor(value, 1, version, since);
  }

  /** Returns the k-th least `value ^ member`, counted from 0 and with repeats. */
  kthXor(value: number, k: number, version: number, since = 0): number {
    this.#checkValue(value);
    this.#checkNotEmpty(version, since);
    checkInteger("k", k, 0, this.size(version) - this.size(since) - 1);

    const nodes = this.#nodes;
    let newer = this.#roots[version];
    let older = this.#roots[since];
    let rank = k;
    let xor = 0;
    for (let bit = this.#bits - 1; bit >= 0; bit--) {
      // The members that have the value's own bit give a 0 in the xor, so they come before all the others.
      let side = (value >>> bit) & 1;
      const smaller = countAdded(nodes, newer, older, bit, side);
      if (rank >= smaller) {
        rank -= smaller;
        side ^= 1;
        xor |= 1 << bit;
      }
      newer = childOf(nodes, newer, bit, side);
      older = childOf(nodes, older, bit, side);
    }
    // JavaScript's bit operations give a negative number if bit 31 is set.
    return xor >>> 0;
  }

  /** Returns how many members have `value ^ member < limit`, repeats included. */
  countXorBelow(value: number, limit: number, version: number, since = 0): number {
    this.#checkValue(value);
    this.#checkRange(version, since);
    if (typeof limit !== "number") throw wrongType("a limit", limit);
    if (limit <= 0) return 0;
    if (limit > this.#greatestValue) return this.size(version) - this.size(since);
    this.#checkValue(limit);

    // The walk follows the members whose xor starts with the same bits as the limit.
    const nodes = this.#nodes;
    let newer = this.#roots[version];
    let older = this.#roots[since];
    let count = 0;
    for (let bit = this.#bits - 1; bit >= 0; bit--) {
      const valueBit = (value >>> bit) & 1;
      const limitBit = (limit >>> bit) & 1;
      // Where the limit has a 1, every xor that has a 0 is below it.
      if (limitBit === 1) count += countAdded(nodes, newer, older, bit, valueBit);
      const side = valueBit ^ limitBit;
      newer = childOf(nodes, newer, bit, side);
      older = childOf(nodes, older, bit, side);
    }
    return count;
  }

  /**
   * Makes each bit of the xor `wantedBit` if a member allows that. This needs no counts, and only one version. Nodes
   * are numbered in the order of their making, so a subtree has a member just if its node is newer than `since`.
   */
  #bestXor(value: number, wantedBit: 0 | 1, version: number, since: number): number {
    this.#checkValue(value);
    this.#checkNotEmpty(version, since);
    const nodes = this.#nodes;
    const firstNewNode = this.#roots[since + 1];
    let node = this.#roots[version];
    for (let bit = this.#bits - 1; bit >= 0 && nodes[node + Node.Size] > 1; bit--) {
      const wantedSide = ((value >>> bit) & 1) ^ wantedBit;
      const wanted = nodes[node + Node.Children + wantedSide];
      node = wanted >= firstNewNode ? wanted : nodes[node + Node.Children + (wantedSide ^ 1)];
    }
    return (value ^ nodes[node + Node.Value]) >>> 0;
  }

  #checkNotEmpty(version: number, since: number): void {
    this.#checkRange(version, since);
    if (since === version)
      throw new RangeError(`expected a member to xor with, but version ${version} has none after version ${since}`);
  }

  /** This catches only the plain mistakes in `since`. A full check would have to walk the tree of the versions. */
  #checkRange(version: number, since: number): void {
    const hasGrown = this.size(version) > this.size(since);
    if (since === version || (since < version && hasGrown)) return;
    throw new RangeError(`expected a version that version ${version} was made from, got ${since}`);
  }

  #rootOf(version: number): number {
    checkInteger("a version", version, 0, this.#roots.length - 1);
    return this.#roots[version];
  }

  #checkValue(value: number): void {
    checkInteger("a value", value, 0, this.#greatestValue);
  }
}

/** Returns the child of a node whose children differ in this bit. A leaf is its own child on the side of its value. */
function childOf(nodes: Int32Array, node: number, bit: number, side: number): number {
  if (nodes[node + Node.Size] !== 1) return nodes[node + Node.Children + side];
  const valueSide = (nodes[node + Node.Value] >>> bit) & 1;
  return side === valueSide ? node : EMPTY;
}

/** Returns how many more values a child has in the newer version of a node than in the older one. */
function countAdded(nodes: Int32Array, newer: number, older: number, bit: number, side: number): number {
  const newerChild = childOf(nodes, newer, bit, side);
  const olderChild = childOf(nodes, older, bit, side);
  return nodes[newerChild + Node.Size] - nodes[olderChild + Node.Size];
}
