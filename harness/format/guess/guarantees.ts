// Finds the relations that hold in all the inputs, such as `distinct`, `sorted` or `tree`.
import { occurrences } from "../arrays.ts";
import { type FieldType, greatestOf } from "./facts.ts";
import type { Occurrence } from "./observe.ts";

/** Two values are distinct or sorted by chance too often. */
const MIN_EVIDENCE = 3;

/** Each list is an array, or the iterations of a repeat. Each of its elements is a row of words. */
export function orderFlags(lists: string[][][]): string[] {
  if (!lists.some(({ length }) => length >= MIN_EVIDENCE)) return [];
  const isDistinct = lists.every((rows) => new Set(rows.map((row) => row.join(" "))).size === rows.length);
  const isSorted = lists.every((rows) =>
    rows.every((row, index) => index === 0 || compareRows(rows[index - 1], row) <= 0),
  );
  const varies = lists.some((rows) => rows.length > 0 && compareRows(rows[0], rows[rows.length - 1]) !== 0);
  return [...(isDistinct ? ["distinct"] : []), ...(isSorted && varies ? ["sorted"] : [])];
}

function compareRows(a: string[], b: string[]): number {
  const index = a.findIndex((word, at) => word !== b[at]);
  if (index < 0) return 0;
  return Number(a[index]) - Number(b[index]) || (a[index] < b[index] ? -1 : 1);
}

/** Whether each element is below its own index, as in an array of parents for the vertices 2 to n. */
export function isParentArray(lists: Occurrence[]): boolean {
  const isValid = ({ words }: Occurrence): boolean =>
    words.every((word, index) => Number(word) >= 1 && Number(word) <= index + 1);
  return (
    lists.every(isValid) && lists.some(({ words }) => words.length >= MIN_EVIDENCE && greatestOf(words.map(Number)) > 1)
  );
}

export interface SampleGraph {
  vertices: number;
  edges: Edge[];
}

type Edge = [from: number, to: number];

export function graphFlags(graphs: SampleGraph[]): string[] {
  const isSimple = graphs.every(({ vertices, edges }) => {
    const keys = edges.map(([from, to]) => Math.min(from, to) * (vertices + 1) + Math.max(from, to));
    return new Set(keys).size === edges.length && edges.every(([from, to]) => from !== to);
  });
  const isConnected = graphs.every(({ vertices, edges }) => spanningEdges(edges) === vertices - 1);
  if (isConnected && graphs.every(({ vertices, edges }) => edges.length === vertices - 1)) return ["tree"];
  return [...(isSimple ? ["simple"] : []), ...(isConnected ? ["connected"] : [])];
}

/** The size of a spanning forest, by union-find. */
function spanningEdges(edges: Edge[]): number {
  const parents = new Map<number, number>();
  const rootOf = (start: number): number => {
    let vertex = start;
    for (let parent = parents.get(vertex); parent !== undefined; parent = parents.get(vertex)) {
      parents.set(vertex, parents.get(parent) ?? parent);
      vertex = parent;
    }
    return vertex;
  };
  for (const edge of edges) {
    const [from, to] = edge.map(rootOf);
    if (from !== to) parents.set(from, to);
  }
  return parents.size;
}

/** The letters that every grid has exactly once, such as the start of a maze. */
export function uniqueLetters(grids: Occurrence[][], { letters = [] }: FieldType): string[] {
  const texts = grids.map((rows) => rows.map(({ words }) => words.join("")).join(""));
  const unique = letters.filter(
    (letter) => !/["\d]/.test(letter) && texts.every((text) => occurrences(text, letter) === 1),
  );
  const isRectangle = (rows: Occurrence[]): boolean => new Set(rows.map(({ words }) => words[0].length)).size === 1;
  const isGrid = grids.every(isRectangle) && texts.some(({ length }) => length >= 2 * letters.length);
  return isGrid && unique.length <= 3 && unique.length < letters.length ? unique : [];
}
