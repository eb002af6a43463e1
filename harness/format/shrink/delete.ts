// The shrink pass that deletes test cases, iterations, array elements, vertices and letters.
import { greatestOf, totalOf } from "../../system/collections.ts";
import type { Block, Expression, Item, LineNode, RepeatNode, Value, Variable } from "../format.ts";
import { itemsIn } from "../format.ts";
import type { Edit, Leaf } from "./rebuild.ts";
import { type CountReduction, referenceTest, STRATEGIES } from "./renumbering.ts";
import type { Pass, ShrinkState } from "./state.ts";

/** A part of the input from which a chunk of consecutive elements can be deleted. */
export interface Sequence {
  /** How a report names its length, such as "n" or "len(s)". */
  name: string;
  length: number;
  /** This is 0 if the minimum is not a constant. */
  minLength: number;
  /** About how many values and letters the whole sequence covers. */
  weight: number;
  /** Lists the ways to delete the chunk. A count that other values refer to has several, and so has a single word. */
  deletions(from: number, length: number): Edit[];
}

/** Only this many different words are shortened one by one. */
const MAX_WORDS = 100;

/** Tries all large deletions before small ones. The quick mode tries small deletions only at the ends of a sequence. */
export function* deleteChunks(state: ShrinkState, mode: "quick" | "thorough"): Pass {
  let sequences = sequencesOf(state);
  /** Moves a chunk from the end of one sequence to its start, and tries to delete it at each stop. */
  function* sweep(index: number, chunk: number, triesEveryOffset: boolean): Pass {
    const total = sequences[index].length;
    const chunkCount = total / chunk;
    const triesEveryChunk = mode === "thorough" ? chunkCount <= 32 || total <= 256 : chunkCount <= 8;
    for (let end = total; end > 0; ) {
      const sequence = sequences[index];
      if (!sequence) return;
      const length = Math.min(chunk, sequence.length - sequence.minLength);
      if (length <= 0) return;
      const from = Math.max(0, Math.min(end, sequence.length) - length);
      const isDeleted = yield* state.tryEdits(sequence.deletions(from, length));
      if (isDeleted) sequences = sequencesOf(state);
      if (from === 0) return;
      if (isDeleted) end = from;
      else if (triesEveryOffset) end--;
      else if (triesEveryChunk) end = from;
      else end = length; // Only the chunk at the start is left to try.
    }
  }

  const maxWeight = greatestOf([1, ...sequences.map(({ weight }) => weight)]);
  for (let chunkWeight = 2 ** Math.ceil(Math.log2(maxWeight)); chunkWeight >= 1; chunkWeight /= 2) {
    for (let index = 0; index < sequences.length; index++) {
      const { length, weight } = sequences[index];
      const chunk = (chunkWeight * length) / weight;
      if (chunk >= 1 && chunk < 2 * length) {
        const roundedChunk = chunk >= length ? length : 2 ** Math.floor(Math.log2(chunk));
        yield* sweep(index, roundedChunk, false);
      }
    }
  }
  if (mode === "quick") return;
  // Some elements can only be deleted together, such as a pair of brackets. So a small input gets every possible chunk.
  for (let index = 0; index < sequences.length && sequences.length <= 30; index++)
    for (let chunk = 2; chunk < sequences[index]?.length && sequences[index].length <= 12; chunk++)
      yield* sweep(index, chunk, true);
}

function sequencesOf({ format, input, vertexCounts }: ShrinkState): Sequence[] {
  const collector = new SequenceCollector(itemsIn(format.body), vertexCounts);
  collector.block(input);
  const words = [...new Set(collector.words)].slice(0, MAX_WORDS);
  return [...collector.sequences, allWordsSequence(collector), ...words.map(singleWordSequence)];
}

/** The sequences whose length decides the size of the input. Their order is that of the input, with the words first. */
export function resizableSequences(input: Block): Sequence[] {
  const collector = new SequenceCollector();
  collector.block(input);
  return [allWordsSequence(collector), ...collector.sequences];
}

/** Walks through an input. Each method returns the weight of the part that it visits. */
class SequenceCollector {
  readonly sequences: Sequence[] = [];
  /** The words whose length can change. */
  readonly words: string[] = [];
  longestWord = { name: "", length: 0 };

