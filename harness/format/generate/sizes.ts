// Chooses counts and lengths: within the sums, and small unless the input is to be of full size.
import { ArithmeticError, max, min } from "../arithmetic.ts";
import type { Env, Item, Repeat, Statement, Sum, Value } from "../format.ts";
import type { Dice } from "./dice.ts";
import { addItemNeeds, addNeeds, lastPassing, type Needs, SIZE } from "./foresight.ts";

/** What is still to come in the block that is being drawn. */
export interface Rest {
  items: Item[];
  statements: Statement[];
}

/** A repeat or an array that is being drawn. */
export interface Loop {
  /** How many rounds or items come after the present one, and the least that each needs. */
  left: number;
  needs: Needs;
}

export class Sizes {
  /** What is left of each sum that is being added up. */
  allowances = new Map<Sum, bigint>();
  readonly loops: Loop[] = [];
  /** Whether the rounds share a sum evenly. If not, the first takes all that it can. */
  private readonly isEven: boolean;

  constructor(
    private readonly dice: Dice,
    private readonly env: Env,
    prefersOneLarge: boolean,
  ) {
    this.isEven = !prefersOneLarge && dice.chance(0.5);
  }

  /** A count that leans to both ends of what the room allows. */
  wanted(least: bigint, most: bigint, room: number): bigint {
    if (room === Number.POSITIVE_INFINITY) return most;
    const top = min(most, least + BigInt(Math.ceil(room)));
    const roll = this.dice.fraction();
    return roll < 0.1 ? least : roll < 0.35 ? top : this.dice.between(least, top);
  }

  /**
   * The most, up to `wanted`, that leaves enough of each sum for the rest of the input, and keeps that rest within the
   * room. `set` puts a candidate into the names, and adds what the candidate itself needs.
   */
  affordable(
    least: bigint,
    wanted: bigint,
    room: number,
    rest: Rest,
    set: (value: bigint, needs: Needs) => void,
  ): bigint {
    if (wanted <= least) return wanted;
    const needsOf = (value: bigint): Needs | undefined => {
      const needs: Needs = new Map();
      try {
        set(value, needs);
        return addNeeds(addItemNeeds(needs, rest.items, this.env), rest.statements, this.env);
      } catch (error) {
        if (error instanceof ArithmeticError) return undefined;
        throw error;
      }
    };
    let base: Needs | undefined;
    return lastPassing(least, wanted, (value) => {
      const needs = needsOf(value);
      base ??= needsOf(least);
      // Only what the value adds counts against it.
      const fits = ([key, need]: [Sum | typeof SIZE, bigint]): boolean => {
        const usual = base?.get(key) ?? 0n;
        return need <= usual || (key === SIZE ? need - usual <= 4 * room : need <= this.shareOf(key));
      };
      return needs !== undefined && [...needs].every(fits);
    });
  }

  /** Whether even its least value takes all that is left of a sum. It spares a search at each of many tiny rounds. */
  isSpent({ terms, slot }: Item, least: Value): boolean {
    this.env[slot] = least;
    return terms.some(({ sum, term }) => term.at(this.env) >= this.shareOf(sum));
  }

  looping(loop: Loop, work: () => void): void {
    this.loops.push(loop);
    try {
      work();
    } finally {
      this.loops.pop();
    }
  }

  open({ sums }: Repeat): void {
    for (const sum of sums) this.allowances.set(sum, sum.limit.at(this.env));
  }

  /** Gives a sum that was passed, if any was. */
  close({ sums }: Repeat): Sum | undefined {
    const passed = sums.find((sum) => (this.allowances.get(sum) ?? 0n) < 0n);
    for (const sum of sums) this.allowances.delete(sum);
    return passed;
  }

  spend({ terms }: Item): void {
    for (const { sum, term } of terms) this.allowances.set(sum, (this.allowances.get(sum) ?? 0n) - term.at(this.env));
  }

  /** What the present round may take of a sum. */
  private shareOf(sum: Sum): bigint {
    const allowance = this.allowances.get(sum);
    if (allowance === undefined) return sum.limit.at(this.env);
    const loops = this.loops.filter(({ needs }) => needs.has(sum));
    const spare = loops.reduce((left, loop) => left - BigInt(loop.left) * (loop.needs.get(sum) ?? 0n), allowance);
    const rounds = BigInt((loops.at(-1)?.left ?? 0) + 1);
    return this.isEven ? min(spare, max(1n, (allowance + rounds - 1n) / rounds)) : spare;
  }
}
