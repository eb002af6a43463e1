// Lists the inputs of a format, the smallest first.
// An input is a sequence of choices, such as a count or a letter, and option 0 is always the simplest. To raise a choice
// is to take its next option. A breadth-first search raises one choice at a time, so inputs come in the order of the sum of
// their options. It never raises a choice to the left of the last raised one, so it visits no input twice.
import { ArithmeticError, clamp, compareValues, max, min } from "../arithmetic.ts";
import { setIndex, storeElements } from "../arrays.ts";
import type { Block, Env, Expression, Format, Item, Repeat, Statement, Value } from "../format.ts";
import { addIfNew, hashKey, IterationChecker } from "../iterations.ts";
import { legalText } from "../read.ts";
import { allHold } from "./conditions.ts";

export interface Enumeration {
  inputs: string[];
  /** Whether the format allows no other input. */
  isComplete: boolean;
}

/**
 * A node describes all the choices of one input. Most choices take option 0, so only the others are stored, in a linked
 * list that runs from the last one back to the first. The list ends at `ROOT`.
 *
 * For example, the choices 0, 2, 0, 1, 0 are stored as (position 3, option 1) -> (position 1, option 2) -> `ROOT`.
 */
interface SearchNode {
  /** The index of the last choice that was raised. Every later choice takes option 0. */
  position: number;
  /** The option that this choice takes. */
  option: bigint;
  /** The raised choices before `position`. Many nodes share this part of the list, so it is never changed. */
  earlier?: SearchNode;
}

/** The search starts with the input in which every choice takes option 0. */
const ROOT: SearchNode = { position: 0, option: 0n };

const MAX_CHOICES_PER_INPUT = 400;
const MAX_CHOICES = 1_000_000;

/** Thrown when the choices so far cannot lead to a legal input. It is no Error, because stack traces are slow. */
const DEAD_END = Symbol("dead end");

export function enumerateInputs(format: Format, maxInputs: number): Enumeration {
  const inputs = new Set<string>();
  const queue: SearchNode[] = [ROOT];
  let choicesLeft = Math.min(MAX_CHOICES, MAX_CHOICES_PER_INPUT * Math.max(maxInputs, 100));
  for (const node of queue) {
    const builder = new InputBuilder(node, choicesLeft);
    const input = legalText(format, builder.build(format));
    choicesLeft -= builder.choiceCount + 1;
    if (input !== undefined) inputs.add(input);
    if (choicesLeft <= 0 || inputs.size > maxInputs) return { inputs: [...inputs], isComplete: false };
    // A dead end has children too, because raising one of its choices may give a legal input.
    for (const position of builder.raisable) {
      if (position === node.position) {
        // The last raised choice is raised again, so the new node replaces the head of the list.
        queue.push({ position, option: node.option + 1n, earlier: node.earlier });
      } else if (position > node.position) {
        // A later choice is raised for the first time, so the list grows by one node.
        queue.push({ position, option: 1n, earlier: node });
      }
    }
  }
  return { inputs: [...inputs], isComplete: true };
}

class InputBuilder {
  /** The positions of the choices that have a next option. */
  readonly raisable: number[] = [];
  choiceCount = 0;
  private readonly choices = new Map<number, bigint>();
  private readonly env: Env = [];

  constructor(
    node: SearchNode,
    private readonly maxChoices: number,
  ) {
    for (let raised: SearchNode | undefined = node; raised; raised = raised.earlier)
      this.choices.set(raised.position, raised.option);
  }

  build({ body }: Format): Block | undefined {
    try {
      return this.block(body);
    } catch (error) {
      if (error === DEAD_END || error instanceof ArithmeticError) return undefined;
      throw error;
    }
  }

  private choose(lower: bigint, upper: bigint): bigint {
    const position = this.choiceCount;
    this.choiceCount++;
    const option = this.choices.get(position) ?? 0n;
    const value = lower + option;
    if (value > upper || this.choiceCount > this.maxChoices) throw DEAD_END;
    if (value < upper) this.raisable.push(position);
    return value;
  }

  private pick<T>(options: ArrayLike<T>): T {
    const index = this.choose(0n, BigInt(options.length - 1));
    return options[Number(index)];
  }

  private count(lower: Expression, upper = lower): number {
    const least = max(0n, lower.evaluate(this.env));
    const most = upper.evaluate(this.env);
    return Number(this.choose(least, most));
  }

  private block(body: Statement[]): Block {
    this.choose(0n, 0n); // This counts the work of a block that has no choices.
    return body.flatMap((statement): Block => {
      if (statement.kind === "repeat") return [{ repeat: statement, iterations: this.iterations(statement) }];
      if (statement.kind === "either") return this.block(this.pick(statement.alternatives));
      if (statement.kind === "line")
        return [{ line: statement, values: statement.items.map((item) => this.item(item)) }];
      if (!allHold(statement.conditions, this.env)) throw DEAD_END;
      return [];
    });
  }

  private iterations(repeat: Repeat): Block[] {
    const checker = new IterationChecker(repeat, this.env);
    const iterations: Block[] = [];
    for (let left = this.count(repeat.lower, repeat.upper); left > 0; left--) {
      const iteration = this.block(repeat.body);
      const error = checker.add(iteration);
      if (error) throw DEAD_END;
      iterations.push(iteration);
    }
    return iterations;
  }

  private item(item: Item): Value | Value[] {
    if (!item.count) return this.value(item);
    const values: Value[] = [];
    const seen = new Set<string | number>();
    for (let left = this.count(item.count, item.maxCount); left > 0; left--) {
      setIndex(this.env, item, values.length);
      const value = this.value(item);
      if (item.isDistinct) {
        const isNew = addIfNew(seen, hashKey(value));
        if (!isNew) throw DEAD_END;
      }
      if (item.isSorted && compareValues(values.at(-1) ?? value, value) > 0) throw DEAD_END;
      values.push(value);
    }
    storeElements(this.env, item, values);
    return values;
  }

  private value(item: Item): Value {
    const { choices, alphabet } = item;
    let value: Value;
    if (choices) value = this.pick(choices);
    else if (alphabet) value = this.word(item, alphabet);
    else value = this.number(item);
    this.env[item.slot] = value;
    return value;
  }

  private word({ lower, upper }: Item, alphabet: string): string {
    let word = "";
    for (let left = this.count(lower, upper); left > 0; left--) word += this.pick(alphabet);
    if (word !== word.trim()) throw DEAD_END;
    return word;
  }

  /** The options are in the order 0, 1, -1, 2, -2, as far as the range has them. */
  private number(item: Item): bigint {
    const lower = item.lower.evaluate(this.env);
    const upper = item.upper.evaluate(this.env);
    const option = this.choose(0n, upper - lower);
    const origin = clamp(0n, lower, upper);
    const shorterSide = min(origin - lower, upper - origin);
    if (option <= 2n * shorterSide) {
      const distance = (option + 1n) / 2n;
      return option % 2n === 1n ? origin + distance : origin - distance;
    }
    // The shorter side has no numbers left, so all the remaining options are on the longer side.
    const distance = option - shorterSide;
    const isUpperSideLonger = upper - origin > shorterSide;
    return isUpperSideLonger ? origin + distance : origin - distance;
  }
}
