/*
 * Mergeable 0-1 tries hold many multisets. They can merge two sets, add 1 to every value of a set, and give the xor of
 * a set. Each change takes time O(bits), which for `merge` is amortised. It is tested on problems/luogu6623.
 *
 * A value is stored as its bits, the lowest first. So the root's children hold the even and the odd values.
 *
 * - To add 1, swap the two children, because even values become odd and odd values become even. The values that were
 *   odd have a carry, so do the same in their subtree. That is a single path.
 * - To merge, add up the nodes that both tries have, and take over every other subtree as it is. Each step frees a
 *   node, so all merges together take no longer than it took to make the nodes.
 *
 * A node knows only the suffix of each value below it: the bits that its path has not used yet. A new node with one
 * value gets no children until a second value arrives, because the xor of one suffix is that suffix itself.
 */
import { checkInteger } from "./errors.ts";
import { grown } from "./typed-arrays.ts";

/** A node is the index of the first of its four ints. */
enum Node {
  /** The child for the suffixes whose lowest bit is 0. */
  Even,
  Odd,
  /** The number of values below the node, repeats included. */
  Size,
  /** The xor of their suffixes. */
  Xor,
  Ints,
}

/** This node stands for every empty subtree. Its ints stay 0. */
const EMPTY = 0;

export class MergeableBinaryTrie {
  readonly #bits: number;
  /** The root of each set. */
  readonly #roots: Int32Array;
  #nodes = new Int32Array(Node.Ints);
  #nextNode: number = Node.Ints;
  /** The freed nodes form a linked list through their `Even` ints. */
  #firstFreeNode = EMPTY;

  /** Makes `count` empty sets, numbered from 0. The values are from 0 to 2^bits - 1, and `bits` is 1 to 32. */
  constructor(count: number, bits = 32) {
    checkInteger("a number of sets", count, 0, 2 ** 31 - 1);
    checkInteger("a number of bits", bits, 1, 32);
    this.#bits = bits;
    this.#roots = new Int32Array(count);
  }

  add(set: number, value: number): void {
    const root = this.#rootOf(set);
    this.#checkValue(value);
    this.#roots[set] = this.#merge(root, this.#createLeaf(value), this.#bits);
  }

  /** Removes one occurrence. Returns false if there is none. */
  delete(set: number, value: number): boolean {
    const root = this.#rootOf(set);
    this.#checkValue(value);
    if (!this.#contains(root, value)) return false;
    this.#roots[set] = this.#remove(root, value);
    return true;
  }

  /** Adds 1 to every value of the set, modulo 2^bits. */
  increment(set: number): void {
    this.#increment(this.#rootOf(set), this.#bits);
  }

  /** Moves all values of `from` to `into`. A set that is merged into itself stays as it is. */
  merge(into: number, from: number): void {
    const intoRoot = this.#rootOf(into);
    const fromRoot = this.#rootOf(from);
    if (into === from) return;
    this.#roots[into] = this.#merge(intoRoot, fromRoot, this.#bits);
    this.#roots[from] = EMPTY;
  }

  /** Returns the number of values in the set, repeats included. */
  size(set: number): number {
    return this.#nodes[this.#rootOf(set) + Node.Size];
  }

  /** Returns the xor of all values in the set, which is 0 for an empty set. */
  xorOfAll(set: number): number {
    // The array holds signed ints, so bit 31 would make the result negative.
    return this.#nodes[this.#rootOf(set) + Node.Xor] >>> 0;
  }

  /** Returns the root of the merged subtree. The suffixes of both subtrees have `bits` bits. */
  #merge(one: number, other: number, bits: number): number {
    if (one === EMPTY) return other;
    if (other === EMPTY) return one;
    if (bits > 0) {
      this.#pushDown(one);
      this.#pushDown(other);
      for (let side = Node.Even; side <= Node.Odd; side++) {
        // The call may replace `#nodes` with a larger array, so it must end before the assignment starts.
        const child = this.#merge(this.#nodes[one + side], this.#nodes[other + side], bits - 1);
        this.#nodes[one + side] = child;
      }
    }
    const nodes = this.#nodes;
    nodes[one + Node.Size] += nodes[other + Node.Size];
    nodes[one + Node.Xor] ^= nodes[other + Node.Xor];
    this.#free(other);
    return one;
  }

