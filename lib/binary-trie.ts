import { wrongType } from "./errors.ts";

/** A node is three ints: its child for the bit 0, its child for the bit 1, and how many values pass through it. */
enum Node {
  Passes = 2,
  Size = 3,
  Root = 0,
}

type Integer = number | bigint;

/** A multiset of unsigned integers of up to 64 bits, as a trie of their bits from the highest down. */
export class BinaryTrie {
  /** @internal */ nodes = new Int32Array(128 * Node.Size);
  #top: number = Node.Size;
  /** The first freed node, or 0. Each points to the next through its first int. */
  #freed = 0;
  /** The least value that is too large. */
  readonly #bound: number;
  readonly #bits: number;

  constructor(bits = 32) {
    this.#bits = bits;
    if (typeof bits !== "number") throw wrongType("a number of bits", bits);
    if (!Number.isInteger(bits) || bits < 1 || bits > 64) throw new RangeError(`expected 1 to 64 bits, got ${bits}`);
    this.#bound = 2 ** bits;
  }

  /** The number of values, repeats included. */
  get size(): number {
    return this.nodes[Node.Root + Node.Passes];
  }

  add(value: Integer): void {
    const high = highHalf(this.#checked(value));
    const low = lowHalf(value);
    this.#reserve(this.#bits * Node.Size);
    const { nodes } = this;
    let node: number = Node.Root;
    for (let shift = this.#bits - 1; shift >= 0; shift--) {
      nodes[node + Node.Passes]++;
      const link = node + bitAt(high, low, shift);
      nodes[link] ||= this.#newNode();
      node = nodes[link];
    }
    nodes[node + Node.Passes]++;
  }

  has(value: Integer): boolean {
    const high = highHalf(this.#checked(value));
    const low = lowHalf(value);
    const { nodes } = this;
    let node: number = Node.Root;
    for (let shift = this.#bits - 1; shift >= 0; shift--) {
      node = nodes[node + bitAt(high, low, shift)];
      if (node === 0) return false;
    }
    return true;
  }

  /** Removes one occurrence. Gives false if there is none. */
  delete(value: Integer): boolean {
    if (!this.has(value)) return false;
    const high = highHalf(value);
    const low = lowHalf(value);
    const { nodes } = this;
    let node: number = Node.Root;
    for (let shift = this.#bits - 1; shift >= 0; shift--) {
      const link = node + bitAt(high, low, shift);
      const child = nodes[link];
      if (nodes[child + Node.Passes] === 1) nodes[link] = 0;
      this.#leave(node);
      node = child;
    }
    this.#leave(node);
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
    return this.#bestXor(value, 1);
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
    const { nodes } = this;
    let count = 0;
    let node: number = Node.Root;
    for (let shift = this.#bits - 1; shift >= 0; shift--) {
      const own = bitAt(high, low, shift);
      const wanted = bitAt(limitHigh, limitLow, shift);
      if (wanted === 1 && nodes[node + own] !== 0) count += nodes[nodes[node + own] + Node.Passes];
      node = nodes[node + (own ^ wanted)];
      if (node === 0) break;
    }
    return count;
  }

  /** The xor with a member that has the bit `wanted` as high up as it can. Every node leads to a member. */
  #bestXor(value: Integer, wanted: 0 | 1): Integer {
    const high = highHalf(this.#checked(value));
    const low = lowHalf(value);
    if (this.size === 0) throw new RangeError("expected a BinaryTrie with a member to xor with, but it is empty");
    const { nodes } = this;
    let node: number = Node.Root;
    let xorHigh = 0;
    let xorLow = 0;
    for (let shift = this.#bits - 1; shift >= 0; shift--) {
      const own = bitAt(high, low, shift);
      const bit = nodes[node + (own ^ wanted)] === 0 ? wanted ^ 1 : wanted;
      if (shift < 32) xorLow |= bit << shift;
      else xorHigh |= bit << shift;
      node = nodes[node + (own ^ bit)];
    }
    if (typeof value === "bigint") return (BigInt(xorHigh >>> 0) << 32n) | BigInt(xorLow >>> 0);
    if (xorHigh >>> 21 !== 0) throw new RangeError("the xor is too large for a number: ask with a bigint");
    return xorHigh === 0 ? xorLow >>> 0 : xorHigh * 2 ** 32 + (xorLow >>> 0);
  }

  #checked(value: Integer): Integer {
    if ((Number.isSafeInteger(value) || typeof value === "bigint") && value >= 0 && value < this.#bound) return value;
    if (typeof value !== "number" && typeof value !== "bigint") throw wrongType("a number or a bigint", value);
    if (value >= 2 ** 53 && value < this.#bound)
      throw new RangeError(`expected a bigint, since ${value} is too large to be exact`);
    throw new RangeError(`expected a whole number from 0 to ${BigInt(this.#bound) - 1n}, got ${value}`);
  }

  #reserve(ints: number): void {
    if (this.#top + ints <= this.nodes.length) return;
    const nodes = new Int32Array(2 * this.nodes.length);
    nodes.set(this.nodes);
    this.nodes = nodes;
  }

  /** Takes one value off a node, and frees the node if that was its last. */
  #leave(node: number): void {
    if (--this.nodes[node + Node.Passes] > 0 || node === Node.Root) return;
    this.nodes[node] = this.#freed;
    this.#freed = node;
  }

  #newNode(): number {
    const node = this.#freed || this.#top;
    if (node === this.#top) this.#top += Node.Size;
    this.#freed = this.nodes[node];
    this.nodes[node] = 0;
    return node;
  }
}

// A value is walked as two ints of 32 bits, since each operation on a bigint allocates.

function highHalf(value: Integer): number {
  return typeof value === "number" ? (value / 2 ** 32) | 0 : Number(BigInt.asIntN(32, value >> 32n));
}

function lowHalf(value: Integer): number {
  return typeof value === "number" ? value | 0 : Number(BigInt.asIntN(32, value));
}

/** JavaScript takes a shift modulo 32. */
function bitAt(high: number, low: number, shift: number): number {
  return ((shift < 32 ? low : high) >>> shift) & 1;
}
