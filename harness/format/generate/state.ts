import { OutOfTimeError } from "../../system/errors.ts";
import { ArithmeticError, max, min } from "../arithmetic.ts";
import type { Condition, Env, Format, Item, Repeat, Statement, Variable } from "../format.ts";
import { FormatError } from "../format.ts";
import { magnitudeName } from "../magnitudes.ts";
import { type Loop, SizeBudget } from "./budget.ts";
import { BiasedDistribution, type Distribution } from "./distribution.ts";
import { KindDistribution } from "./full-size/distribution.ts";
import { type Kind, PLAIN } from "./full-size/kinds.ts";
import type { Roles } from "./full-size/roles.ts";
import { FULL_SIZE, type GenerateOptions } from "./options.ts";
import { Random } from "./random.ts";
import { drawStyle } from "./style.ts";

const MAX_ITEMS = 10_000_000;
const MAX_LETTERS = 50_000_000;

/** After this many discarded draws, the generator reports that it cannot satisfy the format. */
export const MAX_DISCARDED = 3_000_000;

/** The values so far break this line of the format, so the generator must go back and draw again. */
export class ConstraintViolation {
  constructor(
    readonly line: number,
    readonly reason: string,
  ) {}
}

/** Facts about a format that are computed once and used for every input. */
export interface FormatAnalysis {
  format: Format;
  conditions: Map<Variable, Condition[]>;
  /** For each item, the statements that come after it in its block. The first is the rest of its line. */
  restOfBlock: Map<Item, Statement[]>;
  /** The variables that appear in the bounds of an item. */
  boundVariables: Set<Variable>;
  /** The repeat whose iterations are whole test cases, each with its own size variables. */
  caseRepeat?: Repeat;
  roles: Roles;
}

/** The state of one attempt to generate an input. */
export class GenerationState {
  /** The line of the format that is being drawn. */
  line = 1;
  itemCount = 0;
  letterCount = 0;
  readonly env: Env = [];
  readonly random: Random;
  readonly distribution: Distribution;
  /** Only an input of full size has a kind. */
  readonly kind?: Kind;
  /** How many test cases like those that were drawn the format has room for. */
  roomForCases = 0;
  readonly budget: SizeBudget;
  /** Values that were chosen in advance: the endpoints of an edge, or the number of a distinct iteration. */
  readonly presetValues = new Map<Item, bigint>();
  /** The counts of a full-size input are scaled by this factor. It gets smaller after a violation. */
  private sizeFactor: number;

  /** All attempts at one input share `stats`. */
  constructor(
    readonly analysis: FormatAnalysis,
    private readonly options: GenerateOptions,
    attempt: number,
    readonly stats: { discarded: number },
  ) {
    this.random = new Random(...options.seeds, attempt);
    if (options.size === FULL_SIZE) {
      this.kind = options.kind ?? PLAIN;
      this.distribution = new KindDistribution(this.random, this.kind, analysis.roles, () => this.loopsInCase());
      const { hasManyCases = false, hasLongWords = false } = this.kind;
      this.budget = new SizeBudget(this.random, this.env, hasManyCases || hasLongWords);
    } else {
      const style = drawStyle(this.random, { ...options, smallValues: options.smallValues && attempt < 10 });
      this.distribution = new BiasedDistribution(this.random, style);
      this.budget = new SizeBudget(this.random, this.env, this.random.chance(0.5));
    }
    this.sizeFactor = attempt < 2 ? 1 : 0.8 ** (this.random.fraction() * attempt);
  }

  /** The work of drawing the input so far. A letter costs much less than an item. */
  get weight(): number {
    return this.itemCount + this.letterCount / 10;
  }

  /** Returns the bounds of a number or of a word's length, with room for `count` distinct values. */
  boundsOf(item: Item, count = 1n): [lower: bigint, upper: bigint] {
    const { roles } = this.analysis;
    const lower = item.lower.evaluate(this.env);
    const upper = item.upper.evaluate(this.env);
    if (!this.kind) return this.limited(magnitudeName(item), lower, upper, count);
    // A search that starts again at each place is slowest for a pattern that is half as long as the text.
    const isHalved = this.kind.words === "lastLetterDiffers" && item === roles.patternLength;
    return this.limited(roles.countName(item), lower, isHalved ? max(lower, upper / 2n) : upper, count);
  }

  /** Narrows a range to the limit of this name, but leaves room for `count` values. */
  limited(name: string | undefined, lower: bigint, upper: bigint, count = 1n): [lower: bigint, upper: bigint] {
    const limit = name === undefined ? undefined : this.limitOf(name);
    if (limit === undefined) return [lower, upper];
    const from = max(lower, min(-limit, upper - count + 1n));
    const to = min(upper, max(limit, from + count - 1n));
    return [from, to];
  }