  /** If the node is a leaf, this gives it the child that its one value belongs in. */
  #pushDown(node: number): void {
    if (!this.#isLeaf(node)) return;
    const suffix = this.#nodes[node + Node.Xor];
    const child = this.#createLeaf(suffix >>> 1);
    this.#nodes[node + sideOf(suffix)] = child;
  }

  #increment(node: number, bits: number): void {
    // A carry out of the highest bit is dropped.
    if (node === EMPTY || bits === 0) return;
    const nodes = this.#nodes;
    if (this.#isLeaf(node)) {
      nodes[node + Node.Xor] = (nodes[node + Node.Xor] + 1) & greatestValueOf(bits);
      return;
    }
    const even = nodes[node + Node.Odd];
    const odd = nodes[node + Node.Even];
    nodes[node + Node.Even] = even;
    nodes[node + Node.Odd] = odd;
    this.#increment(even, bits - 1);

    const higherBits = nodes[even + Node.Xor] ^ nodes[odd + Node.Xor];
    const lowestBit = nodes[odd + Node.Size] & 1;
    nodes[node + Node.Xor] = (higherBits << 1) | lowestBit;
  }

  #contains(node: number, suffix: number): boolean {
    if (node === EMPTY) return false;
    if (this.#isLeaf(node)) return this.#nodes[node + Node.Xor] >>> 0 === suffix;
    return this.#contains(this.#nodes[node + sideOf(suffix)], suffix >>> 1);
  }

  /** Returns the root of what is left of the subtree. The subtree must contain the suffix. */
  #remove(node: number, suffix: number): number {
    const nodes = this.#nodes;
    if (!this.#isLeaf(node)) {
      const link = node + sideOf(suffix);
      nodes[link] = this.#remove(nodes[link], suffix >>> 1);
    }
    nodes[node + Node.Size]--;
    nodes[node + Node.Xor] ^= suffix;
    if (nodes[node + Node.Size] > 0) return node;
    this.#free(node);
    return EMPTY;
  }

  /** A leaf holds one value. Only at the last level, where no bits are left, can it hold several equal ones. */
  #isLeaf(node: number): boolean {
    return this.#nodes[node + Node.Even] === EMPTY && this.#nodes[node + Node.Odd] === EMPTY;
  }

  #createLeaf(suffix: number): number {
    const node = this.#allocate();
    const nodes = this.#nodes;
    nodes[node + Node.Even] = EMPTY;
    nodes[node + Node.Odd] = EMPTY;
    nodes[node + Node.Size] = 1;
    nodes[node + Node.Xor] = suffix;
    return node;
  }

  /** This may replace `#nodes` with a larger array. */
  #allocate(): number {
    const freeNode = this.#firstFreeNode;
    if (freeNode !== EMPTY) {
      this.#firstFreeNode = this.#nodes[freeNode + Node.Even];
      return freeNode;
    }
    const node = this.#nextNode;
    this.#nodes = grown(this.#nodes, node + Node.Ints);
    this.#nextNode += Node.Ints;
    return node;
  }

  #free(node: number): void {
    this.#nodes[node + Node.Even] = this.#firstFreeNode;
    this.#firstFreeNode = node;
  }

  #rootOf(set: number): number {
    checkInteger("a set", set, 0, this.#roots.length - 1);
    return this.#roots[set];
  }

  #checkValue(value: number): void {
    checkInteger("a value", value, 0, greatestValueOf(this.#bits));
  }
}

/** Returns `Node.Even` or `Node.Odd`. */
function sideOf(suffix: number): Node {
  return Node.Even + (suffix & 1);
}

/** Returns 2^bits - 1, for 1 to 32 bits. */
function greatestValueOf(bits: number): number {
  return -1 >>> (32 - bits);
}
