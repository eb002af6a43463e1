// The assumptions about a whole array or repeat, such as `distinct`, `sorted` or `tree`.
import { greatestOf, leastOf } from "../../system/collections.ts";
import { compareValues } from "../arithmetic.ts";
import type { Graph } from "../format.ts";
import { GraphChecker } from "../iterations.ts";
import { type Assumption, type Assumptions, relation, STRENGTH, strengthOf } from "./assumption.ts";
import type { Observations, Occurrence, Reading } from "./observe.ts";
import { countOf, type Field, type RepeatShape } from "./shape.ts";
import type { Pair } from "./types.ts";

/** Each list is an array, or the iterations of a repeat. Each of its elements is a row of words. */
export type Lists = Reading<string[][]>;

/** In a shorter list, an order or distinct values are no evidence at all. */
const MIN_LENGTH = 3;

/** `subject` names a list, as in "a". With `isStated`, the format has a flag for each assumption. */
export function orderAssumptions(
  assumptions: Assumptions,
  subject: string,
  listsIn: Lists,
  isStated = true,
): Assumption[] {
  const lists = listsIn(assumptions.samples).filter(({ length }) => length >= MIN_LENGTH);
  if (lists.length === 0) return [];
  const isDistinct = (rows: string[][]): boolean => new Set(rows.map((row) => row.join(" "))).size === rows.length;
  const isSorted = (rows: string[][]): boolean => rows.every((row, at) => at === 0 || compare(rows[at - 1], row) <= 0);
  const bitsOfDistinct = lists.map(unlikelinessOfDistinct);
  const bitsOfSorted = lists.map((rows) => 1.3 * (new Set(rows.map(String)).size - 1));
  // Nobody writes a long shuffled permutation without a reason, so all of its evidence counts.
  const ofPermutations = lists.flatMap((rows, at) => (bitsOfDistinct[at] > rows.length && !isSorted(rows) ? at : []));
  const strengths = [strengthOf(bitsOfDistinct), ...ofPermutations.map((at) => strengthOf([], bitsOfDistinct[at]))];
  const flag = (text: string, strength: number, breach: string, holds: (rows: string[][]) => boolean): Assumption =>
    relation(isStated ? text : undefined, strength, `${subject} ${breach}`, (observed) =>
      listsIn(observed).every(holds),
    );
  return assumptions.adopt([
    flag("distinct", greatestOf(strengths), "has a repeated value, and no sample does", isDistinct),
    flag("sorted", strengthOf(bitsOfSorted), "is not sorted, and every sample is", isSorted),
  ]);
}

/** The birthday problem, in bits. One bit is added, because a statement that allows repeats usually shows one. */
function unlikelinessOfDistinct(rows: string[][]): number {
  const widths = rows[0].map((_, column) => {
    const values = rows.map((row) => Number(row[column]));
    return greatestOf(values) - leastOf(values) + 1 || Infinity;
  });
  const combinations = widths.reduce((product, width) => product * width, 1);
  const options = Math.max(rows.length, combinations);
  return rows.reduce((bits, _, taken) => bits - Math.log2(1 - taken / options), 1);
}

function compare(a: string[], b: string[]): number {
  const index = a.findIndex((word, at) => word !== b[at]);
  if (index < 0) return 0;
  return Number(a[index]) - Number(b[index]) || compareValues(a[index], b[index]);
}

export function rowsOf(observed: Observations, repeat: RepeatShape, fields: Field[]): string[][][] {
  const columns = fields.map((field) => observed.groupedBy(repeat, field));
  return columns[0].map((rows, group) => rows.map((_, row) => columns.flatMap((column) => column[group][row].words)));
}

/** Whether each element is below its own index, as in an array of parents for the vertices 2 to n. */
export function isParentArray(lists: Occurrence[]): boolean {
  const isValid = ({ words }: Occurrence): boolean =>
    words.every((word, index) => Number(word) >= 1 && Number(word) <= index + 1);
  const isEvidence = ({ words }: Occurrence): boolean =>
    words.length >= MIN_LENGTH && words.some((word) => word !== "1");
  return lists.every(isValid) && lists.some(isEvidence);
}

/** The edges are the first two fields. No flag is stronger than the bound of the vertices, which it needs. */
export function graphAssumptions(assumptions: Assumptions, repeat: RepeatShape, pair: Pair): Assumption[] {
  const { ends, bound, strength } = pair;
  const firstVertex = ends.some((end) => assumptions.samples.wordsOf(end).includes("0")) ? 0n : 1n;
  const meets = (observed: Observations, flags: Partial<Graph>): boolean => {
    const starts = observed.groupedBy(repeat, ends[0]);
    return rowsOf(observed, repeat, ends).every((edges, group) => {
      const count = BigInt(starts[group][0]?.scalars[bound.field.slot] ?? 0);
      const checker = new GraphChecker(flags, firstVertex, firstVertex + count - 1n);
      for (const [from, to] of edges) {
        const fault = checker.add(BigInt(from), BigInt(to));
        if (fault) return false;
      }
      return !checker.finish();
    });
  };
  const edgeCounts = assumptions.samples.iterationCounts(repeat);
  const flag = (text: string, bits: number, breach: string, flags: Partial<Graph>): Assumption =>
    relation(text, Math.min(bits, strength), breach, (observed) => meets(observed, flags));
  const notTree = "the graph is no tree, and in every sample it is";
  const tree = flag("tree", STRENGTH.certain, notTree, { isTree: true, isSimple: true, isConnected: true });
  // If the edges have a count of their own, it is chance that they form a tree.
  const trees = countOf(repeat)?.operands[0] === bound.field ? assumptions.adopt([tree]) : [];
  if (trees.length > 0) return trees;
  const bitsOfSimple = edgeCounts.map((count) => count / 3);
  const bitsOfConnected = edgeCounts.map((count) => Number(count > 1));
  const simple = strengthOf(bitsOfSimple, 3);
  const connected = strengthOf(bitsOfConnected, 2);
  return assumptions.adopt([
    flag("simple", simple, "the graph has a loop or an edge twice, and no sample does", { isSimple: true }),
    flag("connected", connected, "the graph is not connected, and in every sample it is", { isConnected: true }),
  ]);
}