  /** The limits of the options make a smaller version of an input, so they are never above those of its kind. */
  private limitOf(name: string): bigint | undefined {
    const ofKind = this.kind?.hasLongWords ? this.analysis.roles.longWordCounts.get(name) : undefined;
    return this.options.limits?.get(name) ?? ofKind;
  }

  /** Draws a count or a length, with a bias toward both ends of the range that `size` allows. */
  drawCount(lower: bigint, upper: bigint, size: number, isCaseCount = false): bigint {
    const { random } = this;
    if (size === FULL_SIZE) return this.fullCount(lower, isCaseCount ? this.caseCount(lower, upper) : upper);
    if (isCaseCount && random.chance(0.4)) return min(upper, max(lower, 1n));
    const width = isCaseCount && random.chance(0.7) ? Math.sqrt(size) : size;
    const highest = min(upper, lower + BigInt(Math.ceil(width)));
    const roll = random.fraction();
    if (roll < 0.1) return lower;
    return roll < 0.35 ? highest : random.between(lower, highest);
  }

  private fullCount(lower: bigint, upper: bigint): bigint {
    if (this.sizeFactor === 1) return upper;
    const billionths = BigInt(Math.floor(1e9 * this.sizeFactor));
    return lower + ((upper - lower) * billionths) / 10n ** 9n;
  }

  private caseCount(lower: bigint, upper: bigint): bigint {
    const { cases = this.kind?.hasManyCases ? Infinity : 1 } = this.options;
    this.roomForCases = Math.max(this.roomForCases, Number(upper));
    return cases >= upper ? upper : max(lower, BigInt(cases));
  }

  private loopsInCase(): Loop[] {
    const { loops } = this.budget;
    return loops[0]?.isOverCases ? loops.slice(1) : loops;
  }

  /**
   * Draws until there is no violation and `validate` returns no error. The number of tries grows with `count`,
   * because the last of `count` distinct values needs about `count` tries.
   */
  drawWithRetries<T>(line: number, count: number, draw: () => T, validate: (result: T) => string | undefined): T {
    const { distribution, stats, sizeFactor } = this;
    const wasUniform = distribution.isUniform;
    const drawValid = (): T => {
      const result = draw();
      const error = validate(result);
      if (error) throw new ConstraintViolation(line, error);
      return result;
    };
    try {
      for (let tries = 0, innerViolations = 0; ; tries++) {
        try {
          return this.withRollback(drawValid);
        } catch (error) {
          if (!(error instanceof ConstraintViolation || error instanceof ArithmeticError)) throw error;
          const isCollision = error instanceof ConstraintViolation && error.line === line;
          if (!isCollision) innerViolations++;
          if (tries > 50 + 30 * count || innerViolations > 50 || stats.discarded > MAX_DISCARDED) throw error;
          distribution.isUniform = tries > 0 || count > 100;
          if (!isCollision) this.sizeFactor *= 0.8;
        }
      }
    } finally {
      distribution.isUniform = wasUniform;
      this.sizeFactor = sizeFactor;
    }
  }

  /** If `draw` throws, the sums and the counters return to their earlier values. */
  withRollback<T>(draw: () => T): T {
    const { budget, itemCount, letterCount } = this;
    const remaining = budget.remaining.size > 0 ? new Map(budget.remaining) : undefined;
    try {
      return draw();
    } catch (error) {
      budget.remaining = remaining ?? new Map();
      const discardedItems = this.itemCount - itemCount;
      const discardedLetters = this.letterCount - letterCount;
      this.stats.discarded += 1 + discardedItems + discardedLetters / 10;
      this.itemCount = itemCount;
      this.letterCount = letterCount;
      throw error;
    }
  }

  recordDrawn(items: number, letters = 0n): void {
    const { deadline } = this.options;
    if (deadline && performance.now() > deadline) throw new OutOfTimeError();
    this.checkCapacity(items, letters);
    this.itemCount += items;
    this.letterCount += Number(letters);
  }

  /** Throws if the input would be too large with this many more items and letters. */
  checkCapacity(items: number, letters = 0n): void {
    const hasTooManyItems = this.itemCount + items > MAX_ITEMS;
    if (hasTooManyItems || this.letterCount + Number(letters) > MAX_LETTERS) {
      const limit = hasTooManyItems ? `${MAX_ITEMS} items` : `${MAX_LETTERS} letters`;
      const reason = `the input would have more than ${limit}: is a sum missing?`;
      throw new FormatError(this.analysis.format.file, this.line, reason);
    }
  }
}
