// Copies an input from top to bottom and applies an edit. Counts, lengths and ranges are adjusted to match.
import { catchArithmeticError, clamp, toRanks } from "../arithmetic.ts";
import { setIndex, storeElements } from "../arrays.ts";
import type { Block, Env, Expression, Item, LineNode, RepeatNode, Value } from "../format.ts";
import { primeNear } from "../primes.ts";
import { EquationKeeper } from "./equations.ts";
import { type CountReduction, Renumbering } from "./renumbering.ts";

/** One number or word of an input, with its bounds evaluated. */
export interface Leaf {
  item: Item;
  value: Value;
  /** The index of this value among all values of the input. */
  position: number;
  lower: bigint;
  upper: bigint;
}

export interface Edit {
  reduceCount?: CountReduction;
  /** Changes a list that has no count in the input: the iterations before an `until`, a list, or the nodes of a block. */
  splice?: { list: unknown[]; from: number; length: number; added?: unknown[] };
  mapValue?(leaf: Leaf): Value;
}

/** Returns undefined if the format cannot be evaluated with the new values. The result may break a condition. */
export function applyEdit(input: Block, edit: Edit): Block | undefined {
  return catchArithmeticError(() => new Rebuilder(edit).block(input), undefined);
}

export function settingValues(valuesByPosition: Map<number, Value>): Edit {
  return { mapValue: ({ position, value }) => valuesByPosition.get(position) ?? value };
}

/** Returns all values except the sizes, because only a deletion can change a size. */
export function leavesOf(input: Block): Leaf[] {
  const leaves: Leaf[] = [];
  const mapValue = (leaf: Leaf): Value => {
    if (!leaf.item.isSize) leaves.push(leaf);
    return leaf.value;
  };
  applyEdit(input, { mapValue });
  return leaves;
}

class Rebuilder {
  private readonly env: Env = [];
  private readonly equations = new EquationKeeper(this.env);
  private position = 0;
  /** This is set in the block that has the reduced count. */
  private renumbering?: Renumbering;

  constructor(private readonly edit: Edit) {}

  block(block: Block): Block {
    const { renumbering } = this;
    const reduction = this.edit.reduceCount;
    if (reduction && block.includes(reduction.node)) this.renumbering = new Renumbering(reduction, block);
    const copy = this.spliced(block).map((node) => ("line" in node ? this.line(node) : this.repeat(node)));
    this.renumbering = renumbering;
    return copy;
  }

  private spliced<T>(list: T[]): T[] {
    const { splice } = this.edit;
    if (splice?.list !== list) return list;
    const added = (splice.added ?? []) as T[];
    return list.toSpliced(splice.from, splice.length, ...added);
  }

  private line(node: LineNode): LineNode {
    const reduction = this.edit.reduceCount;
    const values: LineNode["values"] = [];
    for (const [index, item] of node.line.items.entries()) {
      let old = node.values[index];
      if (reduction?.node === node && reduction.item === item) old = reduction.oldCount - BigInt(reduction.length);
      values.push(Array.isArray(old) ? this.array(item, old) : this.value(item, old));
      const isUnchanged = typeof old === "bigint" && values[index] === node.values[index];
      this.equations.afterItem(item, values, isUnchanged);
    }
    return { line: node.line, values };
  }

  private value(item: Item, old: Value, isRenumbered = false): Value {
    const { env, renumbering } = this;
    const lower = item.lower.evaluate(env);
    const upper = item.upper.evaluate(env);
    const { position } = this;
    this.position++;
    let value = this.edit.mapValue?.({ item, value: old, position, lower, upper }) ?? old;
    if (typeof value === "bigint") {
      if (!isRenumbered && renumbering?.isReference(item)) value = renumbering.renumber(item, value);
      value = clamp(value, lower, upper);
      if (item.isPrime && value !== old) value = primeNear(value, lower);
    } else if (item.alphabet && value.length > upper) value = this.cutToLength([...value], upper, item.upper).join("");
    env[item.slot] = value;
    this.equations.afterValue(item);
    return value;
  }

  private array(item: Item, old: Value[]): Value[] {
    const { env, renumbering } = this;
    const count = item.maxCount ?? (item.count as Expression);
    let kept = this.cutToLength(this.spliced(old), count.evaluate(env), count);
    // The rest of a permutation is replaced by its ranks, so that it is a permutation with the same order.
    const usesRanks = item.isDistinct && renumbering?.isReference(item) && !renumbering.followsLinks(item);
    if (usesRanks) kept = toRanks(kept as bigint[], item.lower.evaluate(env));
    const values = kept.map((value, position) => {
      setIndex(env, item, position);
      return this.value(item, value, usesRanks);
    });
    storeElements(env, item, values);
    return values;
  }

  private repeat(node: RepeatNode): RepeatNode {
    const { repeat } = node;
    let kept = this.renumbering?.keptIterations(node) ?? this.spliced(node.iterations);
    // Unless the edit itself reduces the count, it is lowered to match the iterations that are left.
    const mayLowerCount = !repeat.until && !repeat.upper.variables.some((one) => one === this.edit.reduceCount?.item);
    if (mayLowerCount && kept.length < node.iterations.length) this.equations.lowerCount(repeat.upper, kept.length);
    kept = this.cutToLength(kept, repeat.upper.evaluate(this.env), repeat.upper);
    const iterations = kept.map((iteration) => this.block(iteration));
    this.equations.afterRepeat(repeat);
    return { repeat, iterations };
  }

  /** All sequences that depend on the reduced count lose the same chunk. Any other sequence loses its end. */
  private cutToLength<T>(elements: T[], length: bigint, count: Expression): T[] {
    const excess = elements.length - Math.max(0, Number(length));
    if (excess <= 0) return elements;
    const start = this.renumbering?.chunkStart(count, elements.length, excess) ?? elements.length - excess;
    return elements.toSpliced(start, excess);
  }
}
