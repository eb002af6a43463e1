/** A node is three ints: its child for the bit 0, its child for the bit 1, and how many values pass through it. */
enum Node {
  Passes = 2,
  Size = 3,
  Root = 0,
}

/** A multiset of unsigned integers, as a trie of their bits from the highest down. */
export class BinaryTrie {
  private nodes = new Int32Array(64 * Node.Size);
  private top: number = Node.Size;
  /** The first freed node, or 0. Each points to the next through its first int. */
  private freed = 0;
  private readonly largest: number;

  constructor(private readonly bits = 32) {
    if (!Number.isInteger(bits) || bits < 1 || bits > 32) throw new RangeError(`expected 1 to 32 bits, got ${bits}`);
    this.largest = 2 ** bits - 1;
  }

  /** The number of values, repeats included. */
  get size(): number {
    return this.nodes[Node.Root + Node.Passes];
  }

  add(value: number): void {
    this.check(value);
    this.reserve(this.bits * Node.Size);
    const { nodes } = this;
    let node: number = Node.Root;
    for (let shift = this.bits - 1; shift >= 0; shift--) {
      nodes[node + Node.Passes]++;
      const link = node + ((value >>> shift) & 1);
      nodes[link] ||= this.newNode();
      node = nodes[link];
    }
    nodes[node + Node.Passes]++;
  }

  has(value: number): boolean {
    this.check(value);
    const { nodes } = this;
    let node: number = Node.Root;
    for (let shift = this.bits - 1; shift >= 0; shift--) {
      node = nodes[node + ((value >>> shift) & 1)];
      if (node === 0) return false;
    }
    return true;
  }

  /** Removes one occurrence. Gives false if there is none. */
  delete(value: number): boolean {
    if (!this.has(value)) return false;
    const { nodes } = this;
    let node: number = Node.Root;
    for (let shift = this.bits - 1; shift >= 0; shift--) {
      const link = node + ((value >>> shift) & 1);
      const child = nodes[link];
      if (nodes[child + Node.Passes] === 1) nodes[link] = 0;
      this.leave(node);
      node = child;
    }
    this.leave(node);
    return true;
  }

  /** The least `value ^ member`. */
  minXor(value: number): number {
    return (value ^ this.nearest(value, 0)) >>> 0;
  }

  /** The greatest `value ^ member`. */
  maxXor(value: number): number {
    return (value ^ this.nearest(value, 1)) >>> 0;
  }

  /** The member whose xor with `value` has the bit `wanted` as high up as it can. Every node leads to a member. */
  private nearest(value: number, wanted: 0 | 1): number {
    this.check(value);
    if (this.size === 0) throw new RangeError("expected a BinaryTrie with a member to xor with, but it is empty");
    const { nodes } = this;
    let node: number = Node.Root;
    let member = 0;
    for (let shift = this.bits - 1; shift >= 0; shift--) {
      let bit = ((value >>> shift) & 1) ^ wanted;
      if (nodes[node + bit] === 0) bit ^= 1;
      member |= bit << shift;
      node = nodes[node + bit];
    }
    return member;
  }

  private check(value: number): void {
    if (Number.isInteger(value) && value >= 0 && value <= this.largest) return;
    throw new RangeError(`expected a whole number from 0 to ${this.largest}, got ${value}`);
  }

  private reserve(ints: number): void {
    if (this.top + ints <= this.nodes.length) return;
    const nodes = new Int32Array(2 * this.nodes.length);
    nodes.set(this.nodes);
    this.nodes = nodes;
  }

  /** Takes one value off a node, and frees the node if that was its last. */
  private leave(node: number): void {
    if (--this.nodes[node + Node.Passes] > 0 || node === Node.Root) return;
    this.nodes[node] = this.freed;
    this.freed = node;
  }

  private newNode(): number {
    const node = this.freed || this.top;
    if (node === this.top) this.top += Node.Size;
    this.freed = this.nodes[node];
    this.nodes[node] = 0;
    return node;
  }
}