  constructor(
    private readonly allItems: Item[] = [],
    private readonly vertexCounts: Variable[] = [],
  ) {}

  block(block: Block): number {
    const counts: Sequence[] = [];
    let weight = 0;
    for (const node of block) weight += "line" in node ? this.line(node, counts) : this.repeat(node);
    // A count can affect everything in its block.
    for (const count of counts) count.weight = Math.max(weight, count.length);
    return weight;
  }

  private line(node: LineNode, counts: Sequence[]): number {
    let weight = 0;
    for (const [index, item] of node.line.items.entries()) {
      const value = node.values[index];
      const values = Array.isArray(value) ? value : [value];
      weight += values.length;
      if ((item.isSize || this.vertexCounts.includes(item)) && !item.count) {
        const count = countSequence({ node, item, oldCount: value as bigint }, this.allItems);
        counts.push(count);
        this.sequences.push(count);
      }
      if (item.maxCount) this.sequences.push(listSequence(`len(${item.name})`, values, item.count as Expression));
      if (!item.alphabet) continue;
      for (const word of values as string[]) {
        weight += word.length;
        if (item.lower === item.upper) continue;
        this.words.push(word);
        if (word.length > this.longestWord.length) this.longestWord = { name: item.name, length: word.length };
      }
    }
    return weight;
  }

  /** A repeat without `until` is no sequence of its own, because it shrinks together with its count. */
  private repeat({ repeat, iterations }: RepeatNode): number {
    const sequence = { ...listSequence("lines", iterations, repeat.lower), weight: 0 };
    if (repeat.until) this.sequences.push(sequence);
    for (const iteration of iterations) sequence.weight += this.block(iteration);
    return sequence.weight;
  }
}

/** If no item refers to the count, the strategy makes no difference. */
function countSequence(target: Pick<CountReduction, "node" | "item" | "oldCount">, allItems: Item[]): Sequence {
  const { item, oldCount } = target;
  const deletions = (from: number, length: number): Edit[] => {
    const strategies = allItems.some(referenceTest(item)) ? STRATEGIES : [STRATEGIES[0]];
    return strategies.map((strategy) => ({ reduceCount: { ...target, from, length, strategy } }));
  };
  const length = Math.min(Number(oldCount), 2 ** 52);
  return { name: item.name, length, minLength: constantOrZero(item.lower), weight: 0, deletions };
}

function listSequence(name: string, list: unknown[], minLength: Expression): Sequence {
  const deletions = (from: number, length: number): Edit[] => [{ splice: { list, from, length } }];
  return { name, length: list.length, minLength: constantOrZero(minLength), weight: list.length, deletions };
}

/** Deletes the same positions from all words at once, so that words with a common prefix keep one. */
function allWordsSequence({ words, longestWord }: SequenceCollector): Sequence {
  return {
    name: `len(${longestWord.name})`,
    length: longestWord.length,
    minLength: 0,
    weight: totalOf(words.map(({ length }) => length)),
    deletions: (from, length) => [{ mapValue: (leaf) => deleteLetters(leaf, from, length) }],
  };
}

/** Deletes letters from every copy of a word, or else only from the first copy. */
function singleWordSequence(word: string): Sequence {
  const deletionFromCopies = (copies: number, from: number, length: number): Edit => {
    let copiesLeft = copies;
    const mapValue = (leaf: Leaf): Value => {
      if (leaf.value !== word || copiesLeft === 0) return leaf.value;
      copiesLeft--;
      return deleteLetters(leaf, from, length);
    };
    return { mapValue };
  };
  const deletions = (from: number, length: number): Edit[] => [
    deletionFromCopies(Infinity, from, length),
    deletionFromCopies(1, from, length),
  ];
  return { name: word, length: word.length, minLength: 0, weight: word.length, deletions };
}

function deleteLetters({ item, value, lower }: Leaf, from: number, length: number): Value {
  if (!item.alphabet) return value;
  const word = value as string;
  const deletedLength = Math.min(length, word.length - Number(lower));
  return word.slice(0, from) + word.slice(from + deletedLength);
}

function constantOrZero(expression: Expression): number {
  return expression.variables.length === 0 ? Math.max(0, Number(expression.evaluate([]))) : 0;
}
