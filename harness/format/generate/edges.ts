import type { Graph } from "../format.ts";
import type { Random } from "./random.ts";

type Edge = [number, number];

/** Each function chooses the parent of a vertex among the earlier vertices. */
const TREE_SHAPES: ((vertex: number, count: number, random: Random) => number)[] = [
  (vertex) => vertex - 1, // A path.
  () => 0, // A star.
  (vertex) => (vertex - 1) >> 1, // A binary tree.
  (vertex, count, random) => (vertex < count / 2 ? vertex - 1 : random.below(Math.ceil(count / 2))), // A caterpillar.
  (vertex, _, random) => Math.max(0, vertex - 1 - random.below(3)), // A deep tree.
  (vertex, _, random) => random.below(vertex), // A random tree, listed twice to be chosen more often.
  (vertex, _, random) => random.below(vertex),
];

/**
 * Chooses the edges that random draws would rarely get right: a spanning tree, and all edges of a dense simple graph.
 * Other edges are drawn one at a time, because they rarely collide. Vertices are numbered from 0.
 */
export function planEdges({ isConnected, isSimple }: Graph, vertices: number, count: number, random: Random): Edge[] {
  const isDense = isSimple && count > (vertices * vertices) / 8;
  if (!isConnected && !isDense) return [];
  const labels = Array.from({ length: vertices }, (_, vertex) => vertex);
  if (random.chance(0.6)) random.shuffle(labels);
  const shape = random.pick(TREE_SHAPES);
  const parents = labels.map((_, vertex) => (isConnected && vertex > 0 ? shape(vertex, vertices, random) : -1));
  const spanning = parents.flatMap((parent, vertex): Edge[] => (parent < 0 ? [] : [[labels[parent], labels[vertex]]]));
  const others: Edge[] = [];
  if (isDense) {
    for (let vertex = 0; vertex < vertices; vertex++)
      for (let other = 0; other < vertex; other++)
        if (other !== parents[vertex]) others.push([labels[other], labels[vertex]]);
    random.shuffle(others);
  }
  return spanning.concat(others).slice(0, count);
}
