// Uniform values find few bugs. So each input gets its own distribution, with a bias toward values that often do.
import { clamp, max, min } from "../arithmetic.ts";
import type { Item } from "../format.ts";
import type { Dictionary, GenerateOptions } from "./options.ts";
import type { Random } from "./random.ts";

/** A bias that is listed twice is chosen twice as often. */
const BIASES = [
  "small",
  "small",
  "low",
  "high",
  "high",
  "boundary",
  "uniform",
  "uniform",
  "powers",
  "reuse",
  "mixed",
  "mixed",
] as const;

type Bias = (typeof BIASES)[number];

const MAX_REMEMBERED = 64;

export class ValueDistribution {
  /** The generator turns the biases off while they keep giving values that break a constraint. */
  isUniform = false;
  private readonly biases = new Map<Item, Bias>();
  /** If this is set, all items have the same bias. */
  private readonly sharedBias?: Bias;
  /** How far "small", "low" and "high" values can be from 0, the lower bound and the upper bound. */
  private readonly spread: bigint;
  private readonly biasedAlphabets = new Map<string, string>();
  private readonly earlierNumbers: bigint[] = [];
  private readonly earlierWords: string[] = [];
  /** The probability that a word is made from an earlier word. */
  private readonly mutationChance: number;
  private readonly dictionary: Dictionary;
  /** The probability that a value comes from the dictionary. */
  private readonly dictionaryChance: number;
  /** In some inputs all numbers are tiny, except for one extreme. This counts the numbers that come before it. */
  private numbersBeforeOutlier?: number;
  /** In some inputs, each item repeats its first few numbers, and each word its first few letters. */
  private readonly period?: number;
  private readonly patterns = new Map<Item, bigint[]>();

  /** With `maxMagnitude`, all numbers stay that near to 0, for a brute force whose time grows with them. */
  constructor(
    private readonly random: Random,
    { size, dictionary = { numbers: [], words: [] } }: GenerateOptions,
    private readonly maxMagnitude?: number,
  ) {
    this.sharedBias = random.chance(0.5) ? random.pick(BIASES) : undefined;
    this.spread = BigInt(random.pick([1, 2, 3, 5, 10, 30]));
    this.mutationChance = random.pick([0, 0.3, 0.6, 0.9]);
    this.dictionary = dictionary;
    this.dictionaryChance = random.pick([0, 0, 0, 0.3, 0.9]);
    if (random.chance(0.12)) this.numbersBeforeOutlier = random.below(Math.min(size, 20));
    else if (random.chance(size > 12 ? 0.25 : 0.05)) this.period = 1 + random.below(4);
  }

  number(item: Item, lower: bigint, upper: bigint): bigint {
    const [from, to] = this.limitMagnitude(item, lower, upper);
    if (this.isUniform) return this.random.between(from, to);
    const value = this.specialNumber(item, from, to) ?? this.biasedNumber(this.biasOf(item), from, to);
    this.remember(this.earlierNumbers, value);
    if (this.period) this.patterns.set(item, [...(this.patterns.get(item) ?? []), value].slice(-this.period));
    return value;
  }

  private specialNumber(item: Item, lower: bigint, upper: bigint): bigint | undefined {
    const { random } = this;
    const isInRange = (value: bigint): boolean => value >= lower && value <= upper;
    if (this.numbersBeforeOutlier !== undefined) {
      const extreme = lower < 0n && random.chance(0.5) ? lower : upper;
      return this.numbersBeforeOutlier-- === 0 ? extreme : this.biasedNumber("small", lower, upper);
    }
    const pattern = this.patterns.get(item);
    if (pattern && pattern.length === this.period) return pattern.slice(0, 1).find(isInRange);
    if (!random.chance(this.dictionaryChance) || this.dictionary.numbers.length === 0) return undefined;
    const scale = 10n ** BigInt(item.decimals);
    return Array.from({ length: 4 }, () => random.pick(this.dictionary.numbers) * scale).find(isInRange);
  }

  /** Chooses the part of the range from which `count` distinct numbers will be drawn. */
  subrange(item: Item, lower: bigint, upper: bigint, count: bigint): [bigint, bigint] {
    const bias = this.maxMagnitude ? "small" : this.biasOf(item);
    const width = min(upper - lower, count - 1n + (this.random.chance(0.5) ? this.spread : count));
    if (bias === "high") return [upper - width, upper];
    if (bias !== "small" && bias !== "low") return [lower, upper];
    const start = bias === "low" ? lower : clamp(-width / 2n, lower, upper - width);
    return [start, start + width];
  }

  /** Chooses one of `count` alternatives or choices. In some inputs, each line of the format has a preferred one. */
  choiceIndex(line: number, count: number): number {
    const preferred = (Number(this.spread) + line) % count;
    return this.spread > 5n && !this.isUniform && this.random.chance(0.6) ? preferred : this.random.below(count);
  }

  word(item: Item, alphabet: string, minLength: number, maxLength: number): string {
    const { random, earlierWords } = this;
    const letters = this.isUniform ? alphabet : this.biasedAlphabet(alphabet);
    let length = this.wordLength(item, minLength, maxLength);
    let prefix = this.isUniform ? undefined : this.prefixOfWord(alphabet, letters, length);
    if (prefix !== undefined && random.chance(0.8)) length = Math.max(minLength, Math.min(prefix.length, maxLength));
    if (this.period && !this.isUniform && prefix === undefined) {
      length = maxLength;
      prefix = "".padEnd(length, Array.from({ length: this.period }, () => random.pick(letters)).join(""));
    }
    let word = prefix?.slice(0, length) ?? "";
    while (word.length < length) word += random.pick(letters);
    if (alphabet.endsWith(" ")) word = word.replace(/^ | $/g, () => alphabet[0]);
    this.remember(earlierWords, word);
    return word;
  }

