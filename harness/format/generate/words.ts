// Draws the words of one small input, in its style.
import type { Item } from "../format.ts";
import type { NumberDistribution } from "./numbers.ts";
import type { Random } from "./random.ts";
import type { Style } from "./style.ts";

export class WordDistribution {
  private readonly biasedAlphabets = new Map<string, string>();
  private readonly earlierWords: string[] = [];

  constructor(
    private readonly random: Random,
    private readonly style: Style,
    private readonly numbers: NumberDistribution,
  ) {}

  draw(item: Item, alphabet: string, minLength: number, maxLength: number): string {
    const { random, earlierWords } = this;
    const { isUniform } = this.numbers;
    const { period } = this.style;
    const letters = isUniform ? alphabet : this.biasedAlphabet(alphabet);
    let length = this.numbers.drawLength(item, minLength, maxLength);
    let prefix = isUniform ? undefined : this.prefixOfWord(alphabet, letters, length);
    if (prefix !== undefined && random.chance(0.8)) length = Math.max(minLength, Math.min(prefix.length, maxLength));
    if (period && !isUniform && prefix === undefined) {
      length = maxLength;
      const pattern = Array.from({ length: period }, () => random.pick(letters)).join("");
      prefix = "".padEnd(length, pattern);
    }
    let word = prefix?.slice(0, length) ?? "";
    while (word.length < length) word += random.pick(letters);
    word = withoutOuterSpaces(word, alphabet);
    random.remember(earlierWords, word);
    return word;
  }

  /** Some words start with words of the dictionary, or with a changed copy of an earlier word. */
  private prefixOfWord(alphabet: string, letters: string, length: number): string | undefined {
    const { random, style } = this;
    const fits = (word: string): boolean => [...word].every((letter) => alphabet.includes(letter));
    const known = random.chance(style.dictionaryChance) ? style.dictionary.words.filter(fits) : [];
    if (known.length > 0) {
      const part = (): string => (random.chance(0.7) ? random.pick(known) : random.pick(letters));
      if (random.chance(0.5)) return random.pick(known);
      const partCount = 2 + random.below(3);
      return Array.from({ length: partCount }, part).join("");
    }
    if (this.earlierWords.length === 0 || !random.chance(style.mutationChance)) return undefined;
    const mutated = this.mutateEarlierWord(letters, length);
    return fits(mutated) ? mutated : undefined;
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

  /** Most inputs use only a few letters of an alphabet, so that their words have many common parts. */
  private biasedAlphabet(alphabet: string): string {
    const { random, biasedAlphabets } = this;
    if (!biasedAlphabets.has(alphabet)) {
      const [first, second = first] = alphabet;
      const last = alphabet[alphabet.length - 1];
      const any = random.pick(alphabet);
      const firstTwo = first + second;
      const small = [any, firstTwo, firstTwo, first + last, firstTwo + last, firstTwo + any];
      const skewed = [first.repeat(4) + last, first + last.repeat(4)];
      biasedAlphabets.set(alphabet, random.pick([...small, ...skewed, alphabet, alphabet]));
    }
    return biasedAlphabets.get(alphabet) as string;
  }
}

/** A word must not start or end with a space. The parser puts a space last in an alphabet. */
export function withoutOuterSpaces(word: string, alphabet: string): string {
  return alphabet.endsWith(" ") ? word.replace(/^ | $/g, () => alphabet[0]) : word;
}
