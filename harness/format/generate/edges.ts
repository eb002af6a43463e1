import type { Graph } from "../format.ts";
import type { Dice } from "./dice.ts";

export type Edge = [number, number];

/** Each gives a vertex's parent among those before it. */
const SHAPES: ((vertex: number, count: number, dice: Dice) => number)[] = [
  (vertex) => vertex - 1, // A path.
  () => 0, // A star.
  (vertex) => (vertex - 1) >> 1, // A binary tree.
  (vertex, count, dice) => (vertex < count / 2 ? vertex - 1 : dice.below(Math.ceil(count / 2))), // A caterpillar.
  (vertex, _, dice) => Math.max(0, vertex - 1 - dice.below(3)),
  (vertex, _, dice) => dice.below(vertex),
  (vertex, _, dice) => dice.below(vertex),
];

/**
 * The edges that must be planned, between vertices numbered from 0: a spanning tree, and all of a dense simple graph.
 * Any others can be drawn as they come, since few of them will clash.
 */
export function plannedEdges({ isConnected, isSimple }: Graph, vertices: number, count: number, dice: Dice): Edge[] {
  const isDense = isSimple && count > (vertices * vertices) / 8;
  if (!isConnected && !isDense) return [];
  const labels = Array.from({ length: vertices }, (_, vertex) => vertex);
  if (dice.chance(0.6)) dice.shuffle(labels);
  const shape = dice.pick(SHAPES);
  const parents = labels.map((_, vertex) => (isConnected && vertex > 0 ? shape(vertex, vertices, dice) : -1));
  const spanning = parents.flatMap((parent, vertex): Edge[] => (parent < 0 ? [] : [[labels[parent], labels[vertex]]]));
  const others: Edge[] = [];
  for (let vertex = 0; isDense && vertex < vertices; vertex++)
    for (let other = 0; other < vertex; other++)
      if (other !== parents[vertex]) others.push([labels[other], labels[vertex]]);
  return spanning.concat(dice.shuffle(others)).slice(0, count);
}
