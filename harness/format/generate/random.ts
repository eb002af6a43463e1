/** The mulberry32 generator. The same seeds give the same numbers on every machine. */
export class Random {
  private state: number;

  constructor(...seeds: number[]) {
    this.state = seeds.reduce((state, seed) => Math.imul((state ^ (state >>> 15)) + seed + 1, 0x85ebca6b), 0x2545f491);
  }

  /** Returns a number from 0 up to, but not including, 1. */
  fraction(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  below(count: number): number {
    return Math.floor(this.fraction() * count);
  }

  /** Both ends are included. */
  between(lower: bigint, upper: bigint): bigint {
    const count = upper - lower + 1n;
    if (count <= 2 ** 31) return lower + BigInt(this.below(Number(count)));
    let bits = 0n;
    for (let rest = count << 8n; rest > 0n; rest >>= 32n) bits = (bits << 32n) | BigInt(this.below(2 ** 32));
    return lower + (bits % count);
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.below(items.length)];
  }

  /** Adds an item to a pool that stays small. In a full pool, it replaces a random one. */
  remember<T>(pool: T[], item: T, capacity = 64): void {
    if (pool.length < capacity) pool.push(item);
    else pool[this.below(capacity)] = item;
  }

  /** Shuffles the array in place, and returns it. */
  shuffle<T>(items: T[]): T[] {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [items[last], items[other]] = [items[other], items[last]];
    }
    return items;
  }
}
