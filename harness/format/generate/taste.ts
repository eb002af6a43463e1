// Uniform draws find few bugs. Each input has a taste of its own, which leans its values to where bugs are.
import { clamp, max, min } from "../arithmetic.ts";
import type { Item } from "../format.ts";
import type { Dice } from "./dice.ts";

const LEANINGS = [
  "small",
  "small",
  "low",
  "high",
  "high",
  "ends",
  "uniform",
  "uniform",
  "magnitudes",
  "repeats",
  "mixed",
  "mixed",
] as const;

type Leaning = (typeof LEANINGS)[number];

const MOST_REMEMBERED = 64;

export class Taste {
  /** While it is set, draws are uniform: the way out when leaning keeps giving what cannot be used. */
  isPlain = false;
  private readonly leanings = new Map<Item, Leaning>();
  private readonly shared?: Leaning;
  /** How far "small", "low" and "high" reach. */
  private readonly reach: bigint;
  private readonly alphabets = new Map<string, string>();
  private readonly numbers: bigint[] = [];
  private readonly words: string[] = [];
  /** How often a word is made from an earlier one. */
  private readonly kinship: number;

  /** With `tameReach`, all numbers stay that near to 0, for a brute force whose time grows with them. */
  constructor(
    private readonly dice: Dice,
    private readonly tameReach?: number,
  ) {
    this.shared = dice.chance(0.5) ? dice.pick(LEANINGS) : undefined;
    this.reach = BigInt(dice.pick([1, 2, 3, 5, 10, 30]));
    this.kinship = dice.pick([0, 0.3, 0.6, 0.9]);
  }

  number(item: Item, least: bigint, most: bigint): bigint {
    const [from, to] = this.tamed(item, least, most);
    if (this.isPlain) return this.dice.between(from, to);
    const value = this.leaningTo(this.leaningOf(item), from, to);
    this.remember(this.numbers, value);
    return value;
  }

  /** The part of the range that this many distinct numbers are to come from. */
  window(item: Item, least: bigint, most: bigint, count: bigint): [bigint, bigint] {
    const leaning = this.tameReach ? "small" : this.leaningOf(item);
    const width = min(most - least, count - 1n + (this.dice.chance(0.5) ? this.reach : count));
    if (leaning === "high") return [most - width, most];
    if (leaning !== "small" && leaning !== "low") return [least, most];
    const start = leaning === "low" ? least : clamp(-width / 2n, least, most - width);
    return [start, start + width];
  }

  option(item: Item, options: string[]): string {
    return options[this.way(item, options.length)];
  }

  /** One of so many ways. In some inputs the ways are equally likely, and in others one prevails. */
  way({ line }: { line: number }, count: number): number {
    const favourite = (Number(this.reach) + line) % count;
    return this.reach > 5n && !this.isPlain && this.dice.chance(0.6) ? favourite : this.dice.below(count);
  }

  /** `isFixed` keeps the length at `most`. */
  word(item: Item, letters: string, least: number, most: number, isFixed: boolean): string {
    const { dice, words } = this;
    const alphabet = this.isPlain ? letters : this.alphabetOf(letters);
    const shortest = isFixed ? most : least;
    const leaning = this.isPlain ? "uniform" : this.leaningOf(item);
    let length =
      shortest === most
        ? most
        : Number(this.leaningTo(leaning === "repeats" ? "ends" : leaning, BigInt(shortest), BigInt(most)));
    let start = "";
    if (!this.isPlain && words.length > 0 && dice.chance(this.kinship)) {
      const kin = dice.pick(words);
      const cut = dice.below(kin.length + 1);
      // A copy, a prefix, a part, one that is longer, or one with a letter changed.
      start = dice.pick([
        kin,
        kin.slice(0, cut),
        kin.slice(0, cut),
        kin.slice(cut, cut + length),
        kin + dice.pick(alphabet),
        kin + dice.pick(words),
        kin.slice(0, cut) + dice.pick(alphabet) + kin.slice(cut + 1),
      ]);
      if (![...start].every((letter) => letters.includes(letter))) start = "";
      else if (dice.chance(0.8)) length = Math.max(shortest, Math.min(start.length, most));
    }
    let word = start.slice(0, length);
    while (word.length < length) word += dice.pick(alphabet);
    if (letters.endsWith(" ")) word = word.replace(/^ | $/g, () => letters[0]);
    this.remember(words, word);
    return word;
  }

  private tamed({ places }: Item, least: bigint, most: bigint): [bigint, bigint] {
    if (!this.tameReach) return [least, most];
    const origin = clamp(0n, least, most);
    const reach = BigInt(Math.ceil(this.tameReach)) * 10n ** BigInt(places);
    return [max(least, origin - reach), min(most, origin + reach)];
  }

  private leaningOf(item: Item): Leaning {
    const leaning = this.leanings.get(item) ?? this.shared ?? this.dice.pick(LEANINGS);
    this.leanings.set(item, leaning);
    return leaning;
  }

  private leaningTo(leaning: Leaning, least: bigint, most: bigint): bigint {
    const { dice, reach, numbers } = this;
    const around = (centre: bigint, distance: bigint): bigint =>
      dice.between(max(least, centre - distance), min(most, centre + distance));
    switch (leaning) {
      case "small":
        return around(clamp(0n, least, most), reach);
      case "low":
        return around(least, reach - 1n);
      case "high":
        return around(most, reach - 1n);
      case "ends":
        return around(dice.pick([least, most, most, clamp(0n, least, most)]), BigInt(dice.chance(0.3)));
      case "magnitudes": {
        // Powers of two and of ten, and their neighbours, are where types and digits run out.
        const base = dice.pick([2, 2, 10]);
        const size = BigInt(base) ** BigInt(dice.below(max(most, -least).toString(base).length + 1));
        const centre = clamp(least < 0n && dice.chance(0.5) ? -size : size, least, most);
        return around(centre, dice.chance(0.5) ? 1n : size / 2n);
      }
      case "repeats": {
        const earlier = numbers.length > 0 && dice.chance(0.7) ? dice.pick(numbers) : undefined;
        return earlier !== undefined && earlier >= least && earlier <= most ? earlier : dice.between(least, most);
      }
      case "mixed":
        return this.leaningTo(dice.pick(LEANINGS), least, most);
      default:
        return dice.between(least, most);
    }
  }

  private alphabetOf(letters: string): string {
    const { dice, alphabets } = this;
    if (!alphabets.has(letters)) {
      const [first, second = first] = letters;
      const [last, any] = [letters[letters.length - 1], dice.pick(letters)];
      const two = first + second;
      alphabets.set(
        letters,
        dice.pick([
          any,
          two,
          two,
          first + last,
          two + last,
          two + any,
          first.repeat(4) + last,
          first + last.repeat(4),
          letters,
          letters,
        ]),
      );
    }
    return alphabets.get(letters) as string;
  }

  private remember<Value>(values: Value[], value: Value): void {
    values[values.length < MOST_REMEMBERED ? values.length : this.dice.below(MOST_REMEMBERED)] = value;
  }
}
