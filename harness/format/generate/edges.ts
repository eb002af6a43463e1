import type { Graph } from "../format.ts";
import type { GraphPattern } from "./full-size/kinds.ts";
import type { Random } from "./random.ts";

type Edge = [number, number];

/** A shape chooses the parent of a vertex among the earlier vertices. */
type TreeShape = (vertex: number, count: number, random: Random) => number;

const path: TreeShape = (vertex) => vertex - 1;
const star: TreeShape = () => 0;
const binaryTree: TreeShape = (vertex) => (vertex - 1) >> 1;
const caterpillar: TreeShape = (vertex, count, random) =>
  vertex < count / 2 ? vertex - 1 : random.below(Math.ceil(count / 2));
const deepTree: TreeShape = (vertex, _, random) => Math.max(0, vertex - 1 - random.below(3));
const randomTree: TreeShape = (vertex, _, random) => random.below(vertex);

/** The random tree is listed twice, to be chosen more often. */
const SMALL_SHAPES = [path, star, binaryTree, caterpillar, deepTree, randomTree, randomTree];
const SHAPES: Record<GraphPattern, TreeShape> = { random: randomTree, path, shuffledPath: path, star, binaryTree };

/**
 * Chooses the edges that random draws would rarely get right: a spanning tree, all edges of a dense simple graph, and
 * those of a pattern. Other edges are drawn one at a time, because they rarely collide. Vertices are numbered from 0.
 * Only an input of full size has a `pattern`.
 */
export function planEdges(
  graph: Graph,
  vertices: number,
  count: number,
  random: Random,
  pattern?: GraphPattern,
): Edge[] {
  const isDense = graph.isSimple && count > (vertices * vertices) / 8;
  const hasTree = graph.isConnected || (pattern !== undefined && pattern !== "random");
  if (!hasTree && !isDense) return [];
  // With too few edges to reach every vertex, the pattern covers the first vertices.
  const labels = Array.from({ length: isDense ? vertices : Math.min(vertices, count + 1) }, (_, vertex) => vertex);
  if (pattern ? pattern === "random" : random.chance(0.6)) random.shuffle(labels);
  const shape = pattern ? SHAPES[pattern] : random.pick(SMALL_SHAPES);
  const parents = labels.map((_, vertex) => (hasTree && vertex > 0 ? shape(vertex, vertices, random) : -1));
  const spanning = parents.flatMap((parent, vertex): Edge[] => (parent < 0 ? [] : [[parent, vertex]]));

  let others: Edge[] = [];
  if (pattern && shape === path) others = shortestChords(vertices, count - spanning.length);
  else if (isDense) others = random.shuffle(edgesOutside(parents));
  const edges = spanning.concat(others).slice(0, count);
  if (pattern === "random" || pattern === "shuffledPath") random.shuffle(edges);
  return edges.map(([from, to]) => [labels[from], labels[to]]);
}

/** These edges join near vertices of a path, so the graph stays deep. Random edges would be short cuts. */
function shortestChords(vertices: number, count: number): Edge[] {
  const edges: Edge[] = [];
  for (let distance = 2; distance < vertices && edges.length < count; distance++)
    for (let vertex = distance; vertex < vertices && edges.length < count; vertex++)
      edges.push([vertex - distance, vertex]);
  return edges;
}

function edgesOutside(parents: number[]): Edge[] {
  const edges: Edge[] = [];
  for (const [vertex, parent] of parents.entries())
    for (let other = 0; other < vertex; other++) if (other !== parent) edges.push([other, vertex]);
  return edges;
}
