// Copies an input from top to bottom and applies an edit. Counts, lengths and ranges are adjusted to match.
import { clamp, toRanks } from "../arithmetic.ts";
import { storeElements } from "../arrays.ts";
import type { Block, Env, Expression, Item, LineNode, RepeatNode, Value, Variable } from "../format.ts";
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
  /** This applies only to a repeat with `until`, which has no count in the input. */
  deleteIterations?: { node: RepeatNode; from: number; length: number };
  /** This applies only to a list, which has no count either. */
  deleteElements?: { list: Value[]; from: number; length: number };
  /** Replaces `length` nodes of a block, such as those of one alternative. */
  replaceNodes?: { block: Block; from: number; length: number; nodes: Block };
  mapValue?(leaf: Leaf): Value;
}

/** Returns all values except the sizes, because only a deletion can change a size. */
export function leavesOf(input: Block, sizeVariables: Set<Variable>): Leaf[] {
  const leaves: Leaf[] = [];
  const mapValue = (leaf: Leaf): Value => {
    if (!sizeVariables.has(leaf.item)) leaves.push(leaf);
    return leaf.value;
  };
  new Rebuilder({ mapValue }, sizeVariables).block(input);
  return leaves;
}

export class Rebuilder {
  /** Whether any value refers to the reduced count. If none does, the strategy makes no difference. */
  foundReferences = false;
  private readonly env: Env = [];
  /** Where the copy stores each size variable, by slot. A later repeat may have to correct its count. */
  private readonly sizeLocations: { values: LineNode["values"]; index: number }[] = [];
  private readonly equations = new EquationKeeper(this.env);
  private position = 0;
  /** This is set from the reduced count to the end of its block. */
  private renumbering?: Renumbering;

  constructor(
    private readonly edit: Edit,
    private readonly sizeVariables: Set<Variable>,
  ) {}

  block(block: Block): Block {
    const { renumbering } = this;
    const replacement = this.edit.replaceNodes;
    const nodes =
      replacement?.block === block
        ? block.toSpliced(replacement.from, replacement.length, ...replacement.nodes)
        : block;
    const copy = nodes.map((node) => ("line" in node ? this.line(node) : this.repeat(node)));
    this.renumbering = renumbering;
    return copy;
  }

  private line(node: LineNode): LineNode {
    const reduction = this.edit.reduceCount;
    const values: LineNode["values"] = [];
    for (const [index, item] of node.line.items.entries()) {
      let old = node.values[index];
      if (reduction?.node === node && reduction.item === item) {
        this.renumbering = new Renumbering(reduction, old as bigint, this.sizeVariables);
        old = (old as bigint) - BigInt(reduction.length);
      }
      values.push(Array.isArray(old) ? this.array(item, old) : this.value(item, old));
      if (this.sizeVariables.has(item)) this.sizeLocations[item.slot] = { values, index };
      const isFree = typeof old === "bigint" && values[index] === node.values[index] && !this.sizeVariables.has(item);
      this.equations.afterItem(item, values, isFree);
    }
    return { line: node.line, values };
  }

  private value(item: Item, old: Value, isRenumbered = false): Value {
    const { env, renumbering } = this;
    const [lower, upper] = [item.lower.evaluate(env), item.upper.evaluate(env)];
    const position = this.position++;
    let value = this.edit.mapValue?.({ item, value: old, position, lower, upper }) ?? old;
    if (typeof value === "bigint") {
      if (!isRenumbered && renumbering?.isReference(item)) {
        this.foundReferences = true;
        value = renumbering.renumber(item, value);
      }
      value = clamp(value, lower, upper);
      if (item.isPrime && value !== old) value = primeNear(value, lower);
    } else if (item.alphabet && value.length > upper) value = this.truncate([...value], upper, item.upper).join("");
    env[item.slot] = value;
    this.equations.afterValue(item);
    return value;
  }

  private array(item: Item, old: Value[]): Value[] {
    const { env, renumbering } = this;
    const count = item.maxCount ?? (item.count as Expression);
    const deletion = this.edit.deleteElements;
    const isReference = renumbering?.isReference(item) === true;
    this.foundReferences ||= isReference;
    const followsLinks = isReference && renumbering.contractLinks(item, old as bigint[]);
    let kept = deletion?.list === old ? old.toSpliced(deletion.from, deletion.length) : old;
    kept = this.truncate(kept, count.evaluate(env), count);
    // The rest of a permutation is replaced by its ranks, so that it is a permutation with the same order.
    const usesRanks = isReference && item.isDistinct && !followsLinks;
    if (usesRanks) kept = toRanks(kept as bigint[], item.lower.evaluate(env));
    const first = item.index?.lower.evaluate(env) ?? 0n;
    const values = kept.map((value, index) => {
      if (item.index) env[item.index.slot] = first + BigInt(index);
      return this.value(item, value, usesRanks);
    });
    storeElements(env, item, values);
    return values;
  }

  private repeat(node: RepeatNode): RepeatNode {
    const { repeat } = node;
    const deletion = this.edit.deleteIterations;
    let kept = deletion?.node === node ? node.iterations.toSpliced(deletion.from, deletion.length) : node.iterations;
    if (this.renumbering) kept = this.renumbering.keptIterations(repeat, kept);
    if (!repeat.until && kept.length < node.iterations.length) this.correctCount(repeat.upper, kept.length);
    kept = this.truncate(kept, repeat.upper.evaluate(this.env), repeat.upper);
    const iterations = kept.map((iteration) => this.block(iteration));
    this.equations.afterRepeat(repeat);
    return { repeat, iterations };
  }

  /** Lowers the variable in `count` to match the iterations that are left, unless the edit itself reduces it. */
  private correctCount(count: Expression, iterations: number): void {
    const [variable, ...others] = count.variables;
    if (!variable || variable.derivation || others.length > 0 || variable === this.edit.reduceCount?.item) return;
    const location = this.sizeLocations[variable.slot];
    if (!location) return;
    const missing = count.evaluate(this.env) - BigInt(iterations);
    this.env[variable.slot] = (this.env[variable.slot] as bigint) - missing;
    location.values[location.index] = this.env[variable.slot] as bigint;
  }

  /** All sequences that depend on the reduced count lose the same chunk. Any other sequence loses its end. */
  private truncate<T>(elements: T[], length: bigint, count: Expression): T[] {
    const excess = elements.length - Math.max(0, Number(length));
    if (excess <= 0) return elements;
    const start = this.renumbering?.chunkStart(count, elements.length, excess) ?? elements.length - excess;
    return elements.toSpliced(start, excess);
  }
}
