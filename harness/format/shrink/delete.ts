// The shrink pass that deletes test cases, iterations, array elements, vertices and letters.
import type { Block, Expression, Item, LineNode, RepeatNode, Value, Variable } from "../format.ts";
import type { Edit, Leaf } from "./rebuild.ts";
import { STRATEGIES } from "./renumbering.ts";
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
  /** A count that other values refer to has several variants of a deletion, and so has a single word. */
  deletion(from: number, length: number, variant: number): Edit;
  /** If this is not set, the number of variants depends on whether the first one finds references. */
  variants?: number;
}

/** Only this many different words are shortened one by one. */
const MAX_WORDS = 100;

/** Tries all large deletions before small ones. The quick mode tries small deletions only at the ends of a sequence. */
export function* deleteChunks(state: ShrinkState, mode: "quick" | "thorough"): Pass {
  let sequences = sequencesOf(state);
  /** Moves a chunk from the end of one sequence to its start, and tries to delete it at each stop. */
  function* sweep(index: number, chunk: number, triesEveryOffset: boolean): Pass {
    const total = sequences[index].length;
    const triesEveryChunk = mode === "thorough" ? total / chunk <= 32 || total <= 256 : total / chunk <= 8;
    for (let end = total; end > 0; ) {
      const sequence = sequences[index];
      const length = Math.min(chunk, sequence ? sequence.length - sequence.minLength : 0);
      if (length <= 0) return;
      const from = Math.max(0, Math.min(end, sequence.length) - length);
      const isDeleted = yield* tryDeletion(state, sequence, from, length);
      if (isDeleted) sequences = sequencesOf(state);
      if (from === 0) return;
      if (!isDeleted && triesEveryOffset) end--;
      else end = isDeleted || triesEveryChunk ? from : length;
    }
  }

  const maxWeight = sequences.reduce((highest, { weight }) => Math.max(highest, weight), 1);
  for (let chunkWeight = 2 ** Math.ceil(Math.log2(maxWeight)); chunkWeight >= 1; chunkWeight /= 2) {
    for (let index = 0; index < sequences.length; index++) {
      const { length, weight } = sequences[index];
      const chunk = (chunkWeight * length) / weight;
      if (chunk >= 1 && chunk < 2 * length)
        yield* sweep(index, chunk >= length ? length : 2 ** Math.floor(Math.log2(chunk)), false);
    }
  }
  if (mode === "quick") return;
  // Some elements can only be deleted together, such as a pair of brackets. So a small input gets every possible chunk.
  for (let index = 0; index < sequences.length && sequences.length <= 30; index++)
    for (let chunk = 2; chunk < sequences[index]?.length && sequences[index].length <= 12; chunk++)
      yield* sweep(index, chunk, true);
}

function* tryDeletion(state: ShrinkState, sequence: Sequence, from: number, length: number): Pass<boolean> {
  if (yield* state.tryEdit(sequence.deletion(from, length, 0))) return true;
  const variants = sequence.variants ?? (state.foundReferences ? STRATEGIES.length : 1);
  for (let variant = 1; variant < variants; variant++)
    if (yield* state.tryEdit(sequence.deletion(from, length, variant))) return true;
  return false;
}

function sequencesOf({ input, sizeVariables, vertexCounts }: ShrinkState): Sequence[] {
  const collector = new SequenceCollector(new Set([...sizeVariables, ...vertexCounts]));
  collector.block(input);
  const words = [...new Set(collector.words)].slice(0, MAX_WORDS);
  return [...collector.sequences, allWordsSequence(collector), ...words.map(singleWordSequence)];
}

/** The sequences whose length decides the size of the input. Their order is that of the input, with the words first. */
export function resizableSequences(input: Block, sizeVariables: Set<Variable>): Sequence[] {
  const collector = new SequenceCollector(sizeVariables);
  collector.block(input);
  return [allWordsSequence(collector), ...collector.sequences];
}

/** Walks through an input. Each method returns the weight of the part that it visits. */
class SequenceCollector {
  readonly sequences: Sequence[] = [];
  /** The words whose length can change. */
  readonly words: string[] = [];
  longestWord = { name: "", length: 0 };

  constructor(private readonly sizeVariables: Set<Variable>) {}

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
      if (this.sizeVariables.has(item) && !item.count) {
        const count = countSequence(node, item, Number(value));
        counts.push(count);
        this.sequences.push(count);
      }
      if (item.maxCount) this.sequences.push(listSequence(item, values));
      for (const word of item.alphabet ? (values as string[]) : []) {
        weight += word.length;
        if (item.lower === item.upper) continue;
        this.words.push(word);
        if (word.length > this.longestWord.length) this.longestWord = { name: item.name, length: word.length };
      }
    }
    return weight;
  }

  /** A repeat without `until` is no sequence of its own, because it shrinks together with its count. */
  private repeat(node: RepeatNode): number {
    const { repeat, iterations } = node;
    const deletion = (from: number, length: number): Edit => ({ deleteIterations: { node, from, length } });
    const minLength = constantOrZero(repeat.lower);
    const sequence = { name: "lines", length: iterations.length, minLength, weight: 0, deletion };
    if (repeat.until) this.sequences.push(sequence);
    for (const iteration of iterations) sequence.weight += this.block(iteration);
    return sequence.weight;
  }
}

function countSequence(node: LineNode, item: Item, count: number): Sequence {
  return {
    name: item.name,
    length: Math.min(count, 2 ** 52),
    minLength: Math.max(0, constantOrZero(item.lower)),
    weight: 0,
    deletion: (from, length, variant) => ({ reduceCount: { node, item, from, length, strategy: STRATEGIES[variant] } }),
  };
}

function listSequence({ name, count }: Item, list: Value[]): Sequence {
  return {
    name: `len(${name})`,
    length: list.length,
    minLength: Math.max(0, constantOrZero(count as Expression)),
    weight: list.length,
    deletion: (from, length) => ({ deleteElements: { list, from, length } }),
  };
}

/** Deletes the same positions from all words at once, so that words with a common prefix keep one. */
function allWordsSequence({ words, longestWord }: SequenceCollector): Sequence {
  return {
    name: `len(${longestWord.name})`,
    length: longestWord.length,
    minLength: 0,
    weight: words.reduce((total, word) => total + word.length, 0),
    deletion: (from, length) => ({ mapValue: (leaf) => deleteLetters(leaf, from, length) }),
  };
}

/** Deletes letters from every copy of a word. The second variant changes only the first copy. */
function singleWordSequence(word: string): Sequence {
  const deletion = (from: number, length: number, variant: number): Edit => {
    let copies = 0;
    const isTarget = ({ value }: Leaf): boolean => value === word && (variant === 0 || copies++ === 0);
    return { mapValue: (leaf) => (isTarget(leaf) ? deleteLetters(leaf, from, length) : leaf.value) };
  };
  return { name: word, length: word.length, minLength: 0, weight: word.length, deletion, variants: 2 };
}

function deleteLetters({ item, value, lower }: Leaf, from: number, length: number): Value {
  if (!item.alphabet) return value;
  const word = value as string;
  return word.slice(0, from) + word.slice(from + Math.min(length, word.length - Number(lower)));
}

function constantOrZero(expression: Expression): number {
  return expression.variables.length === 0 ? Number(expression.evaluate([])) : 0;
}
