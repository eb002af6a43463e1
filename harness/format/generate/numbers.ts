// Draws the numbers of one small input, in its style.
import { clamp, max, min } from "../arithmetic.ts";
import type { Item } from "../format.ts";
import type { Random } from "./random.ts";
import { BIASES, type Bias, type Style } from "./style.ts";

export class NumberDistribution {
  isUniform = false;
  private readonly biases = new Map<Item, Bias>();
  private readonly earlierNumbers: bigint[] = [];
  /** The last numbers of each item, if the style has a period. */
  private readonly patterns = new Map<Item, bigint[]>();
  private drawnCount = 0;

  constructor(
    private readonly random: Random,
    private readonly style: Style,
  ) {}

  drawNumber(item: Item, lower: bigint, upper: bigint): bigint {
    const { period } = this.style;
    const [from, to] = this.limitMagnitude(item, lower, upper);
    if (this.isUniform) return this.random.between(from, to);
    const value = this.specialNumber(item, from, to) ?? this.biasedNumber(this.biasOf(item), from, to);
    this.random.remember(this.earlierNumbers, value);
    if (period) {
      const pattern = this.patterns.get(item) ?? [];
      this.patterns.set(item, [...pattern, value].slice(-period));
    }
    return value;
  }

  drawLength(item: Item, minLength: number, maxLength: number): number {
    const bias = this.isUniform ? "uniform" : this.biasOf(item);
    if (minLength === maxLength) return maxLength;
    return Number(this.biasedNumber(bias === "reuse" ? "boundary" : bias, BigInt(minLength), BigInt(maxLength)));
  }

  private specialNumber(item: Item, lower: bigint, upper: bigint): bigint | undefined {
    const { random } = this;
    const { outlierAt, period, dictionary, dictionaryChance } = this.style;
    const isInRange = (value: bigint): boolean => value >= lower && value <= upper;
    if (outlierAt !== undefined) {
      const extreme = lower < 0n && random.chance(0.5) ? lower : upper;
      const isOutlier = this.drawnCount === outlierAt;
      this.drawnCount++;
      return isOutlier ? extreme : this.biasedNumber("small", lower, upper);
    }
    const pattern = this.patterns.get(item);
    if (pattern && pattern.length === period) return isInRange(pattern[0]) ? pattern[0] : undefined;
    if (!random.chance(dictionaryChance) || dictionary.numbers.length === 0) return undefined;
    const scale = 10n ** BigInt(item.decimals);
    const candidates = Array.from({ length: 4 }, () => random.pick(dictionary.numbers) * scale);
    return candidates.find(isInRange);
  }

  subrange(item: Item, lower: bigint, upper: bigint, count: bigint): [bigint, bigint] {
    const bias = this.style.maxMagnitude ? "small" : this.biasOf(item);
    const spareNumbers = this.random.chance(0.5) ? this.style.spread : count;
    const width = min(upper - lower, count - 1n + spareNumbers);
    if (bias === "high") return [upper - width, upper];
    if (bias !== "small" && bias !== "low") return [lower, upper];
    const start = bias === "low" ? lower : clamp(-width / 2n, lower, upper - width);
    return [start, start + width];
  }

  /** In some inputs, each line of the format has a preferred one. */
  choiceIndex(line: number, count: number): number {
    const { spread } = this.style; // It serves here only as a random number that is fixed for this input.
    const preferred = (Number(spread) + line) % count;
    const usesPreferred = spread > 5n && !this.isUniform && this.random.chance(0.6);
    return usesPreferred ? preferred : this.random.below(count);
  }

  private limitMagnitude({ decimals }: Item, lower: bigint, upper: bigint): [bigint, bigint] {
    if (!this.style.maxMagnitude) return [lower, upper];
    const origin = clamp(0n, lower, upper);
    const distance = BigInt(Math.ceil(this.style.maxMagnitude)) * 10n ** BigInt(decimals);
    return [max(lower, origin - distance), min(upper, origin + distance)];
  }

  private biasOf(item: Item): Bias {
    const known = this.biases.get(item);
    if (known) return known;
    // Vertices such as `u:1..n` rarely form a path if most are near one bound. So half of such items get no bias.
    const ignoresBias = item.upper.variables.length > 0 && this.random.chance(0.5);
    let bias: Bias = "uniform";
    if (!ignoresBias) bias = this.style.sharedBias ?? this.random.pick(BIASES);
    this.biases.set(item, bias);
    return bias;
  }

  private biasedNumber(bias: Bias, lower: bigint, upper: bigint): bigint {
    const { random, style, earlierNumbers } = this;
    const around = (centre: bigint, distance: bigint): bigint =>
      random.between(max(lower, centre - distance), min(upper, centre + distance));
    switch (bias) {
      case "small":
        return around(clamp(0n, lower, upper), style.spread);
      case "low":
        return around(lower, style.spread - 1n);
      case "high":
        return around(upper, style.spread - 1n);
      case "boundary": {
        const centre = random.pick([lower, upper, upper, clamp(0n, lower, upper)]);
        const distance = random.chance(0.3) ? 1n : 0n;
        return around(centre, distance);
      }
      case "powers": {
        // Integer types overflow near powers of two, and the number of digits changes at powers of ten.
        const base = random.pick([2, 2, 10]);
        const maxExponent = max(upper, -lower).toString(base).length;
        const exponent = random.below(maxExponent + 1);
        const power = BigInt(base) ** BigInt(exponent);
        const isNegative = lower < 0n && random.chance(0.5);
        const centre = clamp(isNegative ? -power : power, lower, upper);
        const distance = random.chance(0.5) ? 1n : power / 2n;
        return around(centre, distance);
      }
      case "reuse": {
        if (earlierNumbers.length > 0 && random.chance(0.7)) {
          const earlier = random.pick(earlierNumbers);
          if (earlier >= lower && earlier <= upper) return earlier;
        }
        return random.between(lower, upper);
      }
      case "mixed":
        return this.biasedNumber(random.pick(BIASES), lower, upper);
      default:
        return random.between(lower, upper);
    }
  }
}
