// Makes smaller versions of an input that keep its pattern, so that we can measure how a program's time grows.
import { catchArithmeticError } from "../arithmetic.ts";
import { type Block, type Format, sizeVariablesIn, type Variable } from "../format.ts";
import { resizableSequences, type Sequence } from "./delete.ts";
import { type Edit, type Leaf, Rebuilder } from "./rebuild.ts";

export interface Quantity {
  name: string;
  value: number;
}

/** With more large counts than this, as in many test cases, only the count that encloses them is scaled. */
const MAX_SCALED = 12;
/** If no count is above this, the time must come from the value of a number, as in a loop up to n. */
const SMALL_COUNT = 12;

export class Scaler {
  /** The counts or numbers that are scaled, with the largest one first. */
  readonly quantities: Quantity[];
  private readonly sizeVariables: Set<Variable>;
  private readonly indices: number[];

  constructor(format: Format, input: Block) {
    this.sizeVariables = sizeVariablesIn(format.body);
    const sequences = resizableSequences(input, this.sizeVariables);
    const longest = sequences.reduce((max, { length }) => Math.max(max, length), 0);
    let large = longest > SMALL_COUNT ? sequences.filter(({ length }) => 10 * length >= longest) : [];
    if (large.length > MAX_SCALED) large = [sequences.reduce((a, b) => (b.weight > a.weight ? b : a))];
    this.indices = large.map((sequence) => sequences.indexOf(sequence));
    const quantities =
      large.length > 0 ? large.map(({ name, length }) => ({ name, value: length })) : this.numbersOf(input);
    this.quantities = quantities.sort((a, b) => b.value - a.value);
  }

  /** Multiplies the quantities by a factor below 1. The result may break the format's conditions. */
  scale(input: Block, factor: number): Block | undefined {
    const apply = (block: Block | undefined, edit: Edit): Block | undefined =>
      block && catchArithmeticError(() => new Rebuilder(edit, this.sizeVariables).block(block), undefined);
    if (this.indices.length === 0) return apply(input, { mapValue: (leaf) => this.scaleNumber(leaf, factor) });

    const original = resizableSequences(input, this.sizeVariables);
    let result: Block | undefined = input;
    // Shortening a sequence can remove the sequences inside it. Those come later in the list, so we go backwards.
    for (const index of this.indices.toReversed()) {
      const sequence: Sequence | undefined = result && resizableSequences(result, this.sizeVariables)[index];
      if (!sequence || !original[index]) continue;
      const length = Math.max(sequence.minLength, Math.round(original[index].length * factor));
      if (length < sequence.length) result = apply(result, sequence.deletion(length, sequence.length - length, 0));
    }
    return result;
  }

  private scaleNumber({ item, value }: Leaf, factor: number): Leaf["value"] {
    const isScaled = typeof value === "bigint" && this.quantities.some(({ name }) => name === item.name);
    return isScaled ? BigInt(Math.round(Number(value) * factor)) : value;
  }

  private numbersOf(input: Block): Quantity[] {
    const largest = new Map<string, number>();
    const mapValue = ({ item, value }: Leaf): Leaf["value"] => {
      if (typeof value === "bigint" && item.decimals === 0 && !this.sizeVariables.has(item))
        largest.set(item.name, Math.max(largest.get(item.name) ?? 0, Number(value)));
      return value;
    };
    new Rebuilder({ mapValue }, this.sizeVariables).block(input);
    return [...largest].filter(([, value]) => value > SMALL_COUNT).map(([name, value]) => ({ name, value }));
  }
}
