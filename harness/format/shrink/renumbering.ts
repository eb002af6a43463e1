import { append } from "../../system/collections.ts";
import type { Block, Expression, Item, LineNode, Repeat, RepeatNode, Variable } from "../format.ts";
import { forEachNode } from "../format.ts";
import { addIfNew, endpointsOf } from "../iterations.ts";

/**
 * What happens to a reference to a deleted element. `contract` treats it as a vertex, and moves it along the edges.
 * `shift` moves it to the element before the deleted ones. `drop` deletes the iteration that has the reference.
 * If the format declares a graph, `shift` contracts its edges too.
 */
export const STRATEGIES = ["contract", "shift", "drop"] as const;

/** Lowers the count `item` in the line `node`, by deleting a chunk of the elements that it counts. */
export interface CountReduction {
  node: LineNode;
  item: Item;
  oldCount: bigint;
  /** The deleted elements are numbered from 0. */
  from: number;
  length: number;
  strategy: (typeof STRATEGIES)[number];
}

/**
 * Updates the references after a count is reduced. A reference is a value such as a vertex or an array index. The
 * constructor decides where each deleted vertex goes. The methods only read that, so they can be called in any order.
 */
export class Renumbering {
  readonly isReference: (variable: Variable) => boolean;
  /** Maps each deleted vertex to the vertex that replaces it. Both are numbered from 0. */
  private readonly mergedInto = new Map<number, number>();
  /** Whether references get new numbers. If not, the rebuilder only clamps them to their range. */
  private renumbers: boolean;

  /** `block` has the line with the count, and so all the references to it. */
  constructor(
    private readonly reduction: CountReduction,
    block: Block,
  ) {
    this.isReference = referenceTest(reduction.item);
    this.renumbers = reduction.strategy !== "drop";
    forEachNode(block, (node) => {
      if ("line" in node) {
        for (const [index, item] of node.line.items.entries())
          if (this.followsLinks(item)) this.mergeAlongLinks(item, node.values[index] as bigint[]);
      } else if (this.dropsIterationsOf(node.repeat)) this.renumbers = true;
      else this.mergeIntoNearest(this.edgesToContract(node));
    });
  }

  /** Returns where to delete `excess` of `size` elements, or undefined if the reduced count does not count them. */
  chunkStart({ variables }: Expression, size: number, excess: number): number | undefined {
    const { item, from, length } = this.reduction;
    if (!variables.includes(item)) return undefined;
    const start = Math.floor((from * excess) / length) - this.indexOffset(size);
    return Math.max(0, Math.min(start, size - excess));
  }

  renumber(item: Item, value: bigint): bigint {
    if (!this.renumbers) return value;
    const { from, length } = this.reduction;
    const old = indexOf(item, value);
    const index = this.mergedInto.get(old) ?? old;
    let newIndex = index;
    if (this.isDeleted(index)) newIndex = Math.max(0, from - 1);
    else if (index >= from) newIndex = index - length;
    return value + BigInt(newIndex - old);
  }

  /** Whether an array is read as a link from each vertex to another, as in an array of parents or a permutation. */
  followsLinks(item: Item): boolean {
    const { strategy, item: count } = this.reduction;
    return strategy === "contract" && item.count?.variables.includes(count) === true && this.isReference(item);
  }

  /** Removes the iterations that cannot stay because they refer to deleted elements. */
  keptIterations(node: RepeatNode): Block[] {
    const { repeat, iterations } = node;
    const edges = this.edgesToContract(node);
    if (edges) return this.contractEdges(node, edges);
    const isDeleted = (item: Item, value: unknown): boolean =>
      typeof value === "bigint" && this.isReference(item) && this.isDeleted(indexOf(item, value));
    const refersToDeleted = (one: Block[number]): boolean =>
      "line" in one && one.line.items.some((item, index) => isDeleted(item, one.values[index]));
    return this.dropsIterationsOf(repeat) ? iterations.filter((block) => !block.some(refersToDeleted)) : iterations;
  }

  /** Whether iterations are removed by what they refer to. Those that the count simply counts go by position. */
  private dropsIterationsOf({ upper, graph, isDistinct }: Repeat): boolean {
    const { strategy, item } = this.reduction;
    const hasVertices = graph !== undefined && this.isReference(graph.endpoints[1]);
    return strategy === "drop" && (!upper.variables.includes(item) || hasVertices || isDistinct);
  }

  private edgesToContract({ repeat, iterations }: RepeatNode): number[][] | undefined {
    const { strategy } = this.reduction;
    let endpoints = repeat.graph?.endpoints;
    if (!endpoints && strategy === "contract") endpoints = pairOfIndices(repeat);
    if (!endpoints || strategy === "drop" || !this.isReference(endpoints[1])) return undefined;
    return iterations.map((block) => endpointsOf({ endpoints }, block).map((vertex) => indexOf(endpoints[0], vertex)));
  }