  /** Some words start with words of the dictionary, or with a changed copy of an earlier word. */
  private prefixOfWord(alphabet: string, letters: string, length: number): string | undefined {
    const { random } = this;
    const fits = (word: string): boolean => [...word].every((letter) => alphabet.includes(letter));
    const known = random.chance(this.dictionaryChance) ? this.dictionary.words.filter(fits) : [];
    if (known.length > 0) {
      const part = (): string => (random.chance(0.7) ? random.pick(known) : random.pick(letters));
      return random.chance(0.5) ? random.pick(known) : Array.from({ length: 2 + random.below(3) }, part).join("");
    }
    if (this.earlierWords.length === 0 || !random.chance(this.mutationChance)) return undefined;
    return [this.mutateEarlierWord(letters, length)].find(fits);
  }

  private wordLength(item: Item, minLength: number, maxLength: number): number {
    const bias = this.isUniform ? "uniform" : this.biasOf(item);
    if (minLength === maxLength) return maxLength;
    return Number(this.biasedNumber(bias === "reuse" ? "boundary" : bias, BigInt(minLength), BigInt(maxLength)));
  }

  /** Returns a copy, a prefix, a substring or an extension of an earlier word, or that word with one letter changed. */
  private mutateEarlierWord(letters: string, length: number): string {
    const { random, earlierWords } = this;
    const word = random.pick(earlierWords);
    const position = random.below(word.length + 1);
    return random.pick([
      word,
      word.slice(0, position),
      word.slice(0, position),
      word.slice(position, position + length),
      word + random.pick(letters),
      word + random.pick(earlierWords),
      word.slice(0, position) + random.pick(letters) + word.slice(position + 1),
    ]);
  }

  private limitMagnitude({ decimals }: Item, lower: bigint, upper: bigint): [bigint, bigint] {
    if (!this.maxMagnitude) return [lower, upper];
    const origin = clamp(0n, lower, upper);
    const distance = BigInt(Math.ceil(this.maxMagnitude)) * 10n ** BigInt(decimals);
    return [max(lower, origin - distance), min(upper, origin + distance)];
  }

  private biasOf(item: Item): Bias {
    // Vertices such as `u:1..n` rarely form a path if they crowd at one end, as the large weights beside them should.
    const isSpread = (): boolean => item.upper.variables.length > 0 && this.random.chance(0.5);
    const bias = this.biases.get(item) ?? (isSpread() ? "uniform" : (this.sharedBias ?? this.random.pick(BIASES)));
    this.biases.set(item, bias);
    return bias;
  }

  private biasedNumber(bias: Bias, lower: bigint, upper: bigint): bigint {
    const { random, spread, earlierNumbers } = this;
    const around = (centre: bigint, distance: bigint): bigint =>
      random.between(max(lower, centre - distance), min(upper, centre + distance));
    switch (bias) {
      case "small":
        return around(clamp(0n, lower, upper), spread);
      case "low":
        return around(lower, spread - 1n);
      case "high":
        return around(upper, spread - 1n);
      case "boundary":
        return around(random.pick([lower, upper, upper, clamp(0n, lower, upper)]), BigInt(random.chance(0.3)));
      case "powers": {
        // Integer types overflow near powers of two, and the number of digits changes at powers of ten.
        const base = random.pick([2, 2, 10]);
        const power = BigInt(base) ** BigInt(random.below(max(upper, -lower).toString(base).length + 1));
        const centre = clamp(lower < 0n && random.chance(0.5) ? -power : power, lower, upper);
        return around(centre, random.chance(0.5) ? 1n : power / 2n);
      }
      case "reuse": {
        const earlier = earlierNumbers.length > 0 && random.chance(0.7) ? random.pick(earlierNumbers) : undefined;
        return earlier !== undefined && earlier >= lower && earlier <= upper ? earlier : random.between(lower, upper);
      }
      case "mixed":
        return this.biasedNumber(random.pick(BIASES), lower, upper);
      default:
        return random.between(lower, upper);
    }
  }

  /** Most inputs use only a few letters of an alphabet, so that their words have many common parts. */
  private biasedAlphabet(alphabet: string): string {
    const { random, biasedAlphabets } = this;
    if (!biasedAlphabets.has(alphabet)) {
      const [first, second = first] = alphabet;
      const [last, any] = [alphabet[alphabet.length - 1], random.pick(alphabet)];
      const firstTwo = first + second;
      const small = [any, firstTwo, firstTwo, first + last, firstTwo + last, firstTwo + any];
      const skewed = [first.repeat(4) + last, first + last.repeat(4)];
      biasedAlphabets.set(alphabet, random.pick([...small, ...skewed, alphabet, alphabet]));
    }
    return biasedAlphabets.get(alphabet) as string;
  }

  private remember<T>(values: T[], value: T): void {
    values[values.length < MAX_REMEMBERED ? values.length : this.random.below(MAX_REMEMBERED)] = value;
  }
}
