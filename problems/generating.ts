// What generators share. They import it as "triekit/generate".
import fc from "fast-check";

export const LOWERCASE = "abcdefghijklmnopqrstuvwxyz";
export const DIGITS = "0123456789";

export type Lines = (string | number)[];

export function toInput(lines: Lines): string {
  return `${lines.join("\n")}\n`;
}

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function distinct<Item>(items: Item[]): Item[] {
  return [...new Set(items)];
}

/** Every word of this length, in order. */
export function allWords(alphabet: string, length: number): string[] {
  return length === 0
    ? [""]
    : allWords(alphabet, length - 1).flatMap((word) => [...alphabet].map((last) => word + last));
}

/** Marsaglia's xorshift: the same numbers for the same seed on every machine. */
export class Random {
  private state = 0x2545f491;

  constructor(seed: string) {
    for (const byte of Buffer.from(seed)) this.state = Math.imul(this.state ^ byte, 0x01000193) || 1;
  }

  /** From `least` to `most`, both included. */
  integer(least: number, most: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    // The product hides that one xorshift state is a linear function of the last.
    return least + Math.floor(((Math.imul(this.state, 0x2c1b3c6d) >>> 0) / 2 ** 32) * (most - least + 1));
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.integer(0, items.length - 1)];
  }

  word(alphabet: string, shortest: number, longest = shortest): string {
    const letters: string[] = [];
    for (let left = this.integer(shortest, longest); left > 0; left--) letters.push(this.pick(alphabet));
    return letters.join("");
  }

  /** A prefix that is not empty, perhaps the whole word. */
  prefix(word: string): string {
    return word.slice(0, this.integer(1, word.length));
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const result = [...items];
    for (let last = result.length - 1; last > 0; last--) {
      const other = this.integer(0, last);
      [result[last], result[other]] = [result[other], result[last]];
    }
    return result;
  }
}

/** A generator's `cases`. Each is seeded by its own name, so adding one changes no other. */
export function seeded(makers: Record<string, (random: Random) => Lines>): Record<string, () => string> {
  return Object.fromEntries(
    Object.entries(makers).map(([name, make]) => [name, () => toInput(make(new Random(name)))]),
  );
}

/** The letters that the words of one input grow from. */
export type Stem = string[];

/** A word, as a start of the stem and a tail. At the longest `reach` it has the whole stem, and below it that much less. */
export type Variant = [reach: number, tail: string[]];

export interface Family {
  stem: fc.Arbitrary<Stem>;
  variant: fc.Arbitrary<Variant>;
  spell(stem: Stem, variant: Variant): string;
}

/**
 * Random words for `stress` that are often prefixes of each other, even at full length. They all grow from one stem,
 * so shrinking the stem shortens them together and keeps them related.
 */
export function wordFamily(alphabet: string, longest: number): Family {
  const [first, second] = alphabet;
  const letter = fc.constantFrom(
    ...first.repeat(30),
    ...second.repeat(20),
    ...alphabet,
    ...alphabet.slice(-1).repeat(8),
  );
  const letters = (minLength: number, maxLength: number) => fc.array(letter, { minLength, maxLength, size: "max" });
  return {
    stem: fc.oneof(letters(0, longest), letters(0, 3), letters(longest, longest)),
    variant: fc.tuple(
      fc.oneof(fc.nat(longest), fc.integer({ min: longest - 2, max: longest })),
      fc.oneof(letters(0, 3), letters(0, 0), letters(0, 1)),
    ),
    spell: (stem, [reach, tail]) =>
      [...stem.slice(0, Math.max(0, stem.length - (longest - reach))), ...tail].slice(0, longest).join("") || first,
  };
}
