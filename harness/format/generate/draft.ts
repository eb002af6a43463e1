import { ArithmeticError, max, min } from "../arithmetic.ts";
import type { Condition, Env, Format, Item, Repeat, Variable } from "../format.ts";
import { Dice } from "./dice.ts";
import { FULL_SIZE, type GenerateOptions, TooLargeError } from "./options.ts";
import { Sizes } from "./sizes.ts";
import { Taste } from "./taste.ts";

export const MOST = { items: 10_000_000, letters: 50_000_000 };

/** Draws that may be spent on dead ends before a format counts as impossible. */
export const PATIENCE = 3_000_000;

export class DeadEnd {
  constructor(
    readonly line: number,
    readonly cause: string,
  ) {}
}

/** What is known of a format before any draw. */
export interface Plan {
  format: Format;
  conditions: Map<Variable, Condition[]>;
  sizes: Set<Variable>;
  /** The names in another's bounds. */
  bounds: Set<Variable>;
  /** The repeat whose rounds are whole cases, each with sizes of its own. */
  cases?: Repeat;
}

/** One attempt at an input: what has been drawn, and the means to take a part of it back. */
export class Draft {
  /** The line of the format that is being drawn, and how much has been. */
  line = 1;
  items = 0;
  letters = 0;
  readonly env: Env = [];
  readonly dice: Dice;
  readonly taste: Taste;
  readonly sizes: Sizes;
  /** Values that were planned for the ends of an edge, or for a round of one distinct number. */
  readonly planned = new Map<Item, bigint>();
  /** After a dead end, an input of full size takes its counts only this far. */
  restraint: number;

  constructor(
    readonly plan: Plan,
    readonly wish: GenerateOptions,
    attempt: number,
    readonly effort: { wasted: number },
  ) {
    this.dice = new Dice(...wish.seeds, attempt);
    this.taste = new Taste(this.dice, wish.smallValues && attempt < 10 ? Math.max(5, 2 * wish.size) : undefined);
    this.sizes = new Sizes(this.dice, this.env, wish.singleCase === true);
    this.restraint = attempt < 2 ? 1 : 0.8 ** (this.dice.fraction() * attempt);
  }

  count(least: bigint, most: bigint, room: number, isCases = false): bigint {
    if (isCases && (this.wish.singleCase || (room !== FULL_SIZE && this.dice.chance(0.4))))
      return min(most, max(least, 1n));
    const wanted = this.sizes.wanted(
      least,
      most,
      isCases && room !== FULL_SIZE && this.dice.chance(0.7) ? Math.sqrt(room) : room,
    );
    return room !== FULL_SIZE || this.restraint === 1
      ? wanted
      : least + ((wanted - least) * BigInt(Math.floor(1e9 * this.restraint))) / 10n ** 9n;
  }

  /** Draws until there is no dead end and no refusal. The last of `count` distinct things takes `count` tries or so. */
  insisting<Result>(
    line: number,
    count: number,
    draw: () => Result,
    refusal: (result: Result) => string | undefined,
  ): Result {
    const { taste, effort, restraint } = this;
    const wasPlain = taste.isPlain;
    const attempt = (): Result => {
      const result = draw();
      const cause = refusal(result);
      if (cause) throw new DeadEnd(line, cause);
      return result;
    };
    try {
      for (let tries = 0, deadEnds = 0; ; tries++) {
        try {
          return this.undoable(attempt);
        } catch (error) {
          if (!(error instanceof DeadEnd || error instanceof ArithmeticError)) throw error;
          const isClash = error instanceof DeadEnd && error.line === line;
          if (tries > 50 + 30 * count || (!isClash && ++deadEnds > 50) || effort.wasted > PATIENCE) throw error;
          taste.isPlain = tries > 0 || count > 100;
          if (!isClash) this.restraint *= 0.8;
        }
      }
    } finally {
      taste.isPlain = wasPlain;
      this.restraint = restraint;
    }
  }

  /** If the draw fails, what it took of the sums is given back. */
  undoable<Result>(draw: () => Result): Result {
    const { sizes, items, letters } = this;
    const allowances = sizes.allowances.size > 0 ? new Map(sizes.allowances) : undefined;
    try {
      return draw();
    } catch (error) {
      sizes.allowances = allowances ?? new Map();
      this.effort.wasted += 1 + this.items - items + (this.letters - letters) / 10;
      [this.items, this.letters] = [items, letters];
      throw error;
    }
  }

  /** Counts what was drawn. */
  grow(items: number, letters = 0n): void {
    this.requireRoom(items, letters);
    this.items += items;
    this.letters += Number(letters);
  }

  requireRoom(items: number, letters = 0n): void {
    const excess =
      this.items + items > MOST.items
        ? `${MOST.items} items`
        : this.letters + Number(letters) > MOST.letters && `${MOST.letters} letters`;
    if (excess)
      throw new TooLargeError(
        this.plan.format.file,
        this.line,
        `the input would have over the limit of ${excess}: is a sum missing?`,
      );
  }
}
