// Lists the inputs of a format, the smallest first.
// An input is a sequence of choices, such as a count or a letter, and option 0 is always the simplest. A breadth-first
// search raises one choice at a time. It never raises a choice before the one raised last, so it visits no input twice.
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

/** The choices of its parent, and `option` for the choice at `position`. A parent's position is always an earlier one. */
interface SearchNode {
  parent?: SearchNode;
  position: number;
  option: bigint;
}

const MAX_CHOICES_PER_INPUT = 400;
const MAX_CHOICES = 1_000_000;

/** Thrown when the choices so far cannot lead to a legal input. It is no Error, because stack traces are slow. */
const DEAD_END = Symbol("dead end");

export function enumerateInputs(format: Format, maxInputs: number): Enumeration {
  const inputs = new Set<string>();
  const queue: SearchNode[] = [{ position: 0, option: 0n }];
  let choicesLeft = Math.min(MAX_CHOICES, MAX_CHOICES_PER_INPUT * Math.max(maxInputs, 100));
  for (const node of queue) {
    const builder = new InputBuilder(node, choicesLeft);
    const input = legalText(format, builder.build(format));
    choicesLeft -= builder.steps + 1;
    if (input !== undefined) inputs.add(input);
    if (choicesLeft <= 0 || inputs.size > maxInputs) return { inputs: [...inputs], isComplete: false };
    for (const position of builder.raisable) {
      if (position === node.position) queue.push({ ...node, option: node.option + 1n });
      if (position > node.position) queue.push({ parent: node, position, option: 1n });
    }
  }
  return { inputs: [...inputs], isComplete: true };
}

class InputBuilder {
  /** The positions of the choices that have a next option. */
  readonly raisable: number[] = [];
  /** How many choices were made. */
  steps = 0;
  private readonly choices = new Map<number, bigint>();
  private readonly env: Env = [];

  constructor(
    node: SearchNode,
    private readonly maxSteps: number,
  ) {
    for (let raised: SearchNode | undefined = node; raised; raised = raised.parent)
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
    const position = this.steps++;
    const value = lower + (this.choices.get(position) ?? 0n);
    if (value > upper || this.steps > this.maxSteps) throw DEAD_END;
    if (value < upper) this.raisable.push(position);
    return value;
  }

  private pick<T>(options: ArrayLike<T>): T {
    return options[Number(this.choose(0n, BigInt(options.length - 1)))];
  }

  private count(lower: Expression, upper = lower): number {
    return Number(this.choose(max(0n, lower.evaluate(this.env)), upper.evaluate(this.env)));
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
      if (checker.add(iteration)) throw DEAD_END;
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
      if (item.isDistinct && !addIfNew(seen, hashKey(value))) throw DEAD_END;
      if (item.isSorted && compareValues(values.at(-1) ?? value, value) > 0) throw DEAD_END;
      values.push(value);
    }
    storeElements(this.env, item, values);
    return values;
  }

  private value(item: Item): Value {
    const { choices, alphabet } = item;
    const value = choices ? this.pick(choices) : alphabet ? this.word(item, alphabet) : this.number(item);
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
    const [lower, upper] = [item.lower.evaluate(this.env), item.upper.evaluate(this.env)];
    const option = this.choose(0n, upper - lower);
    const origin = clamp(0n, lower, upper);
    const shorterSide = min(origin - lower, upper - origin);
    if (option <= 2n * shorterSide) return option % 2n === 1n ? origin + (option + 1n) / 2n : origin - option / 2n;
    return upper - origin > shorterSide ? origin + option - shorterSide : origin - option + shorterSide;
  }
}