  /** Edge contraction keeps a tree a tree, and keeps a connected graph connected. */
  private contractEdges({ repeat, iterations }: RepeatNode, edges: number[][]): Block[] {
    // If no edge occurred twice, we remove the duplicates that merging makes. With a count such as `n-1`, we cannot.
    const hasOwnCount = !repeat.upper.variables.includes(this.reduction.item);
    const staysSimple = hasOwnCount && new Set(edges.map(([a, b]) => edgeKey(a, b))).size === edges.length;
    const seen = new Set<string>();
    const kept: Block[] = [];
    for (const [index, [oldA, oldB]] of edges.entries()) {
      const a = this.mergedInto.get(oldA) ?? oldA;
      const b = this.mergedInto.get(oldB) ?? oldB;
      const becameLoop = a === b && oldA !== oldB;
      if (this.isDeleted(a) || this.isDeleted(b) || becameLoop) continue;
      if (staysSimple) {
        const isNew = addIfNew(seen, edgeKey(a, b));
        if (!isNew) continue;
      }
      kept.push(iterations[index]);
    }
    return kept;
  }

  /** A link to a deleted vertex moves on to the first vertex that stays. */
  private mergeAlongLinks(item: Item, links: bigint[]): void {
    const { mergedInto } = this;
    const offset = this.indexOffset(links.length);
    for (let start = this.reduction.from; this.isDeleted(start) && start - offset < links.length; start++) {
      const path = new Set<number>();
      let end = start;
      while (this.isDeleted(end) && !mergedInto.has(end) && links[end - offset] !== undefined) {
        const isNew = addIfNew(path, end);
        if (!isNew) break; // The links form a cycle of deleted vertices.
        end = indexOf(item, links[end - offset]);
      }
      const target = mergedInto.get(end) ?? end;
      for (const vertex of path) mergedInto.set(vertex, target);
    }
  }

  /** Merges each deleted vertex into the nearest remaining vertex, by breadth-first search. */
  private mergeIntoNearest(edges?: number[][]): void {
    if (!edges) return;
    const { mergedInto } = this;
    const neighbours = new Map<number, number[]>();
    for (const [from, to] of edges.flatMap((edge) => [edge, edge.toReversed()])) {
      if (!this.isDeleted(to)) continue;
      if (!this.isDeleted(from)) mergedInto.set(to, mergedInto.get(to) ?? from);
      else append(neighbours, from, to);
    }
    // The map is also the queue, because this loop visits the entries that it adds.
    for (const [vertex, target] of mergedInto)
      for (const next of neighbours.get(vertex) ?? []) if (!mergedInto.has(next)) mergedInto.set(next, target);
  }

  private isDeleted(index: number): boolean {
    return index >= this.reduction.from && index < this.reduction.from + this.reduction.length;
  }

  /** A sequence that is one shorter than the count, such as an array of parents, has no element for index 0. */
  private indexOffset(size: number): number {
    return Number(BigInt(size + 1) === this.reduction.oldCount);
  }
}

/** A variable is a reference if its upper bound uses the count, as in `u:1..n`, or uses another reference. */
export function referenceTest(count: Variable): (variable: Variable) => boolean {
  const known = new Map<Variable, boolean>();
  return function isReference(variable): boolean {
    const { upper, type, decimals, isSize } = variable;
    if (type !== "number" || decimals > 0 || isSize) return false;
    const result = known.get(variable) ?? upper.variables.some((bound) => bound === count || isReference(bound));
    known.set(variable, result);
    return result;
  };
}

const indexOf = (item: Item, value: bigint): number => Number(value) - (startsAtZero(item) ? 0 : 1);
const edgeKey = (a: number, b: number): string => (a < b ? `${a} ${b}` : `${b} ${a}`);

/** The first two integers of an iteration that have the same variable as their bound may be the ends of an edge. */
export function pairOfIndices({ body: [first] }: Repeat): [Item, Item] | undefined {
  const items = first.kind === "line" ? first.items : [];
  const indices = items.filter(({ type, decimals, count }) => type === "number" && decimals === 0 && !count);
  for (const [position, from] of indices.entries()) {
    const to = indices[position + 1];
    if (to?.upper.variables.some((bound) => bound === from || from.upper.variables.includes(bound))) return [from, to];
  }
  return undefined;
}

function startsAtZero({ lower }: Variable): boolean {
  return lower.variables.length === 0 ? lower.evaluate([]) === 0n : lower.variables.some(startsAtZero);
}
