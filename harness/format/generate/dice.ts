/** Seeded randomness, by the mulberry32 generator: the same on every machine. */
export class Dice {
  private state: number;

  constructor(...seeds: number[]) {
    this.state = seeds.reduce((state, seed) => Math.imul((state ^ (state >>> 15)) + seed + 1, 0x85ebca6b), 0x2545f491);
  }

  /** From 0 up to, but not including, 1. */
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
  between(least: bigint, most: bigint): bigint {
    const count = most - least + 1n;
    if (count <= 2 ** 31) return least + BigInt(this.below(Number(count)));
    let bits = 0n;
    for (let rest = count << 8n; rest > 0n; rest >>= 32n) bits = (bits << 32n) | BigInt(this.below(2 ** 32));
    return least + (bits % count);
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)];
  }

  /** In place. */
  shuffle<Item>(items: Item[]): Item[] {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [items[last], items[other]] = [items[other], items[last]];
    }
    return items;
  }
}
