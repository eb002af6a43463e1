// Draws the values of an input of full size, in the patterns of its kind.
import type { Item } from "../../format.ts";
import type { Loop } from "../budget.ts";
import type { Distribution } from "../distribution.ts";
import type { Random } from "../random.ts";
import { withoutOuterSpaces } from "../words.ts";
import type { Kind } from "./kinds.ts";
import { numberPattern, wordPattern } from "./patterns.ts";
import { hasFixedBounds, type Roles } from "./roles.ts";

/** Which of an item's values in one test case is being drawn, counted from 0. */
interface Position {
  index: number;
  total: number;
}

/** The ends of a widest range vary by this part of their bounds, so that a cache of answers does not help. */
const RANGE_VARIATION = 1000n;

/** This share of the queries comes first and has the first type, because a statement often forbids to ask an empty set. */
const OPENING_SHARE = 0.01;

export class KindDistribution implements Distribution {
  isUniform = false;

  /** `loops` returns the running loops inside the current test case, from the outside in. */
  constructor(
    private readonly random: Random,
    private readonly kind: Kind,
    private readonly roles: Roles,
    private readonly loops: () => Loop[],
  ) {}

  drawNumber(item: Item, lower: bigint, upper: bigint): bigint {
    const value = this.isUniform ? undefined : this.numberInPattern(item, lower, upper);
    return value ?? this.random.between(lower, upper);
  }

  drawWord(item: Item, minLength: number, maxLength: number): string {
    const alphabet = item.alphabet as string;
    const length = minLength + this.random.below(maxLength - minLength + 1);
    const letters = alphabet.trim();
    switch (this.isUniform ? "random" : wordPattern(this.kind, this.roles, item)) {
      case "random":
        return this.randomWord(alphabet, length);
      case "sorted":
        return this.sortedWord(letters, length);
      case "commonPrefix":
        return this.wordWithCommonPrefix(letters, length);
      case "shortPrefixes": {
        const { index, total } = this.position();
        if (2 * index < total) return this.wordWithCommonPrefix(letters, maxLength);
        return letters.slice(-1).repeat(minLength);
      }
      case "oneLetter":
        // In a grid, a dot is a free cell, and a grid with no walls takes the most work.
        return (letters.includes(".") && letters.includes("#") ? "." : letters[0]).repeat(length);
      case "lastLetterDiffers":
        return (letters[1] ?? letters[0]).padStart(length, letters[0]).slice(0, length);
    }
  }

  subrange(_: Item, lower: bigint, upper: bigint): [bigint, bigint] {
    return [lower, upper];
  }

  choiceIndex(_: number, count: number): number {
    const { index, total } = this.position();
    if (this.isUniform || total === 1 || count === 1) return this.random.below(count);
    if (this.kind.fillsFirst) return 2 * index < total ? 0 : 1 + this.random.below(count - 1);
    return index < Math.floor(total * OPENING_SHARE) ? 0 : this.random.below(count);
  }

  /** Returns undefined where the pattern is "random". */
  private numberInPattern(item: Item, lower: bigint, upper: bigint): bigint | undefined {
    const { kind, random } = this;
    const middle = (lower + upper) / 2n;
    switch (this.roles.of(item)) {
      case "count":
        return upper;
      case "parameter": {
        // A number with bounds of its own may well decide the work, so it is high in the plain kind too.
        const plain = hasFixedBounds(item) ? upper : undefined;
        return { random: plain, half: middle, greatest: upper, least: lower }[kind.parameters];
      }
      case "type":
        return lower + BigInt(this.choiceIndex(item.line, Number(upper - lower + 1n)));
      case "parent":
        return { random: undefined, path: upper, shuffledPath: upper, star: lower, binaryTree: middle }[kind.graphs];
      case "start":
        if (kind.ranges === "widest") return lower + random.between(0n, (upper - lower) / RANGE_VARIATION);
        // If the pairs are really edges with u < v, these are a path.
        return kind.ranges === "shortest" ? lower + (BigInt(this.position().index) % (upper - lower + 1n)) : undefined;
      case "end":
        if (kind.ranges === "widest") return upper - random.between(0n, (upper - lower) / RANGE_VARIATION);
        return kind.ranges === "shortest" ? lower : undefined;
      case "number":
        return this.repeatedNumber(item, lower, upper);
      default:
        return undefined;
    }
  }

  private repeatedNumber(item: Item, lower: bigint, upper: bigint): bigint | undefined {
    const pattern = numberPattern(this.kind, this.roles, item);
    if (pattern === "ascending") return lower + this.ascendingOffset(upper - lower + 1n);
    if (pattern === "descending") return upper - this.ascendingOffset(upper - lower + 1n);
    return { random: undefined, greatest: upper, least: lower }[pattern];
  }

  /** Each position has its own part of the range, so the offsets are distinct if the range has room for that. */
  private ascendingOffset(width: bigint): bigint {
    const position = this.position();
    const index = BigInt(position.index);
    const total = BigInt(position.total);
    const part = width / total;
    if (part === 0n) return (width * index) / total;
    return part * index + this.random.between(0n, part - 1n);
  }

  /** A word starts with its own position, written in the alphabet. A word that is alone has sorted letters. */
  private sortedWord(letters: string, length: number): string {
    const { index, total } = this.position();
    if (total === 1)
      return Array.from({ length }, (_, at) => letters[Math.floor((letters.length * at) / length)]).join("");
    const prefixLength = spell(total - 1, letters).length;
    const spread = Math.floor((index * letters.length ** prefixLength) / total);
    const prefix = spell(spread, letters).padStart(prefixLength, letters[0]).slice(0, length);
    return prefix + this.randomWord(letters, length - prefix.length);
  }

  /** A word ends with its own position, and the last letter of the alphabet fills all the room before that. */
  private wordWithCommonPrefix(letters: string, length: number): string {
    const descending = [...letters].reverse().join("");
    return spell(this.position().index, descending).padStart(length, descending[0]).slice(0, length);
  }

  private randomWord(alphabet: string, length: number): string {
    let word = "";
    while (word.length < length) word += this.random.pick(alphabet);
    return withoutOuterSpaces(word, alphabet);
  }

  /** Nested loops count as one, so a matrix ascends as a whole. */
  private position(): Position {
    let index = 0;
    let total = 1;
    for (const { count, remaining } of this.loops()) {
      index = index * count + (count - remaining - 1);
      total *= count;
    }
    return { index, total };
  }
}

/** Writes a number with the letters as its digits. Zero is the empty word, and so is any number if there is one letter. */
function spell(number: number, letters: string): string {
  if (number === 0 || letters.length === 1) return "";
  return spell(Math.floor(number / letters.length), letters) + letters[number % letters.length];
}
